namespace NoiseValidation.Analysis.Findings.Tolerance;

internal enum Judgement
{
    /// <summary>Passes that monitors missed could change it.</summary>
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

/// <summary>Whether a model is right for an aircraft type, or for a class as a whole.</summary>
/// <param name="Type"><see cref="Pooled.All"/> for the class.</param>
[SummaryTable("verdicts")]
internal sealed record Verdict(ModelId Model, Operation Operation, string ModelClass, string Type)
{
    public Judgement Finding { get; init; }

    /// <summary>The events that the effect rests on.</summary>
    public int N { get; init; }

    public int Flights { get; init; }

    /// <summary>The mean error with the stations' effects evened out.</summary>
    public double? EffectDb { get; init; }

    public double? CiLowDb { get; init; }

    public double? CiHighDb { get; init; }

    /// <summary>How much higher the effect could be, for quiet flights that monitors missed.</summary>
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
}
