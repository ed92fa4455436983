-- The thrust that was flown: each departure's take-off, and the recorded fan speed beside the heard one.

CREATE TABLE day_takeoffs (
    day           TEXT NOT NULL,
    flight_no     BIGINT NOT NULL,
    thrust_source TEXT NOT NULL,
    type          TEXT NOT NULL,
    airline       TEXT NOT NULL,
    thrust_pct    DOUBLE PRECISION,
    thrust_sd_pct DOUBLE PRECISION,
    cutback_m     DOUBLE PRECISION,
    weight_kg     DOUBLE PRECISION,
    note          TEXT NOT NULL,
    PRIMARY KEY (day, flight_no, thrust_source)
);

CREATE VIEW takeoffs AS
SELECT f.flight, t.type, t.airline, t.thrust_source, t.thrust_pct, t.thrust_sd_pct, t.cutback_m, t.weight_kg, t.note, t.day, t.flight_no
FROM day_takeoffs t
JOIN reported_days d ON d.day = t.day
JOIN day_flights f ON f.day = t.day AND f.flight_no = t.flight_no;

CREATE TABLE day_recorded_fan_speeds (
    day             TEXT NOT NULL,
    reading_no      BIGINT NOT NULL,
    recorded_n1_pct DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (day, reading_no)
);

REPLACE VIEW thrust AS
SELECT t.flight, t.station, t.engine, t.tone_hz, t.n1_pct, t.n1_sd_pct, t.status, t.clock_offset_s, t.type, t.operation,
       AS_TIME(t.closest_time) AS closest_time, t.gain_db, t.audio_sel_db, t.notes, t.file, t.sha256, AS_TIME(t.start_time) AS start_time, t.day, t.reading_no,
       r.recorded_n1_pct, t.n1_pct - r.recorded_n1_pct AS n1_difference_pct
FROM day_thrust t
JOIN reported_days d ON d.day = t.day
LEFT JOIN day_recorded_fan_speeds r ON r.day = t.day AND r.reading_no = t.reading_no;

CREATE TABLE summary_takeoff_thrust (
    row_no         BIGINT PRIMARY KEY,
    thrust_source  TEXT NOT NULL,
    type           TEXT NOT NULL,
    airline        TEXT NOT NULL,
    flights        BIGINT NOT NULL,
    n              BIGINT NOT NULL,
    thrust_pct     DOUBLE PRECISION,
    thrust_p25_pct DOUBLE PRECISION,
    thrust_p75_pct DOUBLE PRECISION,
    cutbacks       BIGINT NOT NULL,
    cutback_m      DOUBLE PRECISION
);

CREATE VIEW takeoff_thrust AS
SELECT thrust_source, type, airline, flights, n, thrust_pct, thrust_p25_pct, thrust_p75_pct, cutbacks, cutback_m, row_no
FROM summary_takeoff_thrust;

ALTER TABLE summary_steps ADD COLUMN thrust_source TEXT NOT NULL DEFAULT '';

REPLACE VIEW steps AS
SELECT method, operation, type, metric, n, profile_db, track_db, thrust_db, track_step_db, thrust_step_db, left_db, row_no,
       thrust_source
FROM summary_steps;

DELETE FROM store_facts WHERE name = 'finished state';
