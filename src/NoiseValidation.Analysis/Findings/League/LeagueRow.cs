namespace NoiseValidation.Analysis.Findings.League;

internal enum LeagueBy
{
    [Word("type")]
    Type,

    [Word("airline")]
    Airline,

    [Word("airframe")]
    Airframe,
}

internal enum Standing
{
    [Word("not enough data")]
    Open,

    [Word("not told apart")]
    Alike,

    [Word("louder")]
    Louder,

    [Word("quieter")]
    Quieter,
}

/// <summary>
/// How loud a type is against the fleet, an airline against the other airlines of its types, or an airframe against
/// the others of its type and airline.
/// </summary>
[SummaryTable("league")]
internal sealed record LeagueRow(LeagueBy By, Operation Operation, string Name)
{
    public double? SelDb { get; init; }
    public double? CiLowDb { get; init; }
    public double? CiHighDb { get; init; }
    public double? LamaxDb { get; init; }
    public double? LamaxCiLowDb { get; init; }
    public double? LamaxCiHighDb { get; init; }
    public int N { get; init; }
    public int Flights { get; init; }

    /// <summary>By its SEL, with the risk of 5 % shared among all rows of its kind.</summary>
    public Standing Finding { get; init; }

    /// <summary>The part of the SEL's figure that allows for the quiet passes that monitors missed.</summary>
    public double? MissedDb { get; init; }

    /// <summary>The types that an airline is compared in, or an airframe's type and airline.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>By how much an airframe has surely become louder; null if it has not.</summary>
    public double? RiseDb => Rise?.Db;

    public string RiseSince => Rise?.Since.ToIso() ?? "";

    /// <summary>Why it has no level.</summary>
    public string Note { get; init; } = "";

    [NotAColumn]
    public Rise? Rise { get; init; }
}
