-- name: last run
SELECT COALESCE(MAX(run_no), 0) FROM runs

-- name: begin run
INSERT INTO runs (run_no, start_time, version, outcome) VALUES (@RunNo, @StartTime, @Version, '')

-- name: end run
UPDATE runs SET end_time = @EndTime, outcome = @Outcome WHERE run_no = @RunNo

-- name: latest runs
SELECT * FROM runs ORDER BY run_no DESC LIMIT @Count
