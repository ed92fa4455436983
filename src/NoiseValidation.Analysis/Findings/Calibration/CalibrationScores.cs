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
/// The error of the calibrated types as it is, and after a calibration that has not seen their station or their day.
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
    double? UnseenDayRmseDb
);

internal sealed class CalibrationScores : Finding<CalibrationScore>
{
    /// <summary>Less than this off the RMSE is no gain.</summary>
    private const double LeastGainDb = 0.05;

    private static readonly (CalibrationTerms Term, string Words)[] TermWords =
    [
        (CalibrationTerms.FleetLevel, "a level for the fleet"),
        (CalibrationTerms.TypeLevels, "a level for each type"),
        (CalibrationTerms.FleetSlope, "a slope for the fleet"),
        (CalibrationTerms.TypeSlopes, "a slope for each type"),
    ];

    protected override IEnumerable<CalibrationScore> Conclude(Conclusions known)
    {
        var byDays = Calibrations.DataOf(known, Calibrations.ByDays);
        var byStation = Calibrations.DataOf(known, Calibrations.ByStation);
        return byStation.Select(each => Score(each.Key.Model, each.Key.Operation, each.Value, byDays[each.Key]));
    }

    /// <summary>The terms are chosen again without each station, so that the choice has not seen it either.</summary>
    private static CalibrationScore Score(
        ModelId model,
        Operation operation,
        CalibrationData byStation,
        CalibrationData byDays
    )
    {
        var terms = byStation.Choose();
        double beforeDb = byStation.RmseDb();
        double? atStationsDb = byStation.UnseenRmseDb(rest => rest.Choose());
        double? onDaysDb = byDays.UnseenRmseDb(_ => terms);
        var finding = (atStationsDb ?? onDaysDb) switch
        {
            null => Gain.Untested,
            { } afterDb when terms != CalibrationTerms.None && afterDb < beforeDb - LeastGainDb => Gain.Helps,
            _ => Gain.None,
        };
        string[] words = [.. TermWords.Where(each => terms.HasFlag(each.Term)).Select(each => each.Words)];
        return new(
            model,
            operation,
            finding,
            words,
            (int)byStation.Events,
            byStation.Parts,
            beforeDb,
            atStationsDb,
            onDaysDb
        );
    }
}
