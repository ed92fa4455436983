-- Each view in an order that is the same on both databases.

-- name: export matches
SELECT * FROM matches ORDER BY day, match_no

-- name: export thrust
SELECT * FROM thrust ORDER BY day, reading_no

-- name: export comparisons
SELECT * FROM comparisons ORDER BY day, match_no, model_no

-- name: export flights
SELECT * FROM flights ORDER BY day, flight_no

-- name: export events
SELECT * FROM events ORDER BY day, event_no

-- name: export procedures
SELECT * FROM procedures ORDER BY day, flight_no

-- name: export takeoffs
SELECT * FROM takeoffs ORDER BY day, flight_no, thrust_source

-- name: export declarations
SELECT * FROM declarations ORDER BY type COLLATE TEXT_ORDER, airline COLLATE TEXT_ORDER, declared COLLATE TEXT_ORDER, flown COLLATE TEXT_ORDER

-- name: export inputs
SELECT * FROM inputs ORDER BY kind COLLATE TEXT_ORDER, path COLLATE TEXT_ORDER

-- name: export rejected
SELECT * FROM rejected ORDER BY kind COLLATE TEXT_ORDER, file COLLATE TEXT_ORDER, line

-- name: export notices
SELECT * FROM notices ORDER BY day, stage COLLATE TEXT_ORDER, notice_no
