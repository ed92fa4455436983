using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>Two stations at which flights of one type were both heard.</summary>
internal sealed record PairKey(
    ModelId Model,
    Operation Operation,
    string Class,
    string Type,
    string FirstStation,
    string SecondStation
);

internal sealed record AirframeKey(ModelId Model, Operation Operation, string Type, string Airframe);

/// <summary>What the error model needs beside its cells: the sums that tell which events share an effect.</summary>
internal static class FitSums
{
    public static Topic<PairKey, ByMetric<PairSums>> Pairs { get; } = new("pairs");
    public static Topic<DayKey, ByMetric<DaySum>> TypeDays { get; } = new("type margins");
    public static Topic<DayKey, ByMetric<DaySum>> StationDays { get; } = new("station margins");
    public static Topic<AirframeKey, ByMetric<AirframeSums>> Airframes { get; } = new("airframes");

    public static void Count(DayFacts day, Tally tally)
    {
        foreach (var (key, sums) in Margins(day, row => row.Type))
        {
            tally.Add(TypeDays, key, sums);
        }

        var atStations = Margins(day, row => row.Station);
        foreach (var (key, sums) in atStations)
        {
            tally.Add(StationDays, key, sums);
        }

        foreach (var flight in day.Flights)
        {
            CountPairs([.. flight.OrderBy(row => row.Station, StringComparer.Ordinal)], tally);
            if (flight[0] is { Airframe.Length: > 0 } first)
            {
                ByMetric<DaySum> AtStation(ComparisonRow row) =>
                    atStations[new(row.Model, row.Operation, row.Station, day.Day)];
                tally.Add(
                    Airframes,
                    new(first.Model, first.Operation, first.Type, first.Airframe),
                    ByMetric.Of(metric => OfFlight(flight, metric, AtStation))
                );
            }
        }
    }

    private static Dictionary<DayKey, ByMetric<DaySum>> Margins(DayFacts day, Func<ComparisonRow, string> nameOf) =>
        day
            .Counted.GroupBy(row => new DayKey(row.Model, row.Operation, nameOf(row), day.Day))
            .ToDictionary(rows => rows.Key, rows => ByMetric.Of(metric => DaySum.Of(rows, metric)));

    /// <param name="events">Of one flight, in the order of their stations.</param>
    private static void CountPairs(ComparisonRow[] events, Tally tally)
    {
        static PairSums PairOf(double? firstDb, double? secondDb) =>
            firstDb is { } first && secondDb is { } second ? PairSums.Of(first, second) : default;
        for (int i = 0; i < events.Length; i++)
        {
            var row = events[i];
            foreach (var later in events.AsSpan(i + 1))
            {
                tally.Add(
                    Pairs,
                    new(row.Model, row.Operation, row.ModelClass, row.Type, row.Station, later.Station),
                    new(PairOf(row.ErrorDb, later.ErrorDb), PairOf(row.LamaxErrorDb, later.LamaxErrorDb))
                );
            }
        }
    }

    /// <summary>The day and the stations cancel against the other events that each station had on that day.</summary>
    private static AirframeSums OfFlight(
        ComparisonRow[] flight,
        Metric metric,
        Func<ComparisonRow, ByMetric<DaySum>> atStation
    )
    {
        double? AgainstOthers(ComparisonRow row)
        {
            var all = atStation(row).In(metric);
            double? errorDb = row.ErrorIn(metric);
            return all.Events > 1 ? errorDb - (all.ErrorDb - errorDb) / (all.Events - 1) : null;
        }

        double events = flight.Count(row => row.ErrorIn(metric) is not null);
        double? meanDb = Moments.Of(flight, AgainstOthers).Mean;
        return new(Flights: Math.Min(1, events), events, events * events, Moments.Of(meanDb));
    }
}
