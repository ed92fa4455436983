namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>
/// What a calibration adds to one type's table of SEL: a line in the logarithm of the slant distance.
/// </summary>
/// <param name="LevelDb">At 500 m.</param>
/// <param name="SlopeDb">For each doubling of the distance.</param>
/// <param name="NearM">The distances that were measured.</param>
/// <param name="LowM">
/// The heights that were measured. Null in a row that an earlier release stored, as is what follows.
/// </param>
/// <param name="BeyondDb">What the offset fades to beyond the measured distances and powers.</param>
[SummaryTable("calibration")]
internal sealed record CalibrationLine(
    ModelId Model,
    Operation Operation,
    string Type,
    int N,
    int Flights,
    double LevelDb,
    double SlopeDb,
    double NearM,
    double FarM,
    double? LowM,
    double? HighM,
    double? BeyondDb,
    int? Airframes
);

internal sealed class CalibrationLines : Finding<CalibrationLine>
{
    protected override IEnumerable<CalibrationLine> Conclude(Conclusions known) =>
        from data in known.Rows<CalibrationData>()
        from type in data.Types
        let offsets = type.Offsets
        select new CalibrationLine(
            data.Model,
            data.Operation,
            type.Type,
            type.Events,
            type.Flights,
            offsets.Sel.LevelDb,
            offsets.Sel.SlopeDb,
            NearM: offsets.DistancesM.Low,
            FarM: offsets.DistancesM.High,
            LowM: type.PathHeightsM.Low,
            HighM: type.PathHeightsM.High,
            offsets.Sel.BeyondDb,
            data.AirframesOf(type.Type)
        );
}
