-- The report's findings. Each run that changes anything replaces them all, in the order of row_no.

CREATE TABLE summary_verdicts (
    row_no         BIGINT PRIMARY KEY,
    model          TEXT NOT NULL,
    operation      TEXT NOT NULL,
    model_class    TEXT NOT NULL,
    type           TEXT NOT NULL,
    finding        TEXT NOT NULL,
    n              BIGINT NOT NULL,
    flights        BIGINT NOT NULL,
    effect_db      DOUBLE PRECISION,
    ci_low_db      DOUBLE PRECISION,
    ci_high_db     DOUBLE PRECISION,
    hidden_db      DOUBLE PRECISION,
    measurement_db DOUBLE PRECISION,
    flights_needed BIGINT,
    group_no       BIGINT,
    note           TEXT NOT NULL
);

CREATE VIEW verdicts AS
SELECT model, operation, model_class, type, finding, n, flights, effect_db, ci_low_db, ci_high_db, hidden_db, measurement_db,
       flights_needed, group_no, note, row_no
FROM summary_verdicts;

CREATE TABLE summary_classes (
    row_no      BIGINT PRIMARY KEY,
    model       TEXT NOT NULL,
    operation   TEXT NOT NULL,
    model_class TEXT NOT NULL,
    members     BIGINT NOT NULL,
    finding     TEXT NOT NULL,
    spread_db   DOUBLE PRECISION,
    regrouping  TEXT NOT NULL
);

CREATE VIEW classes AS
SELECT model, operation, model_class, members, finding, spread_db, regrouping, row_no
FROM summary_classes;

CREATE TABLE summary_ranking (
    row_no        BIGINT PRIMARY KEY,
    model         TEXT NOT NULL,
    operation     TEXT NOT NULL,
    type          TEXT NOT NULL,
    n             BIGINT NOT NULL,
    mean_db       DOUBLE PRECISION NOT NULL,
    sd_db         DOUBLE PRECISION,
    rmse_db       DOUBLE PRECISION NOT NULL,
    lamax_mean_db DOUBLE PRECISION,
    lamax_sd_db   DOUBLE PRECISION
);

CREATE VIEW ranking AS
SELECT model, operation, type, n, mean_db, sd_db, rmse_db, lamax_mean_db, lamax_sd_db, row_no
FROM summary_ranking;

CREATE TABLE summary_steps (
    row_no         BIGINT PRIMARY KEY,
    method         TEXT NOT NULL,
    operation      TEXT NOT NULL,
    type           TEXT NOT NULL,
    metric         TEXT NOT NULL,
    n              BIGINT NOT NULL,
    profile_db     DOUBLE PRECISION,
    track_db       DOUBLE PRECISION,
    thrust_db      DOUBLE PRECISION,
    track_step_db  DOUBLE PRECISION,
    thrust_step_db DOUBLE PRECISION,
    left_db        DOUBLE PRECISION
);

CREATE VIEW steps AS
SELECT method, operation, type, metric, n, profile_db, track_db, thrust_db, track_step_db, thrust_step_db, left_db, row_no
FROM summary_steps;

CREATE TABLE summary_heights (
    row_no       BIGINT PRIMARY KEY,
    method       TEXT NOT NULL,
    operation    TEXT NOT NULL,
    type         TEXT NOT NULL,
    station      TEXT NOT NULL,
    n            BIGINT NOT NULL,
    flown_m      DOUBLE PRECISION NOT NULL,
    flown_sd_m   DOUBLE PRECISION,
    prescribed_m DOUBLE PRECISION NOT NULL,
    implied_db   DOUBLE PRECISION NOT NULL
);

CREATE VIEW heights AS
SELECT method, operation, type, station, n, flown_m, flown_sd_m, prescribed_m, implied_db, row_no
FROM summary_heights;

CREATE TABLE summary_aircraft (
    row_no              BIGINT PRIMARY KEY,
    type                TEXT NOT NULL,
    takeoff_thrust_kn   DOUBLE PRECISION NOT NULL,
    takeoff_mass_kg     DOUBLE PRECISION NOT NULL,
    thrust_weight_ratio DOUBLE PRECISION NOT NULL,
    against_b733_pct    DOUBLE PRECISION NOT NULL,
    source              TEXT NOT NULL
);

CREATE VIEW aircraft AS
SELECT type, takeoff_thrust_kn, takeoff_mass_kg, thrust_weight_ratio, against_b733_pct, source, row_no
FROM summary_aircraft;

CREATE TABLE summary_dependence (
    row_no        BIGINT PRIMARY KEY,
    model         TEXT NOT NULL,
    operation     TEXT NOT NULL,
    variable      TEXT NOT NULL,
    at_value      DOUBLE PRECISION NOT NULL,
    n             BIGINT NOT NULL,
    mean_db       DOUBLE PRECISION NOT NULL,
    sd_db         DOUBLE PRECISION,
    lamax_mean_db DOUBLE PRECISION,
    lamax_sd_db   DOUBLE PRECISION
);

CREATE VIEW dependence AS
SELECT model, operation, variable, at_value, n, mean_db, sd_db, lamax_mean_db, lamax_sd_db, row_no
FROM summary_dependence;

CREATE TABLE summary_stations (
    row_no           BIGINT PRIMARY KEY,
    station          TEXT NOT NULL,
    passes           BIGINT NOT NULL,
    events           BIGINT NOT NULL,
    captured_pct     DOUBLE PRECISION,
    missed_pct       DOUBLE PRECISION,
    background_db    DOUBLE PRECISION,
    contaminated_pct DOUBLE PRECISION,
    clock_offset_s   DOUBLE PRECISION,
    audio_offset_s   DOUBLE PRECISION,
    change_db        DOUBLE PRECISION,
    warnings         TEXT NOT NULL
);

