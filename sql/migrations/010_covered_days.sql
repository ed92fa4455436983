-- The days that a long-term level is divided by, and no area for a contour that runs off its grid.

ALTER TABLE summary_exposure ADD COLUMN days DOUBLE PRECISION;
ALTER TABLE summary_exposure ADD COLUMN outages TEXT NOT NULL DEFAULT '';

REPLACE VIEW exposure AS
SELECT model, station, n, measured_lden_db, model_lden_db, lden_difference_db, measured_lnight_db, model_lnight_db, lnight_difference_db,
       row_no, days, outages
FROM summary_exposure;

-- SQLite cannot drop a NOT NULL, so the areas move to a new table.
CREATE TABLE summary_areas (
    row_no   BIGINT PRIMARY KEY,
    model    TEXT NOT NULL,
    metric   TEXT NOT NULL,
    level    DOUBLE PRECISION NOT NULL,
    area_km2 DOUBLE PRECISION,
    cut_off  TEXT NOT NULL,
    days     DOUBLE PRECISION
);

INSERT INTO summary_areas (row_no, model, metric, level, area_km2, cut_off)
SELECT row_no, model, metric, level, area_km2, cut_off FROM summary_contours;

REPLACE VIEW contours AS
SELECT model, metric, level, area_km2, cut_off, row_no, days
FROM summary_areas;

DROP TABLE summary_contours;
ALTER TABLE summary_areas RENAME TO summary_contours;

DELETE FROM store_facts WHERE name = 'finished state';
