-- The corrections by type and elevation are gone. Each run derived both tables anew, so no input is lost with them.

DROP VIEW corrections;
DROP TABLE summary_corrections;

DROP VIEW correction_scores;
DROP TABLE summary_correction_scores;
