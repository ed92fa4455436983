using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Analysis.Findings.Calibration;

internal enum Gain
{
    /// <summary>There is only one station and one day, so nothing can be left out.</summary>
    [Word("cannot be tested")]
    Untested,

    [Word("gains nothing")]
    None,

    [Word("helps")]
    Helps,
}

/// <summary>
/// The error of the calibrated types as it is, and through tables that were written without their station or their day.
/// </summary>
[SummaryTable("calibration_scores")]
internal sealed record CalibrationScore(
    ModelId Model,
    Operation Operation,
    Gain Finding,
    IReadOnlyList<string> Terms,
    int N,
    int Stations,
    double RmseDb,
    double? UnseenStationRmseDb,
    double? UnseenDayRmseDb,
    double? LamaxRmseDb,
    double? UnseenStationLamaxRmseDb,
    double? UnseenDayLamaxRmseDb
);

internal sealed class CalibrationScores : Finding<CalibrationScore>
{
    /// <summary>Less than this off the RMSE is no gain.</summary>
    private const double LeastGainDb = 0.05;

    private static readonly (Func<TypeOffsets, double> DbOf, string Words)[] TermWords =
    [
        (offsets => offsets.Sel.LevelDb, "a level for each type"),
        (offsets => offsets.Sel.SlopeDb, "a slope for each type"),
        (offsets => offsets.ThrustDb, "a thrust along the path for each type"),
    ];

    /// <summary>Each part is left out of the whole fit, so no variance, term or limit has seen it.</summary>
    public static IEnumerable<CalibrationScore> Of(IEnumerable<CalibrationData> all) =>
        all.Where(data => data.Types.Count > 0).Select(Score);

    protected override IEnumerable<CalibrationScore> Conclude(Conclusions known) => Of(known.Rows<CalibrationData>());

    private static CalibrationScore Score(CalibrationData data)
    {
        var before = data.Scored.Aggregate(default(ErrorSums), (sum, cell) => sum + cell.Errors);
        var atStations = data.Unseen(cell => cell.Station);
        var onDays = data.Unseen(cell => cell.Fold);
        var finding = (atStations ?? onDays) switch
        {
            null => Gain.Untested,
            { } after when after.Sel.Rms < before.Sel.Rms - LeastGainDb => Gain.Helps,
            _ => Gain.None,
        };
        var terms = TermWords.Where(term => data.Types.Any(type => term.DbOf(type.Offsets) != 0));
        return new(
            data.Model,
            data.Operation,
            finding,
            [.. terms.Select(term => term.Words)],
            (int)before.Sel.N,
            Stations: data.Scored.DistinctBy(cell => cell.Station).Count(),
            RmseDb: before.Sel.Rms ?? 0,
            UnseenStationRmseDb: atStations?.Sel.Rms,
            UnseenDayRmseDb: onDays?.Sel.Rms,
            LamaxRmseDb: before.Lamax.Rms,
            UnseenStationLamaxRmseDb: atStations?.Lamax.Rms,
            UnseenDayLamaxRmseDb: onDays?.Lamax.Rms
        );
    }
}
