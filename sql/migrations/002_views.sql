-- One view for each table that `noiseval export` writes. AS_TIME(x) becomes a timestamptz on PostgreSQL and ISO 8601 text on SQLite.

CREATE VIEW flights AS
SELECT f.flight, AS_TIME(f.time) AS time, f.callsign, f.type, f.engine, f.airline, f.operation, f.runway, f.procedure_code, f.destination_km,
       f.problems, f.height_problem, f.stand_ins, f.fixes, f.track_source, f.list_file, NULLIF(f.list_line, 0) AS list_line, f.day, f.flight_no
FROM day_flights f
JOIN reported_days d ON d.day = f.day;

CREATE VIEW events AS
SELECT e.station, AS_TIME(e.time) AS time, e.sel_db, e.lamax_db, e.duration_s, e.background_db, e.sel_window,
       COALESCE(f.flight, '') AS flight, COALESCE(m.status, 'no flight') AS status, COALESCE(m.flags, e.flags) AS flags,
       e.type AS monitor_type, e.source_file, e.source_line, e.day, e.event_no
FROM day_events e
JOIN reported_days d ON d.day = e.day
LEFT JOIN day_matches m ON m.event_time = e.time AND m.station = e.station AND EXISTS (SELECT 1 FROM reported_days r WHERE r.day = m.day)
LEFT JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no;

CREATE VIEW matches AS
SELECT f.flight, m.station, m.status, AS_TIME(m.event_time) AS event_time, m.event_time - m.heard_time AS offset_s, m.distance_m,
       m.elevation_deg, m.height_m, AS_TIME(m.heard_time) AS heard_time, m.type, f.operation, f.runway,
       m.sel_db AS measured_sel_db, m.lamax_db AS measured_lamax_db, m.flags, m.day, m.flight_no, m.match_no
FROM day_matches m
JOIN reported_days d ON d.day = m.day
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no;

CREATE VIEW thrust AS
SELECT t.flight, t.station, t.engine, t.tone_hz, t.n1_pct, t.n1_sd_pct, t.status, t.clock_offset_s, t.type, t.operation,
       AS_TIME(t.closest_time) AS closest_time, t.gain_db, t.audio_sel_db, t.notes, t.file, t.sha256, AS_TIME(t.start_time) AS start_time, t.day, t.reading_no
FROM day_thrust t
JOIN reported_days d ON d.day = t.day;

CREATE VIEW comparisons AS
SELECT f.flight, m.station, m.type, f.operation, f.runway, c.model, AS_TIME(m.event_time) AS event_time,
       m.sel_db AS measured_sel_db, c.model_sel_db, c.model_sel_db - m.sel_db AS difference_db,
       m.lamax_db AS measured_lamax_db, c.model_lamax_db, m.distance_m, m.elevation_deg, c.excluded,
       c.stand_ins, f.airline, c.model_class, c.model_profile, c.n1_pct, c.n1_source, c.temperature_c, c.humidity_pct, c.wind_mps,
       c.wind_along_mps, c.bank_deg, m.height_m, c.prescribed_height_m,
       m.source_file AS event_file, m.source_line AS event_line, f.track_source, c.day, m.flight_no, c.match_no, r.model_no
FROM day_comparisons c
JOIN reported_days d ON d.day = c.day
JOIN reported_models r ON r.model = c.model
JOIN day_matches m ON m.day = c.day AND m.match_no = c.match_no
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no;

CREATE VIEW procedures AS
SELECT f.flight, f.type, f.airline, p.declared, p.flown, p.status, p.speed_misfit_mps, p.height_misfit_m, p.day, p.flight_no
FROM day_procedures p
JOIN reported_days d ON d.day = p.day
JOIN day_flights f ON f.day = p.day AND f.flight_no = p.flight_no;

CREATE VIEW declarations AS
SELECT type, airline, declared, flown, COUNT(*) AS flights
FROM procedures
WHERE flown <> ''
GROUP BY type, airline, declared, flown;

CREATE VIEW statistics AS
SELECT model, type, operation, station, n, mean_db, sd_db, rmse_db, ci_low_db, ci_high_db, r, flights, lamax_mean_db, lamax_sd_db, row_no
FROM summary_statistics;

CREATE VIEW inputs AS
SELECT kind, path, sha256, format, columns_used, rows_read, rows_rejected, notes, CASE present WHEN 1 THEN 'yes' ELSE 'no' END AS present
FROM source_files;

CREATE VIEW rejected AS
SELECT s.kind, r.file, r.line, r.cause
FROM rejected_rows r
JOIN source_files s ON s.source_id = r.source_id;

CREATE VIEW notices AS
SELECT n.day, n.stage, n.message, n.occurrences, n.example, n.notice_no
FROM day_notices n
JOIN reported_days d ON d.day = n.day;
