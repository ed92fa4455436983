-- A calibration's terms with their intervals, its score in LAmax, and the power at which each event was calculated.

ALTER TABLE day_comparisons ADD COLUMN model_power DOUBLE PRECISION;

ALTER TABLE summary_calibration ADD COLUMN low_m DOUBLE PRECISION;
ALTER TABLE summary_calibration ADD COLUMN high_m DOUBLE PRECISION;
ALTER TABLE summary_calibration ADD COLUMN beyond_db DOUBLE PRECISION;
ALTER TABLE summary_calibration ADD COLUMN airframes BIGINT;

REPLACE VIEW calibration AS
SELECT model, operation, type, n, flights, level_db, slope_db, near_m, far_m, row_no, low_m, high_m, beyond_db, airframes
FROM summary_calibration;

ALTER TABLE summary_calibration_scores ADD COLUMN lamax_rmse_db DOUBLE PRECISION;
ALTER TABLE summary_calibration_scores ADD COLUMN unseen_station_lamax_rmse_db DOUBLE PRECISION;
ALTER TABLE summary_calibration_scores ADD COLUMN unseen_day_lamax_rmse_db DOUBLE PRECISION;

REPLACE VIEW calibration_scores AS
SELECT model, operation, finding, terms, n, stations, rmse_db, unseen_station_rmse_db, unseen_day_rmse_db, row_no,
       lamax_rmse_db, unseen_station_lamax_rmse_db, unseen_day_lamax_rmse_db
FROM summary_calibration_scores;

CREATE TABLE summary_calibration_terms (
    row_no     BIGINT PRIMARY KEY,
    model      TEXT NOT NULL,
    operation  TEXT NOT NULL,
    type       TEXT NOT NULL,
    metric     TEXT NOT NULL,
    term       TEXT NOT NULL,
    fitted_db  DOUBLE PRECISION NOT NULL,
    ci_low_db  DOUBLE PRECISION NOT NULL,
    ci_high_db DOUBLE PRECISION NOT NULL,
    written_db DOUBLE PRECISION NOT NULL
);

CREATE VIEW calibration_terms AS
SELECT model, operation, type, metric, term, fitted_db, ci_low_db, ci_high_db, written_db, row_no
FROM summary_calibration_terms;