CREATE VIEW stations AS
SELECT station, passes, events, captured_pct, missed_pct, background_db, contaminated_pct, clock_offset_s, audio_offset_s, change_db,
       warnings, row_no
FROM summary_stations;

CREATE TABLE summary_exposure (
    row_no               BIGINT PRIMARY KEY,
    model                TEXT NOT NULL,
    station              TEXT NOT NULL,
    n                    BIGINT NOT NULL,
    measured_lden_db     DOUBLE PRECISION,
    model_lden_db        DOUBLE PRECISION,
    lden_difference_db   DOUBLE PRECISION,
    measured_lnight_db   DOUBLE PRECISION,
    model_lnight_db      DOUBLE PRECISION,
    lnight_difference_db DOUBLE PRECISION
);

CREATE VIEW exposure AS
SELECT model, station, n, measured_lden_db, model_lden_db, lden_difference_db, measured_lnight_db, model_lnight_db, lnight_difference_db,
       row_no
FROM summary_exposure;

CREATE TABLE summary_corrections (
    row_no            BIGINT PRIMARY KEY,
    model             TEXT NOT NULL,
    operation         TEXT NOT NULL,
    type              TEXT NOT NULL,
    min_elevation_deg DOUBLE PRECISION NOT NULL,
    max_elevation_deg DOUBLE PRECISION NOT NULL,
    offset_db         DOUBLE PRECISION NOT NULL,
    n                 BIGINT NOT NULL,
    first_day         TEXT NOT NULL,
    last_day          TEXT NOT NULL
);

CREATE VIEW corrections AS
SELECT model, operation, type, min_elevation_deg, max_elevation_deg, offset_db, n, first_day, last_day, row_no
FROM summary_corrections;

CREATE TABLE summary_correction_scores (
    row_no            BIGINT PRIMARY KEY,
    model             TEXT NOT NULL,
    n                 BIGINT NOT NULL,
    flights           BIGINT NOT NULL,
    mean_db           DOUBLE PRECISION NOT NULL,
    sd_db             DOUBLE PRECISION,
    rmse_db           DOUBLE PRECISION NOT NULL,
    corrected_mean_db DOUBLE PRECISION,
    corrected_sd_db   DOUBLE PRECISION,
    corrected_rmse_db DOUBLE PRECISION
);

CREATE VIEW correction_scores AS
SELECT model, n, flights, mean_db, sd_db, rmse_db, corrected_mean_db, corrected_sd_db, corrected_rmse_db, row_no
FROM summary_correction_scores;

CREATE TABLE summary_fan_speeds (
    row_no         BIGINT PRIMARY KEY,
    operation      TEXT NOT NULL,
    station        TEXT NOT NULL,
    type           TEXT NOT NULL,
    n              BIGINT NOT NULL,
    p05_pct        DOUBLE PRECISION NOT NULL,
    p25_pct        DOUBLE PRECISION NOT NULL,
    median_pct     DOUBLE PRECISION NOT NULL,
    p75_pct        DOUBLE PRECISION NOT NULL,
    p95_pct        DOUBLE PRECISION NOT NULL,
    prescribed_pct DOUBLE PRECISION
);

CREATE VIEW fan_speeds AS
SELECT operation, station, type, n, p05_pct, p25_pct, median_pct, p75_pct, p95_pct, prescribed_pct, row_no
FROM summary_fan_speeds;

CREATE TABLE summary_exclusions (
    row_no  BIGINT PRIMARY KEY,
    model   TEXT NOT NULL,
    reason  TEXT NOT NULL,
    n       BIGINT NOT NULL,
    flights BIGINT NOT NULL
);

CREATE VIEW exclusions AS
SELECT model, reason, n, flights, row_no
FROM summary_exclusions;

CREATE TABLE summary_stand_ins (
    row_no  BIGINT PRIMARY KEY,
    model   TEXT NOT NULL,
    reason  TEXT NOT NULL,
    n       BIGINT NOT NULL,
    flights BIGINT NOT NULL
);

CREATE VIEW stand_ins AS
SELECT model, reason, n, flights, row_no
FROM summary_stand_ins;

CREATE TABLE summary_trend (
    row_no    BIGINT PRIMARY KEY,
    day       TEXT NOT NULL,
    model     TEXT NOT NULL,
    operation TEXT NOT NULL,
    type      TEXT NOT NULL,
    n         BIGINT NOT NULL,
    flights   BIGINT NOT NULL,
    mean_db   DOUBLE PRECISION NOT NULL,
    sd_db     DOUBLE PRECISION
);

CREATE VIEW trend AS
SELECT day, model, operation, type, n, flights, mean_db, sd_db, row_no
FROM summary_trend;

CREATE TABLE summary_station_days (
    row_no  BIGINT PRIMARY KEY,
    day     TEXT NOT NULL,
    station TEXT NOT NULL,
    events  BIGINT NOT NULL,
    passes  BIGINT NOT NULL,
    matched BIGINT NOT NULL
);

CREATE VIEW station_days AS
SELECT day, station, events, passes, matched, row_no
FROM summary_station_days;

CREATE TABLE summary_provenance (
    row_no BIGINT PRIMARY KEY,
    topic  TEXT NOT NULL,
    item   TEXT NOT NULL,
    detail TEXT NOT NULL
);

CREATE VIEW provenance AS
SELECT topic, item, detail, row_no
FROM summary_provenance;
