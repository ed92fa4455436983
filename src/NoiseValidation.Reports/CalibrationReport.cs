using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports;

/// <summary>A noise table before and after a calibration, each by thrust and distance.</summary>
internal sealed record TableChange(
    string Type,
    string Title,
    double[] Thrusts,
    double[] DistancesM,
    Func<double, double, double> BeforeDb,
    Func<double, double, double> AfterDb
);

/// <summary>The evidence for one model's calibration.</summary>
/// <param name="Overall">The errors of all types and stations together, for each operation.</param>
/// <param name="LeftAlone">The types that have events, and got no line.</param>
/// <param name="Usage">How to make it take effect.</param>
internal sealed record CalibrationReport(
    string Name,
    bool Simulated,
    ModelId Model,
    IReadOnlyList<DateOnly> Days,
    IReadOnlyList<CalibrationScore> Scores,
    IReadOnlyList<CalibrationLine> Lines,
    IReadOnlyList<Statistic> Overall,
    IReadOnlyList<Statistic> LeftAlone,
    IReadOnlyList<TableChange> Changes,
    string Usage
)
{
    public static string InWords(CalibrationScore score)
    {
        string subject = $"On {score.Operation.Word()}s";
        string where = score.UnseenStationRmseDb is null ? "on days" : "at stations";
        string change = $"from {score.RmseDb:0.00} to {score.UnseenStationRmseDb ?? score.UnseenDayRmseDb:0.00} dB";
        return score.Finding switch
        {
            Gain.Helps =>
                $"{subject} a calibration helps: {where} that it has not seen, the RMSE falls {change}. It has {string.Join(", ", score.Terms)}.",
            Gain.None =>
                $"{subject} a calibration gains nothing: {where} that it has not seen, the RMSE goes {change}.",
            _ => $"{subject} a calibration cannot be tested, with one station and one day. It has only levels.",
        };
    }
}
