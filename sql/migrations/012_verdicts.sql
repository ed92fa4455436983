-- Verdicts against the fleet and on LAmax, the allowance for missed passes, and what a headline rests on.

ALTER TABLE day_events ADD COLUMN listed_registration TEXT NOT NULL DEFAULT '';
ALTER TABLE day_flights ADD COLUMN airframe TEXT NOT NULL DEFAULT '';

REPLACE VIEW flights AS
SELECT f.flight, AS_TIME(f.time) AS time, f.callsign, f.type, f.engine, f.airline, f.operation, f.runway, f.procedure_code, f.destination_km,
       f.problems, f.height_problem, f.stand_ins, f.fixes, f.track_source, f.list_file, NULLIF(f.list_line, 0) AS list_line, f.day, f.flight_no,
       f.weight_kg, f.takeoff_thrust_pct, f.basis, f.airframe
FROM day_flights f
JOIN reported_days d ON d.day = f.day;

ALTER TABLE day_comparisons ADD COLUMN last_excluded_by BIGINT;
ALTER TABLE day_comparisons ADD COLUMN airspeed_mps DOUBLE PRECISION;
ALTER TABLE day_comparisons ADD COLUMN other_window_sel_db DOUBLE PRECISION;

REPLACE VIEW comparisons AS
SELECT f.flight, m.station, m.type, f.operation, f.runway, c.model, AS_TIME(m.event_time) AS event_time,
       m.sel_db AS measured_sel_db, c.model_sel_db, c.model_sel_db - m.sel_db AS difference_db,
       m.lamax_db AS measured_lamax_db, c.model_lamax_db, m.distance_m, m.elevation_deg, c.excluded,
       c.stand_ins, f.airline, c.model_class, c.model_profile, c.n1_pct, c.n1_source, c.temperature_c, c.humidity_pct, c.wind_mps,
       c.wind_along_mps, c.bank_deg, m.height_m, c.prescribed_height_m,
       m.source_file AS event_file, m.source_line AS event_line, f.track_source, c.day, m.flight_no, c.match_no, r.model_no,
       f.airframe, c.airspeed_mps, m.sel_window, c.other_window_sel_db
FROM day_comparisons c
JOIN reported_days d ON d.day = c.day
JOIN reported_models r ON r.model = c.model
JOIN day_matches m ON m.day = c.day AND m.match_no = c.match_no
JOIN day_flights f ON f.day = m.day AND f.flight_no = m.flight_no;

ALTER TABLE summary_verdicts ADD COLUMN bound_low_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN bound_high_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN missed_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN airframes BIGINT;
ALTER TABLE summary_verdicts ADD COLUMN relative_finding TEXT NOT NULL DEFAULT 'not enough data';
ALTER TABLE summary_verdicts ADD COLUMN relative_effect_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN relative_ci_low_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN relative_ci_high_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN relative_bound_low_db DOUBLE PRECISION;
ALTER TABLE summary_verdicts ADD COLUMN relative_bound_high_db DOUBLE PRECISION;

REPLACE VIEW verdicts AS
SELECT model, operation, model_class, type, finding, n, flights, effect_db, ci_low_db, ci_high_db, hidden_db, measurement_db,
       flights_needed, group_no, note, row_no, days_needed, survives_monitors, bound_low_db, bound_high_db, missed_db, airframes,
       relative_finding, relative_effect_db, relative_ci_low_db, relative_ci_high_db, relative_bound_low_db, relative_bound_high_db
FROM summary_verdicts;

CREATE TABLE summary_lamax_verdicts (
    row_no                 BIGINT PRIMARY KEY,
    model                  TEXT NOT NULL,
    operation              TEXT NOT NULL,
    model_class            TEXT NOT NULL,
    type                   TEXT NOT NULL,
    finding                TEXT NOT NULL,
    n                      BIGINT NOT NULL,
    flights                BIGINT NOT NULL,
    effect_db              DOUBLE PRECISION,
    ci_low_db              DOUBLE PRECISION,
    ci_high_db             DOUBLE PRECISION,
    hidden_db              DOUBLE PRECISION,
    measurement_db         DOUBLE PRECISION,
    flights_needed         BIGINT,
    group_no               BIGINT,
    note                   TEXT NOT NULL,
    days_needed            BIGINT,
    survives_monitors      TEXT NOT NULL,
    bound_low_db           DOUBLE PRECISION,
    bound_high_db          DOUBLE PRECISION,
    missed_db              DOUBLE PRECISION,
    airframes              BIGINT,
    relative_finding       TEXT NOT NULL,
    relative_effect_db     DOUBLE PRECISION,
    relative_ci_low_db     DOUBLE PRECISION,
    relative_ci_high_db    DOUBLE PRECISION,
    relative_bound_low_db  DOUBLE PRECISION,
    relative_bound_high_db DOUBLE PRECISION
);

CREATE VIEW lamax_verdicts AS
SELECT model, operation, model_class, type, finding, n, flights, effect_db, ci_low_db, ci_high_db, hidden_db, measurement_db,
       flights_needed, group_no, note, row_no, days_needed, survives_monitors, bound_low_db, bound_high_db, missed_db, airframes,
       relative_finding, relative_effect_db, relative_ci_low_db, relative_ci_high_db, relative_bound_low_db, relative_bound_high_db
