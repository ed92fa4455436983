-- name: stage days
SELECT * FROM stage_days

-- name: save stage day
INSERT INTO stage_days (stage, day, fingerprint, output, head, tail) VALUES (@Stage, @Day, @Fingerprint, @Output, @Head, @Tail)
ON CONFLICT (stage, day) DO UPDATE SET fingerprint = excluded.fingerprint, output = excluded.output, head = excluded.head, tail = excluded.tail

-- name: stage output
SELECT output FROM stage_days WHERE stage = @Stage AND day = @Day

-- name: delete day_notices
DELETE FROM day_notices WHERE day = @Day AND stage = @Stage

-- name: delete day_flights
DELETE FROM day_flights WHERE day = @Day

-- name: flights
SELECT * FROM day_flights WHERE day = @Day AND time >= @Start AND time < @End ORDER BY flight_no

-- name: flight
SELECT * FROM day_flights WHERE day = @Day AND flight_no = @Number

-- name: delete day_events
DELETE FROM day_events WHERE day = @Day

-- name: events
SELECT * FROM day_events WHERE day = @Day AND time >= @Start AND time < @End ORDER BY event_no

-- name: delete day_recordings
DELETE FROM day_recordings WHERE day = @Day

-- name: recordings
SELECT * FROM day_recordings WHERE day = @Day ORDER BY span_no

-- name: delete day_matches
DELETE FROM day_matches WHERE day = @Day

-- name: matches
SELECT * FROM day_matches WHERE day = @Day AND heard_time >= @Start AND heard_time < @End ORDER BY match_no

-- name: match
SELECT * FROM day_matches WHERE day = @Day AND match_no = @Number

-- name: delete day_thrust
DELETE FROM day_thrust WHERE day = @Day

-- name: thrust
SELECT * FROM day_thrust WHERE day = @Day ORDER BY reading_no

-- name: fan speeds
SELECT type, operation, station, n1_pct FROM day_thrust WHERE day BETWEEN @First AND @Last AND n1_pct IS NOT NULL

-- name: delete day_takeoffs
DELETE FROM day_takeoffs WHERE day = @Day

-- name: takeoffs
SELECT * FROM day_takeoffs WHERE day = @Day ORDER BY flight_no, thrust_source

-- name: delete day_recorded_fan_speeds
DELETE FROM day_recorded_fan_speeds WHERE day = @Day

-- name: recorded fan speeds
SELECT * FROM day_recorded_fan_speeds WHERE day = @Day ORDER BY reading_no

-- name: delete day_procedures
DELETE FROM day_procedures WHERE day = @Day

-- name: delete day_model_notes
DELETE FROM day_model_notes WHERE day = @Day AND model = @Stage

-- name: model notes
SELECT * FROM day_model_notes WHERE day = @Day AND model = @Model AND note_no BETWEEN @First AND @Last

-- name: delete day_model_levels
DELETE FROM day_model_levels WHERE day = @Day AND model = @Stage

-- name: model levels
SELECT * FROM day_model_levels WHERE day = @Day AND model = @Model AND match_no BETWEEN @First AND @Last ORDER BY match_no

-- name: forget day
DELETE FROM stage_days WHERE day = @Day;
DELETE FROM day_notices WHERE day = @Day;
DELETE FROM day_flights WHERE day = @Day;
DELETE FROM day_events WHERE day = @Day;
DELETE FROM day_recordings WHERE day = @Day;
DELETE FROM day_matches WHERE day = @Day;
DELETE FROM day_thrust WHERE day = @Day;
DELETE FROM day_procedures WHERE day = @Day;
DELETE FROM day_takeoffs WHERE day = @Day;
DELETE FROM day_recorded_fan_speeds WHERE day = @Day;
DELETE FROM day_tallies WHERE day = @Day;
DELETE FROM day_maps WHERE day = @Day;
DELETE FROM day_model_notes WHERE day = @Day;
DELETE FROM day_model_levels WHERE day = @Day
