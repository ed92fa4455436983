-- One definition serves SQLite and PostgreSQL. Times are Unix seconds in UTC, days are local dates as yyyy-mm-dd,
-- and a list of reasons is one text with "; " between them.

CREATE TABLE store_facts (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

-- Inputs

CREATE TABLE source_files (
    source_id     BIGINT PRIMARY KEY,
    kind          TEXT NOT NULL,
    path          TEXT NOT NULL,
    sha256        TEXT NOT NULL,
    stamp         TEXT NOT NULL,
    read_with     TEXT NOT NULL,
    format        TEXT NOT NULL,
    columns_used  TEXT NOT NULL,
    notes         TEXT NOT NULL,
    rows_read     BIGINT NOT NULL,
    rows_rejected BIGINT NOT NULL,
    present       BIGINT NOT NULL,
    UNIQUE (kind, path)
);

CREATE TABLE rejected_rows (
    source_id BIGINT NOT NULL,
    row_no    BIGINT NOT NULL,
    file      TEXT NOT NULL,
    line      BIGINT NOT NULL,
    cause     TEXT NOT NULL,
    PRIMARY KEY (source_id, row_no)
);

-- A file's records, packed by bucket of time. Overlapping files each keep their own, and are merged when read.
CREATE TABLE input_blocks (
    source_id  BIGINT NOT NULL,
    block_no   BIGINT NOT NULL,
    kind       TEXT NOT NULL,
    bucket     BIGINT NOT NULL,
    first_time DOUBLE PRECISION NOT NULL,
    last_time  DOUBLE PRECISION NOT NULL,
    digest     TEXT NOT NULL,
    data       BYTEA NOT NULL,
    PRIMARY KEY (source_id, block_no)
);

CREATE INDEX input_blocks_by_bucket ON input_blocks (kind, bucket);

-- The digest of all blocks in a bucket, from which a day's fingerprint is made without reading them.
CREATE TABLE input_buckets (
    kind       TEXT NOT NULL,
    bucket     BIGINT NOT NULL,
    first_time DOUBLE PRECISION NOT NULL,
    last_time  DOUBLE PRECISION NOT NULL,
    digest     TEXT NOT NULL,
    PRIMARY KEY (kind, bucket)
);

-- Results by day

CREATE TABLE stage_days (
    stage       TEXT NOT NULL,
    day         TEXT NOT NULL,
    fingerprint TEXT NOT NULL, -- of what it was computed from
    output      TEXT NOT NULL, -- of what came out
    head        TEXT NOT NULL, -- of the part that the day before reads
    tail        TEXT NOT NULL, -- of the part that the day after reads
    PRIMARY KEY (stage, day)
);

CREATE TABLE day_notices (
    day         TEXT NOT NULL,
    stage       TEXT NOT NULL,
    notice_no   BIGINT NOT NULL,
    message     TEXT NOT NULL,
    occurrences BIGINT NOT NULL,
    example     TEXT NOT NULL,
    PRIMARY KEY (day, stage, notice_no)
);

CREATE TABLE day_flights (
    day            TEXT NOT NULL,
    flight_no      BIGINT NOT NULL,
    flight         TEXT NOT NULL,
    time           DOUBLE PRECISION NOT NULL,
    callsign       TEXT NOT NULL,
    type           TEXT NOT NULL,
    engine         TEXT NOT NULL,
    airline        TEXT NOT NULL,
    operation      TEXT NOT NULL,
    runway         TEXT NOT NULL,
    procedure_code TEXT NOT NULL,
    destination_km DOUBLE PRECISION,
    problems       TEXT NOT NULL,
    height_problem TEXT NOT NULL,
    stand_ins      TEXT NOT NULL,
    fixes          BIGINT NOT NULL,
    track_source   TEXT NOT NULL,
    list_file      TEXT NOT NULL,
    list_line      BIGINT NOT NULL,
    path           BYTEA NOT NULL,
    PRIMARY KEY (day, flight_no)
);

CREATE TABLE day_events (
    day           TEXT NOT NULL,
    event_no      BIGINT NOT NULL,
    station       TEXT NOT NULL,
    time          DOUBLE PRECISION NOT NULL,
    sel_db        DOUBLE PRECISION NOT NULL,
    lamax_db      DOUBLE PRECISION,
    duration_s    DOUBLE PRECISION,
    background_db DOUBLE PRECISION,
    type          TEXT NOT NULL, -- the monitor's own
    sel_window    TEXT NOT NULL,
    flags         TEXT NOT NULL,
    source_file   TEXT NOT NULL,
    source_line   BIGINT NOT NULL,
    levels        BYTEA,
    PRIMARY KEY (day, event_no)
);

-- When each station has levels.
CREATE TABLE day_recordings (
    day        TEXT NOT NULL,
    span_no    BIGINT NOT NULL,
    station    TEXT NOT NULL,
    start_time DOUBLE PRECISION NOT NULL,
    end_time   DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (day, span_no)
);

-- A pass belongs to its flight's day. Its event may belong to the next or the last, so it carries the event's figures itself.
CREATE TABLE day_matches (
    day           TEXT NOT NULL,
    match_no      BIGINT NOT NULL,
    flight_no     BIGINT NOT NULL,
    station       TEXT NOT NULL,
    type          TEXT NOT NULL, -- the flight's, or else the monitors'
    status        TEXT NOT NULL,
    closest_time  DOUBLE PRECISION NOT NULL,
    heard_time    DOUBLE PRECISION NOT NULL,
    distance_m    DOUBLE PRECISION NOT NULL,
    elevation_deg DOUBLE PRECISION NOT NULL,
    height_m      DOUBLE PRECISION NOT NULL,
    event_time    DOUBLE PRECISION,
    sel_db        DOUBLE PRECISION,
    lamax_db      DOUBLE PRECISION,
    duration_s    DOUBLE PRECISION,
    sel_window    TEXT NOT NULL,
    flags         TEXT NOT NULL,
    source_file   TEXT NOT NULL,
    source_line   BIGINT NOT NULL,
    PRIMARY KEY (day, match_no)
);

CREATE INDEX day_matches_by_event ON day_matches (event_time);

-- A reading belongs to the day on which its clip starts.
CREATE TABLE day_thrust (
    day            TEXT NOT NULL,
    reading_no     BIGINT NOT NULL,
    file           TEXT NOT NULL,
    sha256         TEXT NOT NULL,
    station        TEXT NOT NULL,
    start_time     DOUBLE PRECISION NOT NULL,
    flight         TEXT NOT NULL,
    flight_time    DOUBLE PRECISION,
    type           TEXT NOT NULL,
    operation      TEXT NOT NULL,
    closest_time   DOUBLE PRECISION,
    engine         TEXT NOT NULL,
    tone_hz        DOUBLE PRECISION,
    n1_pct         DOUBLE PRECISION,
    n1_sd_pct      DOUBLE PRECISION,
    status         TEXT NOT NULL,
    clock_offset_s DOUBLE PRECISION,
    gain_db        DOUBLE PRECISION,
    audio_sel_db   DOUBLE PRECISION,
    notes          TEXT NOT NULL,
    basis          TEXT NOT NULL,
    PRIMARY KEY (day, reading_no)
);

CREATE TABLE day_procedures (
    day              TEXT NOT NULL,
    flight_no        BIGINT NOT NULL,
    declared         TEXT NOT NULL,
    flown            TEXT NOT NULL,
    status           TEXT NOT NULL,
    speed_misfit_mps DOUBLE PRECISION,
    height_misfit_m  DOUBLE PRECISION,
    PRIMARY KEY (day, flight_no)
);

CREATE TABLE day_comparisons (
    day            TEXT NOT NULL,
    model          TEXT NOT NULL,
    match_no       BIGINT NOT NULL,
    model_sel_db   DOUBLE PRECISION,
    model_lamax_db DOUBLE PRECISION,
    model_class    TEXT NOT NULL,
    model_profile  TEXT NOT NULL,
    prescribed_height_m DOUBLE PRECISION,
    bank_deg       DOUBLE PRECISION NOT NULL,
    wind_along_mps DOUBLE PRECISION,
    n1_pct         DOUBLE PRECISION,
    n1_source      TEXT NOT NULL,
    temperature_c  DOUBLE PRECISION,
    humidity_pct   DOUBLE PRECISION,
    wind_mps       DOUBLE PRECISION,
    excluded_by    BIGINT,
    excluded       TEXT NOT NULL,
    model_problem  TEXT NOT NULL,
    stand_ins      TEXT NOT NULL,
    PRIMARY KEY (day, model, match_no)
);

-- The summary: which days and models the last run reported on, and its statistics

CREATE TABLE reported_days (
    day TEXT PRIMARY KEY
);

CREATE TABLE reported_models (
    model    TEXT PRIMARY KEY,
    model_no BIGINT NOT NULL
);

CREATE TABLE summary_statistics (
    row_no     BIGINT PRIMARY KEY,
    model      TEXT NOT NULL,
    type       TEXT NOT NULL,
    operation  TEXT NOT NULL,
    station    TEXT NOT NULL,
    n          BIGINT NOT NULL,
    flights    BIGINT NOT NULL,
    mean_db    DOUBLE PRECISION NOT NULL,
    sd_db      DOUBLE PRECISION,
    rmse_db    DOUBLE PRECISION NOT NULL,
    ci_low_db  DOUBLE PRECISION,
    ci_high_db DOUBLE PRECISION,
    r          DOUBLE PRECISION,
    lamax_mean_db DOUBLE PRECISION,
    lamax_sd_db   DOUBLE PRECISION
);

-- The sums that the summary is made from, for a day and for a month. Both can be computed again from the tables above.
CREATE TABLE day_tallies (
    day  TEXT PRIMARY KEY,
    data BYTEA NOT NULL
);

CREATE TABLE month_tallies (
    month       TEXT PRIMARY KEY,
    fingerprint TEXT NOT NULL,
    data        BYTEA NOT NULL
);

CREATE TABLE runs (
    run_no     BIGINT PRIMARY KEY,
    start_time DOUBLE PRECISION NOT NULL,
    end_time   DOUBLE PRECISION, -- null while it runs, and if it was killed
    version    TEXT NOT NULL,
    outcome    TEXT NOT NULL
);