FROM summary_lamax_verdicts;

ALTER TABLE summary_statistics ADD COLUMN energy_mean_db DOUBLE PRECISION;
ALTER TABLE summary_statistics ADD COLUMN missed_db DOUBLE PRECISION;

REPLACE VIEW statistics AS
SELECT model, type, operation, station, n, mean_db, sd_db, rmse_db, ci_low_db, ci_high_db, r, flights, lamax_mean_db, lamax_sd_db, row_no,
       energy_mean_db, missed_db
FROM summary_statistics;

ALTER TABLE summary_scatter ADD COLUMN airframe_db DOUBLE PRECISION;

REPLACE VIEW scatter AS
SELECT model, operation, days, day_db, station_day_db, day_correlation, flight_db, event_db, assumed_pct, row_no,
       airframe_db
FROM summary_scatter;

ALTER TABLE summary_stations ADD COLUMN least_step_db DOUBLE PRECISION;
ALTER TABLE summary_stations ADD COLUMN not_checked TEXT NOT NULL DEFAULT '';

REPLACE VIEW stations AS
SELECT station, passes, events, captured_pct, missed_pct, background_db, contaminated_pct, clock_offset_s, audio_offset_s, change_db,
       warnings, row_no,
       least_step_db, not_checked
FROM summary_stations;

ALTER TABLE summary_trend ADD COLUMN lamax_mean_db DOUBLE PRECISION;

REPLACE VIEW trend AS
SELECT day, model, operation, type, n, flights, mean_db, sd_db, row_no,
       lamax_mean_db
FROM summary_trend;

ALTER TABLE summary_exposure ADD COLUMN missed_db DOUBLE PRECISION;

REPLACE VIEW exposure AS
SELECT model, station, n, measured_lden_db, model_lden_db, lden_difference_db, measured_lnight_db, model_lnight_db, lnight_difference_db,
       row_no, days, outages,
       missed_db
FROM summary_exposure;

CREATE TABLE summary_coverage (
    row_no               BIGINT PRIMARY KEY,
    model                TEXT NOT NULL,
    flights              BIGINT NOT NULL,
    left_out_pct         DOUBLE PRECISION NOT NULL,
    verdict_flights_pct  DOUBLE PRECISION NOT NULL,
    verdict_energy_pct   DOUBLE PRECISION NOT NULL,
    absolute_flights_pct DOUBLE PRECISION NOT NULL,
    absolute_energy_pct  DOUBLE PRECISION NOT NULL
);

CREATE VIEW coverage AS
SELECT model, flights, left_out_pct, verdict_flights_pct, verdict_energy_pct, absolute_flights_pct, absolute_energy_pct, row_no
FROM summary_coverage;

CREATE TABLE summary_sensitivity (
    row_no        BIGINT PRIMARY KEY,
    model         TEXT NOT NULL,
    operation     TEXT NOT NULL,
    choice        TEXT NOT NULL,
    n             BIGINT NOT NULL,
    mean_db       DOUBLE PRECISION,
    change_db     DOUBLE PRECISION,
    lamax_mean_db DOUBLE PRECISION,
    flips         TEXT NOT NULL
);

CREATE VIEW sensitivity AS
SELECT model, operation, choice, n, mean_db, change_db, lamax_mean_db, flips, row_no
FROM summary_sensitivity;

CREATE TABLE summary_thresholds (
    row_no       BIGINT PRIMARY KEY,
    station      TEXT NOT NULL,
    operation    TEXT NOT NULL,
    basis        TEXT NOT NULL,
    evidence     TEXT NOT NULL,
    n            BIGINT NOT NULL,
    threshold_db DOUBLE PRECISION,
    softness_db  DOUBLE PRECISION,
    scatter_db   DOUBLE PRECISION,
    lost_pct     DOUBLE PRECISION,
    quiet_pct    DOUBLE PRECISION
);

CREATE VIEW thresholds AS
SELECT station, operation, basis, evidence, n, threshold_db, softness_db, scatter_db, lost_pct, quiet_pct, row_no
FROM summary_thresholds;

CREATE TABLE summary_along_path (
    row_no        BIGINT PRIMARY KEY,
    model         TEXT NOT NULL,
    operation     TEXT NOT NULL,
    type          TEXT NOT NULL,
    height_m      DOUBLE PRECISION NOT NULL,
    n             BIGINT NOT NULL,
    mean_db       DOUBLE PRECISION NOT NULL,
    fleet_mean_db DOUBLE PRECISION
);

CREATE VIEW along_path AS
SELECT model, operation, type, height_m, n, mean_db, fleet_mean_db, row_no
FROM summary_along_path;

CREATE TABLE summary_type_causes (
    row_no      BIGINT PRIMARY KEY,
    model       TEXT NOT NULL,
    operation   TEXT NOT NULL,
    model_class TEXT NOT NULL,
    type        TEXT NOT NULL,
    carrier     TEXT NOT NULL,
    evidence    TEXT NOT NULL
);

CREATE VIEW type_causes AS
SELECT model, operation, model_class, type, carrier, evidence, row_no
FROM summary_type_causes;

DELETE FROM store_facts WHERE name = 'finished state';
