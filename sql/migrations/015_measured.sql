-- What the monitors measured of all aircraft, the league, and each event's local time and place.

CREATE TABLE summary_monitor_levels (
    row_no               BIGINT PRIMARY KEY,
    station              TEXT NOT NULL,
    period               TEXT NOT NULL,
    days                 DOUBLE PRECISION NOT NULL,
    uptime_pct           DOUBLE PRECISION NOT NULL,
    events               BIGINT NOT NULL,
    day_events           BIGINT NOT NULL,
    evening_events       BIGINT NOT NULL,
    night_events         BIGINT NOT NULL,
    ci_low_db            DOUBLE PRECISION,
    ci_high_db           DOUBLE PRECISION,
    lnight_ci_low_db     DOUBLE PRECISION,
    lnight_ci_high_db    DOUBLE PRECISION,
    measured_lden_db     DOUBLE PRECISION,
    measured_lnight_db   DOUBLE PRECISION,
    measured_lday_db     DOUBLE PRECISION,
    measured_levening_db DOUBLE PRECISION,
    measured_laeq16_db   DOUBLE PRECISION,
    measured_n60_day     DOUBLE PRECISION,
    measured_n65_day     DOUBLE PRECISION,
    measured_n70_day     DOUBLE PRECISION,
    measured_n60_night   DOUBLE PRECISION,
    measured_n65_night   DOUBLE PRECISION,
    measured_n70_night   DOUBLE PRECISION,
    model                TEXT NOT NULL,
    model_lden_db        DOUBLE PRECISION,
    model_lnight_db      DOUBLE PRECISION,
    model_lday_db        DOUBLE PRECISION,
    model_levening_db    DOUBLE PRECISION,
    model_laeq16_db      DOUBLE PRECISION,
    model_n60_day        DOUBLE PRECISION,
    model_n65_day        DOUBLE PRECISION,
    model_n70_day        DOUBLE PRECISION,
    model_n60_night      DOUBLE PRECISION,
    model_n65_night      DOUBLE PRECISION,
    model_n70_night      DOUBLE PRECISION,
    lden_difference_db   DOUBLE PRECISION,
    model_error_db       DOUBLE PRECISION,
    unheard_db           DOUBLE PRECISION,
    no_flight_db         DOUBLE PRECISION,
    outages              TEXT NOT NULL,
    note                 TEXT NOT NULL
);

CREATE VIEW monitor_levels AS
SELECT station, period, days, uptime_pct, events, day_events, evening_events, night_events, ci_low_db, ci_high_db,
       lnight_ci_low_db, lnight_ci_high_db, measured_lden_db, measured_lnight_db, measured_lday_db, measured_levening_db,
       measured_laeq16_db, measured_n60_day, measured_n65_day, measured_n70_day, measured_n60_night, measured_n65_night,
       measured_n70_night, model, model_lden_db, model_lnight_db, model_lday_db, model_levening_db, model_laeq16_db,
       model_n60_day, model_n65_day, model_n70_day, model_n60_night, model_n65_night, model_n70_night, lden_difference_db,
       model_error_db, unheard_db, no_flight_db, outages, note, row_no
FROM summary_monitor_levels;

CREATE TABLE summary_league (
    row_no           BIGINT PRIMARY KEY,
    by               TEXT NOT NULL,
    operation        TEXT NOT NULL,
    name             TEXT NOT NULL,
    sel_db           DOUBLE PRECISION,
    ci_low_db        DOUBLE PRECISION,
    ci_high_db       DOUBLE PRECISION,
    lamax_db         DOUBLE PRECISION,
    lamax_ci_low_db  DOUBLE PRECISION,
    lamax_ci_high_db DOUBLE PRECISION,
    n                BIGINT NOT NULL,
    flights          BIGINT NOT NULL,
    finding          TEXT NOT NULL,
    missed_db        DOUBLE PRECISION,
    within           TEXT NOT NULL,
    rise_db          DOUBLE PRECISION,
    rise_since       TEXT NOT NULL,
    note             TEXT NOT NULL
);

CREATE VIEW league AS
SELECT by, operation, name, sel_db, ci_low_db, ci_high_db, lamax_db, lamax_ci_low_db, lamax_ci_high_db, n, flights, finding,
       missed_db, within, rise_db, rise_since, note, row_no
FROM summary_league;

CREATE TABLE summary_league_groups (
    row_no      BIGINT PRIMARY KEY,
    method      TEXT NOT NULL,
    operation   TEXT NOT NULL,
    model_class TEXT NOT NULL,
    members     TEXT NOT NULL,
    finding     TEXT NOT NULL,
    louder      TEXT NOT NULL,
    quieter     TEXT NOT NULL,
    spread_db   DOUBLE PRECISION NOT NULL,
    ci_low_db   DOUBLE PRECISION,
    ci_high_db  DOUBLE PRECISION
);

CREATE VIEW league_groups AS
SELECT method, operation, model_class, members, finding, louder, quieter, spread_db, ci_low_db, ci_high_db, row_no
FROM summary_league_groups;

CREATE TABLE summary_type_levels (
    row_no        BIGINT PRIMARY KEY,
    station       TEXT NOT NULL,
    operation     TEXT NOT NULL,
    type          TEXT NOT NULL,
    n             BIGINT NOT NULL,
    mean_sel_db   DOUBLE PRECISION NOT NULL,
    sel_sd_db     DOUBLE PRECISION,
    mean_lamax_db DOUBLE PRECISION,
    lamax_sd_db   DOUBLE PRECISION,
    missed_db     DOUBLE PRECISION NOT NULL
);

