-- name: insert reported_days
INSERT INTO reported_days (day)
VALUES (@Day)

-- name: delete reported_days
DELETE FROM reported_days

-- name: insert reported_models
INSERT INTO reported_models (model, model_no)
VALUES (@Model, @ModelNo)

-- name: delete reported_models
DELETE FROM reported_models

-- name: insert summary_statistics
INSERT INTO summary_statistics (row_no, model, type, operation, station, n, flights, mean_db, sd_db, rmse_db, ci_low_db, ci_high_db, r)
VALUES (@RowNo, @Model, @Type, @Operation, @Station, @N, @Flights, @MeanDb, @SdDb, @RmseDb, @CiLowDb, @CiHighDb, @R)

-- name: delete summary_statistics
DELETE FROM summary_statistics

-- name: comparison rows
SELECT c.day, m.flight_no, f.flight, m.station, f.type, f.operation, c.model, c.model_class, m.sel_db AS measured_sel_db, c.model_sel_db,
       c.n1_pct, c.excluded_by, c.excluded, c.model_problem, c.stand_ins
FROM day_comparisons c
JOIN day_matches m ON m.day = c.day AND m.match_no = c.match_no
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no
WHERE c.day = @Day AND c.model = @Model
ORDER BY c.match_no

-- name: day counts
SELECT (SELECT COUNT(*) FROM day_flights WHERE day = @Day) AS flights,
       (SELECT COUNT(DISTINCT flight_no) FROM day_matches WHERE day = @Day) AS flights_passing,
       (SELECT COUNT(*) FROM day_matches WHERE day = @Day) AS passes,
       (SELECT COUNT(*) FROM day_events WHERE day = @Day) AS events

-- name: pass statuses
SELECT status AS message, COUNT(*) AS occurrences, '' AS example FROM day_matches WHERE day = @Day GROUP BY status

-- name: notices
SELECT message, occurrences, example FROM day_notices WHERE day = @Day ORDER BY stage COLLATE TEXT_ORDER, notice_no
