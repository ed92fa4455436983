-- A day's thousands of comparisons have a few hundred different sets of words, which took half of the store. Each is kept once.

CREATE TABLE day_model_notes (
    day              TEXT NOT NULL,
    model            TEXT NOT NULL,
    note_no          BIGINT NOT NULL,
    model_class      TEXT NOT NULL,
    model_profile    TEXT NOT NULL,
    n1_source        TEXT NOT NULL,
    excluded_by      BIGINT,
    last_excluded_by BIGINT,
    excluded         TEXT NOT NULL,
    model_problem    TEXT NOT NULL,
    stand_ins        TEXT NOT NULL,
    PRIMARY KEY (day, model, note_no)
);

CREATE TABLE day_model_levels (
    day                 TEXT NOT NULL,
    model               TEXT NOT NULL,
    match_no            BIGINT NOT NULL,
    note_no             BIGINT NOT NULL,
    model_sel_db        DOUBLE PRECISION,
    model_lamax_db      DOUBLE PRECISION,
    other_window_sel_db DOUBLE PRECISION,
    model_power         DOUBLE PRECISION,
    n1_pct              DOUBLE PRECISION,
    prescribed_height_m DOUBLE PRECISION,
    bank_deg            DOUBLE PRECISION NOT NULL,
    airspeed_mps        DOUBLE PRECISION,
    wind_along_mps      DOUBLE PRECISION,
    temperature_c       DOUBLE PRECISION,
    humidity_pct        DOUBLE PRECISION,
    wind_mps            DOUBLE PRECISION,
    PRIMARY KEY (day, model, match_no)
) IN KEY ORDER;

INSERT INTO day_model_notes
SELECT day, model, MIN(match_no), model_class, model_profile, n1_source, excluded_by, last_excluded_by, excluded, model_problem, stand_ins
FROM day_comparisons
GROUP BY day, model, model_class, model_profile, n1_source, excluded_by, last_excluded_by, excluded, model_problem, stand_ins;

INSERT INTO day_model_levels
SELECT day, model, match_no,
       MIN(match_no) OVER (PARTITION BY day, model, model_class, model_profile, n1_source, excluded_by, last_excluded_by, excluded, model_problem, stand_ins),
       model_sel_db, model_lamax_db, other_window_sel_db, model_power, n1_pct, prescribed_height_m, bank_deg, airspeed_mps, wind_along_mps,
       temperature_c, humidity_pct, wind_mps
FROM day_comparisons;

REPLACE VIEW comparisons AS
SELECT f.flight, m.station, m.type, f.operation, f.runway, c.model, AS_TIME(m.event_time) AS event_time,
       m.sel_db AS measured_sel_db, c.model_sel_db, c.model_sel_db - m.sel_db AS difference_db,
       m.lamax_db AS measured_lamax_db, c.model_lamax_db, m.distance_m, m.elevation_deg, n.excluded,
       n.stand_ins, f.airline, n.model_class, n.model_profile, c.n1_pct, n.n1_source, c.temperature_c, c.humidity_pct, c.wind_mps,
       c.wind_along_mps, c.bank_deg, m.height_m, c.prescribed_height_m,
       m.source_file AS event_file, m.source_line AS event_line, f.track_source, c.day, m.flight_no, c.match_no, r.model_no,
       f.airframe, c.airspeed_mps, m.sel_window, c.other_window_sel_db,
       AS_CLOCK(m.event_time + k.offset_s) || k.utc_offset AS local_time, k.period, s.lat AS station_lat, s.lon AS station_lon
FROM day_model_levels c
JOIN day_model_notes n ON n.day = c.day AND n.model = c.model AND n.note_no = c.note_no
JOIN reported_days d ON d.day = c.day
JOIN reported_models r ON r.model = c.model
JOIN day_matches m ON m.day = c.day AND m.match_no = c.match_no
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no
LEFT JOIN reported_clock k ON k.day = c.day AND m.event_time >= k.start_time AND m.event_time < k.end_time
LEFT JOIN summary_sites s ON s.station = m.station AND c.day >= s.first_day AND (s.last_day = '' OR c.day <= s.last_day);

DROP TABLE day_comparisons;
