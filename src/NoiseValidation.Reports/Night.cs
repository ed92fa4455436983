using System.Text.Json.Serialization;
using NoiseValidation.Analysis.Findings.Monitors;

namespace NoiseValidation.Reports;

/// <summary>A type's error on one day, and over the days before it.</summary>
internal sealed record NightType(
    [property: JsonConverter(typeof(WordConverter<ModelId>))] ModelId Model,
    [property: JsonConverter(typeof(WordConverter<Operation>))] Operation Operation,
    string Type,
    int Flights,
    double? MeanDb,
    int TrailingFlights,
    double? TrailingMeanDb
);

/// <summary>One day against those before it. This is also the layout of the night's JSON summary.</summary>
/// <param name="Computed">Whether the day has data, and is up to date.</param>
/// <param name="MatchPct">Of the passes near a station.</param>
/// <param name="Alerts">The limits that were passed, each with the day in front.</param>
/// <param name="Troubles">Files that were set aside, and days that failed.</param>
internal sealed record Night(
    string Pipeline,
    bool Simulated,
    DateOnly Day,
    bool Computed,
    int TrailingDays,
    double? MatchPct,
    IReadOnlyList<string> Alerts,
    IReadOnlyList<string> Troubles,
    IReadOnlyList<NightType> Types,
    IReadOnlyList<StationDay> Stations
)
{
    /// <summary>What stands in front of each of a day's alerts.</summary>
    public static string AlertPrefix(DateOnly day) => $"{day.ToIso()}: ";
}

/// <param name="Night">Null if its summary cannot be read.</param>
internal sealed record KeptNight(DateOnly Day, Night? Night);

/// <param name="Nights">The newest first.</param>
internal sealed record NightIndex(string Name, IReadOnlyList<KeptNight> Nights);
