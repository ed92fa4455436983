using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

internal enum Judgement
{
    /// <summary>It hangs on the allowance for monitors that missed most of the passes.</summary>
    [Word("withheld")]
    Withheld,

    [Word("not enough data")]
    Open,

    [Word("within tolerance")]
    Within,

    [Word("too loud")]
    TooLoud,

    [Word("too quiet")]
    TooQuiet,
}

internal enum Survival
{
    /// <summary>There is no verdict to survive.</summary>
    [Word("")]
    NotApplicable,

    [Word("yes")]
    Yes,

    [Word("no")]
    No,
}

/// <summary>Whether a model's SEL is right for an aircraft type, or for a class as a whole.</summary>
/// <param name="Type"><see cref="Pooled.All"/> for the class.</param>
[SummaryTable("verdicts")]
internal record Verdict(ModelId Model, Operation Operation, string ModelClass, string Type)
{
    public Judgement Finding { get; init; }

    /// <summary>The events that the effect rests on.</summary>
    public int N { get; init; }

    public int Flights { get; init; }

    /// <summary>The mean error with the stations' effects evened out, and with <see cref="MissedDb"/>.</summary>
    public double? EffectDb { get; init; }

    public double? CiLowDb { get; init; }

    public double? CiHighDb { get; init; }

    /// <summary>How far the effect could be off, for monitors that missed most of its passes.</summary>
    public double? HiddenDb { get; init; }

    /// <summary>The 95 % half-width from the monitors themselves, which more flights do not reduce.</summary>
    public double? MeasurementDb { get; init; }

    /// <summary>How many more would probably settle an open verdict.</summary>
    public int? FlightsNeeded { get; init; }

    /// <summary>Its place, from quiet to loud, in the regrouping of a class whose members differ.</summary>
    public int? GroupNo { get; init; }

    /// <summary>Why the verdict is open or withheld, and what qualifies it, joined by <see cref="Reasons"/>.</summary>
    public string Note { get; init; } = "";

    /// <summary>
    /// How many more days would probably settle an open verdict, where more flights on these days would not.
    /// </summary>
    public int? DaysNeeded { get; init; }

    /// <summary>Whether a verdict also holds with the monitors' own uncertainty added.</summary>
    public Survival SurvivesMonitors { get; init; }

    /// <summary>
    /// These two decide the finding. They are wider than the interval, since many verdicts are given.
    /// </summary>
    public double? BoundLowDb { get; init; }
    public double? BoundHighDb { get; init; }

    /// <summary>The part of the effect that allows for the quiet passes that monitors missed.</summary>
    public double? MissedDb { get; init; }

    /// <summary>How many different ones are known to be among its flights. Null if none is known.</summary>
    public int? Airframes { get; init; }

    /// <summary>
    /// The finding on its effect less the fleet's, in which the days' weather and the monitors' gain cancel. It tells
    /// whether the type's own data is wrong, where <see cref="Finding"/> tells whether the model is.
    /// </summary>
    public Judgement RelativeFinding { get; init; }
    public double? RelativeEffectDb { get; init; }
    public double? RelativeCiLowDb { get; init; }
    public double? RelativeCiHighDb { get; init; }
    public double? RelativeBoundLowDb { get; init; }
    public double? RelativeBoundHighDb { get; init; }
}

/// <summary>The same for its LAmax.</summary>
[SummaryTable("lamax_verdicts")]
internal sealed record LamaxVerdict : Verdict
{
    public LamaxVerdict(Verdict verdict)
        : base(verdict) { }
}

internal static class Judgements
{
    public static bool IsSettled(this Judgement finding) => finding is not (Judgement.Open or Judgement.Withheld);

    /// <summary>Where a range lies against the tolerance: open unless it is wholly on one side.</summary>
    public static Judgement Place(Interval? bounds, double toleranceDb) =>
        bounds switch
        {
            { Low: var low } when low > toleranceDb => Judgement.TooLoud,
            { High: var high } when high < -toleranceDb => Judgement.TooQuiet,
            { Low: var low, High: var high } when low > -toleranceDb && high < toleranceDb => Judgement.Within,
            _ => Judgement.Open,
        };
}