CREATE VIEW type_levels AS
SELECT station, operation, type, n, mean_sel_db, sel_sd_db, mean_lamax_db, lamax_sd_db, missed_db, row_no
FROM summary_type_levels;

CREATE TABLE summary_sites (
    row_no    BIGINT PRIMARY KEY,
    station   TEXT NOT NULL,
    lat       DOUBLE PRECISION NOT NULL,
    lon       DOUBLE PRECISION NOT NULL,
    height_m  DOUBLE PRECISION NOT NULL,
    first_day TEXT NOT NULL,
    last_day  TEXT NOT NULL
);

CREATE VIEW sites AS
SELECT station, lat, lon, height_m, first_day, last_day, row_no
FROM summary_sites;

CREATE INDEX summary_sites_by_station ON summary_sites (station);

CREATE TABLE reported_clock (
    day        TEXT NOT NULL,
    start_time DOUBLE PRECISION NOT NULL,
    end_time   DOUBLE PRECISION NOT NULL,
    period     TEXT NOT NULL,
    offset_s   BIGINT NOT NULL,
    utc_offset TEXT NOT NULL,
    PRIMARY KEY (day, start_time)
);

REPLACE VIEW comparisons AS
SELECT f.flight, m.station, m.type, f.operation, f.runway, c.model, AS_TIME(m.event_time) AS event_time,
       m.sel_db AS measured_sel_db, c.model_sel_db, c.model_sel_db - m.sel_db AS difference_db,
       m.lamax_db AS measured_lamax_db, c.model_lamax_db, m.distance_m, m.elevation_deg, c.excluded,
       c.stand_ins, f.airline, c.model_class, c.model_profile, c.n1_pct, c.n1_source, c.temperature_c, c.humidity_pct, c.wind_mps,
       c.wind_along_mps, c.bank_deg, m.height_m, c.prescribed_height_m,
       m.source_file AS event_file, m.source_line AS event_line, f.track_source, c.day, m.flight_no, c.match_no, r.model_no,
       f.airframe, c.airspeed_mps, m.sel_window, c.other_window_sel_db,
       AS_CLOCK(m.event_time + k.offset_s) || k.utc_offset AS local_time, k.period, s.lat AS station_lat, s.lon AS station_lon
FROM day_comparisons c
JOIN reported_days d ON d.day = c.day
JOIN reported_models r ON r.model = c.model
JOIN day_matches m ON m.day = c.day AND m.match_no = c.match_no
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no
LEFT JOIN reported_clock k ON k.day = c.day AND m.event_time >= k.start_time AND m.event_time < k.end_time
LEFT JOIN summary_sites s ON s.station = m.station AND c.day >= s.first_day AND (s.last_day = '' OR c.day <= s.last_day);

REPLACE VIEW events AS
SELECT e.station, AS_TIME(e.time) AS time, e.sel_db, e.lamax_db, e.duration_s, e.background_db, e.sel_window,
       COALESCE(f.flight, '') AS flight, COALESCE(m.status, 'no flight') AS status, COALESCE(m.flags, e.flags) AS flags,
       e.type AS monitor_type, e.source_file, e.source_line, e.day, e.event_no,
       e.listed_flight, e.listed_operation, e.listed_runway, e.listed_distance_m, e.listed_height_m,
       AS_CLOCK(e.time + k.offset_s) || k.utc_offset AS local_time, k.period, s.lat AS station_lat, s.lon AS station_lon
FROM day_events e
JOIN reported_days d ON d.day = e.day
LEFT JOIN day_matches m ON m.event_time = e.time AND m.station = e.station AND EXISTS (SELECT 1 FROM reported_days r WHERE r.day = m.day)
    AND (m.basis = 'track' OR NOT EXISTS (SELECT 1 FROM day_matches t WHERE t.event_time = e.time AND t.station = e.station AND t.basis = 'track'))
LEFT JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no
LEFT JOIN reported_clock k ON k.day = e.day AND e.time >= k.start_time AND e.time < k.end_time
LEFT JOIN summary_sites s ON s.station = e.station AND e.day >= s.first_day AND (s.last_day = '' OR e.day <= s.last_day);

REPLACE VIEW matches AS
SELECT f.flight, m.station, m.status, AS_TIME(m.event_time) AS event_time,
       CASE m.basis WHEN 'track' THEN m.event_time - m.heard_time END AS offset_s, m.distance_m,
       m.elevation_deg, m.height_m, AS_TIME(m.heard_time) AS heard_time, m.type, f.operation, f.runway,
       m.sel_db AS measured_sel_db, m.lamax_db AS measured_lamax_db, m.flags, m.day, m.flight_no, m.match_no, m.basis,
       AS_CLOCK(m.heard_time + k.offset_s) || k.utc_offset AS local_time, k.period, s.lat AS station_lat, s.lon AS station_lon
FROM day_matches m
JOIN reported_days d ON d.day = m.day
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no
LEFT JOIN reported_clock k ON k.day = m.day AND m.heard_time >= k.start_time AND m.heard_time < k.end_time
LEFT JOIN summary_sites s ON s.station = m.station AND m.day >= s.first_day AND (s.last_day = '' OR m.day <= s.last_day);
