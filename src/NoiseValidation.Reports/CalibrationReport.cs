using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Reports;

/// <summary>A noise table before and after a calibration.</summary>
internal sealed record LevelChange(string Name, ILevelTable Before, ILevelTable After)
{
    public bool Differs =>
        After.Powers.Any(power => After.DistancesM.Any(distanceM => Math.Abs(ChangeDb(power, distanceM)) > 0.005));

    private double ChangeDb(double power, double distanceM) =>
        After.LevelDb(power, distanceM) - Before.LevelDb(power, distanceM);
}

/// <summary>A profile's thrust at one height, before and after a calibration.</summary>
internal sealed record ThrustPoint(string Profile, double HeightM, double Before, double After)
{
    public bool Differs => Math.Abs(After - Before) >= 0.005 * Math.Abs(Before);
}

/// <summary>What a calibration does to one aircraft or class.</summary>
internal sealed record TableChange(string Title, IReadOnlyList<LevelChange> Levels, IReadOnlyList<ThrustPoint> Thrusts);

/// <summary>The evidence for one model's calibration.</summary>
/// <param name="Operations">The calibration of each.</param>
internal sealed record CalibrationReport(
    string Name,
    bool Simulated,
    ModelId Model,
    IReadOnlyList<DateOnly> Days,
    CalibrationChoices Choices,
    IReadOnlyList<CalibrationData> Operations
)
{
    public required IReadOnlyList<CalibrationScore> Scores { get; init; }

    /// <summary>The errors of all types and stations together, for each operation.</summary>
    public required IReadOnlyList<Statistic> Overall { get; init; }

    public required IReadOnlyList<TableChange> Changes { get; init; }

    /// <summary>How to make it take effect.</summary>
    public required string Usage { get; init; }

    /// <summary>The types whose tables or thrust change, the commonest first.</summary>
    public List<TypeCalibration> Changed =>
        field ??= [
            .. Operations
                .SelectMany(data => data.Types)
                .Where(type => type.ChangesAnything)
                .OrderByDescending(type => type.Events),
        ];

    public IEnumerable<TypeLeftAlone> Unchanged =>
        Operations.SelectMany(data =>
            data.Types.Where(type => !type.ChangesAnything)
                .Select(type => new TypeLeftAlone(
                    type.Operation,
                    type.Type,
                    type.Flights,
                    "its evidence carries no change"
                ))
                .Concat(data.LeftAlone)
        );

    public List<CalibrationTerm> Terms => field ??= [.. Operations.SelectMany(CalibrationTerms.Of)];
}
