-- name: insert summary_verdicts
INSERT INTO summary_verdicts (row_no, model, operation, model_class, type, finding, n, flights, effect_db, ci_low_db, ci_high_db, hidden_db, measurement_db,
    flights_needed, group_no, note)
VALUES (@RowNo, @Model, @Operation, @ModelClass, @Type, @Finding, @N, @Flights, @EffectDb, @CiLowDb, @CiHighDb, @HiddenDb, @MeasurementDb,
    @FlightsNeeded, @GroupNo, @Note)

-- name: delete summary_verdicts
DELETE FROM summary_verdicts

-- name: insert summary_classes
INSERT INTO summary_classes (row_no, model, operation, model_class, members, finding, spread_db, regrouping)
VALUES (@RowNo, @Model, @Operation, @ModelClass, @Members, @Finding, @SpreadDb, @Regrouping)

-- name: delete summary_classes
DELETE FROM summary_classes

-- name: insert summary_ranking
INSERT INTO summary_ranking (row_no, model, operation, type, n, mean_db, sd_db, rmse_db, lamax_mean_db, lamax_sd_db)
VALUES (@RowNo, @Model, @Operation, @Type, @N, @MeanDb, @SdDb, @RmseDb, @LamaxMeanDb, @LamaxSdDb)

-- name: delete summary_ranking
DELETE FROM summary_ranking

-- name: insert summary_steps
INSERT INTO summary_steps (row_no, method, operation, type, metric, n, profile_db, track_db, thrust_db, track_step_db, thrust_step_db, left_db)
VALUES (@RowNo, @Method, @Operation, @Type, @Metric, @N, @ProfileDb, @TrackDb, @ThrustDb, @TrackStepDb, @ThrustStepDb, @LeftDb)

-- name: delete summary_steps
DELETE FROM summary_steps

-- name: insert summary_heights
INSERT INTO summary_heights (row_no, method, operation, type, station, n, flown_m, flown_sd_m, prescribed_m, implied_db)
VALUES (@RowNo, @Method, @Operation, @Type, @Station, @N, @FlownM, @FlownSdM, @PrescribedM, @ImpliedDb)

-- name: delete summary_heights
DELETE FROM summary_heights

-- name: insert summary_aircraft
INSERT INTO summary_aircraft (row_no, type, takeoff_thrust_kn, takeoff_mass_kg, thrust_weight_ratio, against_b733_pct, source)
VALUES (@RowNo, @Type, @TakeoffThrustKn, @TakeoffMassKg, @ThrustWeightRatio, @AgainstB733Pct, @Source)

-- name: delete summary_aircraft
DELETE FROM summary_aircraft

-- name: insert summary_dependence
INSERT INTO summary_dependence (row_no, model, operation, variable, at_value, n, mean_db, sd_db, lamax_mean_db, lamax_sd_db)
VALUES (@RowNo, @Model, @Operation, @Variable, @AtValue, @N, @MeanDb, @SdDb, @LamaxMeanDb, @LamaxSdDb)

-- name: delete summary_dependence
DELETE FROM summary_dependence

-- name: insert summary_stations
INSERT INTO summary_stations (row_no, station, passes, events, captured_pct, missed_pct, background_db, contaminated_pct, clock_offset_s, audio_offset_s,
    change_db, warnings)
VALUES (@RowNo, @Station, @Passes, @Events, @CapturedPct, @MissedPct, @BackgroundDb, @ContaminatedPct, @ClockOffsetS, @AudioOffsetS,
    @ChangeDb, @Warnings)

-- name: delete summary_stations
DELETE FROM summary_stations

-- name: insert summary_exposure
INSERT INTO summary_exposure (row_no, model, station, n, measured_lden_db, model_lden_db, lden_difference_db, measured_lnight_db, model_lnight_db,
    lnight_difference_db)
VALUES (@RowNo, @Model, @Station, @N, @MeasuredLdenDb, @ModelLdenDb, @LdenDifferenceDb, @MeasuredLnightDb, @ModelLnightDb,
    @LnightDifferenceDb)

-- name: delete summary_exposure
DELETE FROM summary_exposure

-- name: insert summary_corrections
INSERT INTO summary_corrections (row_no, model, operation, type, min_elevation_deg, max_elevation_deg, offset_db, n, first_day, last_day)
VALUES (@RowNo, @Model, @Operation, @Type, @MinElevationDeg, @MaxElevationDeg, @OffsetDb, @N, @FirstDay, @LastDay)

-- name: delete summary_corrections
DELETE FROM summary_corrections

-- name: insert summary_correction_scores
INSERT INTO summary_correction_scores (row_no, model, n, flights, mean_db, sd_db, rmse_db, corrected_mean_db, corrected_sd_db, corrected_rmse_db)
VALUES (@RowNo, @Model, @N, @Flights, @MeanDb, @SdDb, @RmseDb, @CorrectedMeanDb, @CorrectedSdDb, @CorrectedRmseDb)

-- name: delete summary_correction_scores
DELETE FROM summary_correction_scores

-- name: insert summary_fan_speeds
INSERT INTO summary_fan_speeds (row_no, operation, station, type, n, p05_pct, p25_pct, median_pct, p75_pct, p95_pct, prescribed_pct)
VALUES (@RowNo, @Operation, @Station, @Type, @N, @P05Pct, @P25Pct, @MedianPct, @P75Pct, @P95Pct, @PrescribedPct)

-- name: delete summary_fan_speeds
DELETE FROM summary_fan_speeds

-- name: insert summary_exclusions
INSERT INTO summary_exclusions (row_no, model, reason, n, flights)
VALUES (@RowNo, @Model, @Reason, @N, @Flights)

-- name: delete summary_exclusions
DELETE FROM summary_exclusions

-- name: insert summary_stand_ins
INSERT INTO summary_stand_ins (row_no, model, reason, n, flights)
VALUES (@RowNo, @Model, @Reason, @N, @Flights)

-- name: delete summary_stand_ins
DELETE FROM summary_stand_ins

-- name: insert summary_trend
INSERT INTO summary_trend (row_no, day, model, operation, type, n, flights, mean_db, sd_db)
VALUES (@RowNo, @Day, @Model, @Operation, @Type, @N, @Flights, @MeanDb, @SdDb)

-- name: delete summary_trend
DELETE FROM summary_trend

-- name: insert summary_station_days
INSERT INTO summary_station_days (row_no, day, station, events, passes, matched)
VALUES (@RowNo, @Day, @Station, @Events, @Passes, @Matched)

-- name: delete summary_station_days
DELETE FROM summary_station_days

-- name: insert summary_provenance
INSERT INTO summary_provenance (row_no, topic, item, detail)
VALUES (@RowNo, @Topic, @Item, @Detail)

-- name: delete summary_provenance
DELETE FROM summary_provenance
