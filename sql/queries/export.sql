-- Each view in an order that is the same on both databases.

-- name: export matches
SELECT * FROM matches ORDER BY day, match_no

-- name: export thrust
SELECT * FROM thrust ORDER BY day, reading_no

-- name: export comparisons
SELECT * FROM comparisons ORDER BY day, match_no, model_no

-- name: export statistics
SELECT * FROM statistics ORDER BY row_no

-- name: export flights
SELECT * FROM flights ORDER BY day, flight_no

-- name: export events
SELECT * FROM events ORDER BY day, event_no

-- name: export procedures
SELECT * FROM procedures ORDER BY day, flight_no

-- name: export declarations
SELECT * FROM declarations ORDER BY type COLLATE TEXT_ORDER, airline COLLATE TEXT_ORDER, declared COLLATE TEXT_ORDER, flown COLLATE TEXT_ORDER

-- name: export inputs
SELECT * FROM inputs ORDER BY kind COLLATE TEXT_ORDER, path COLLATE TEXT_ORDER

-- name: export rejected
SELECT * FROM rejected ORDER BY kind COLLATE TEXT_ORDER, file COLLATE TEXT_ORDER, line

-- name: export notices
SELECT * FROM notices ORDER BY day, stage COLLATE TEXT_ORDER, notice_no

-- name: export verdicts
SELECT * FROM verdicts ORDER BY row_no

-- name: export classes
SELECT * FROM classes ORDER BY row_no

-- name: export ranking
SELECT * FROM ranking ORDER BY row_no

-- name: export steps
SELECT * FROM steps ORDER BY row_no

-- name: export heights
SELECT * FROM heights ORDER BY row_no

-- name: export aircraft
SELECT * FROM aircraft ORDER BY row_no

-- name: export dependence
SELECT * FROM dependence ORDER BY row_no

-- name: export stations
SELECT * FROM stations ORDER BY row_no

-- name: export exposure
SELECT * FROM exposure ORDER BY row_no

-- name: export corrections
SELECT * FROM corrections ORDER BY row_no

-- name: export correction_scores
SELECT * FROM correction_scores ORDER BY row_no

-- name: export fan_speeds
SELECT * FROM fan_speeds ORDER BY row_no

-- name: export exclusions
SELECT * FROM exclusions ORDER BY row_no

-- name: export stand_ins
SELECT * FROM stand_ins ORDER BY row_no

-- name: export trend
SELECT * FROM trend ORDER BY row_no

-- name: export station_days
SELECT * FROM station_days ORDER BY row_no

-- name: export provenance
SELECT * FROM provenance ORDER BY row_no
