-- name: day counts
-- What both a track and a list show counts once.
WITH repeated AS (SELECT COUNT(DISTINCT flight_no) AS flights FROM day_matches WHERE day = @Day AND repeats_track = 1)
SELECT (SELECT COUNT(*) FROM day_flights WHERE day = @Day) - (SELECT flights FROM repeated) AS flights,
       (SELECT COUNT(DISTINCT flight_no) FROM day_matches WHERE day = @Day) - (SELECT flights FROM repeated) AS flights_passing,
       (SELECT COUNT(*) FROM day_matches WHERE day = @Day AND repeats_track = 0) AS passes,
       (SELECT COUNT(*) FROM day_events WHERE day = @Day) AS events

-- name: day matched
SELECT COUNT(*) FROM day_matches WHERE day = @Day AND status = @Status AND repeats_track = 0

-- name: day counts of format 3
SELECT (SELECT COUNT(*) FROM day_flights WHERE day = @Day) AS flights,
       (SELECT COUNT(DISTINCT flight_no) FROM day_matches WHERE day = @Day) AS flights_passing,
       (SELECT COUNT(*) FROM day_matches WHERE day = @Day) AS passes,
       (SELECT COUNT(*) FROM day_events WHERE day = @Day) AS events

-- name: day matched of format 3
SELECT COUNT(*) FROM day_matches WHERE day = @Day AND status = @Status

-- name: day stations
SELECT DISTINCT station FROM day_events WHERE day = @Day

-- name: procedure counts
SELECT f.type, f.airline, p.declared, p.flown, COUNT(*) AS flights
FROM day_procedures p
JOIN day_flights f ON f.day = p.day AND f.flight_no = p.flight_no
WHERE p.day = @Day AND p.flown <> ''
GROUP BY f.type, f.airline, p.declared, p.flown

-- name: reported notices
SELECT n.*
FROM day_notices n
JOIN reported_days d ON d.day = n.day
ORDER BY n.day, n.stage COLLATE TEXT_ORDER, n.notice_no

-- name: reported models
SELECT model FROM reported_models ORDER BY model_no

-- name: days of flight
SELECT DISTINCT day FROM day_flights WHERE UPPER(flight) = UPPER(@Flight) ORDER BY day

-- name: delete day_tallies
DELETE FROM day_tallies WHERE day = @Day

-- name: day tally
SELECT data FROM day_tallies WHERE day = @Day

-- name: delete day_maps
DELETE FROM day_maps WHERE day = @Day AND stage = @Stage

-- name: day map
SELECT data FROM day_maps WHERE day = @Day AND stage = @Stage

-- name: month tally
SELECT data FROM month_tallies WHERE month = @Month AND fingerprint = @Fingerprint

-- name: save month tally
INSERT INTO month_tallies (month, fingerprint, data) VALUES (@Month, @Fingerprint, @Data)
ON CONFLICT (month) DO UPDATE SET fingerprint = excluded.fingerprint, data = excluded.data

-- name: reported notices of stage
SELECT n.*
FROM day_notices n
JOIN reported_days d ON d.day = n.day
WHERE n.stage = @Stage
ORDER BY n.day, n.notice_no
