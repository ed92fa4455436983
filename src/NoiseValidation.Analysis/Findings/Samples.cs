namespace NoiseValidation.Analysis.Findings;

/// <summary>A counted event that the report shows by itself.</summary>
internal sealed record SampledEvent(string Model, string Station, string Operation, string Type, string Day, int MatchNo, double MeasuredDb, double ModelDb);

/// <summary>A fair sample of each station's events, and each model's worst ones.</summary>
internal static class Samples
{
    public const int PerStation = 150, PerModel = 6;
    private const string FairTopic = "sample", WorstTopic = "worst";

    public static void Count(DayFacts day, Tally tally)
    {
        Dictionary<int, double> lots = [];
        foreach (var row in day.Counted)
        {
            ReadOnlySpan<string> key = [row.Model, row.Station, row.Operation, row.Type, day.Day, $"{row.MatchNo}"];
            tally.Add(FairTopic, key, lots.TryGetValue(row.MatchNo, out double lot) ? lot : lots[row.MatchNo] = DayFacts.Lot($"{day.Day} {row.MatchNo}"), row.MeasuredSelDb, row.ErrorDb);
            tally.Add(WorstTopic, key, -Math.Abs(row.ErrorDb), row.MeasuredSelDb, row.ErrorDb);
        }

        Thin(tally);
    }

    public static void Thin(Tally tally)
    {
        tally.KeepLowest(FairTopic, 2, PerStation);
        tally.KeepLowest(WorstTopic, 1, PerModel);
    }

    /// <summary>In random order, so that any first part of a station's is fair too.</summary>
    public static List<SampledEvent> Fair(Tally tally) => Read(tally, FairTopic);

    public static List<SampledEvent> Worst(Tally tally) => Read(tally, WorstTopic);

    private static List<SampledEvent> Read(Tally tally, string topic) => [.. tally.Read(topic).OrderBy(entry => entry[0])
        .Select(entry => new SampledEvent(entry.Key[0], entry.Key[1], entry.Key[2], entry.Key[3], entry.Key[4], entry.Whole(5), entry[1], entry[1] + entry[2]))];
}
