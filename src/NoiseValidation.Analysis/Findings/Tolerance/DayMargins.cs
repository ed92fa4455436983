using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <param name="Name">A type or a station.</param>
internal sealed record DayKey(ModelId Model, Operation Operation, string Name, DateOnly Day);

internal readonly record struct DaySum(double Events, double ErrorDb)
{
    public static DaySum Of(IEnumerable<ComparisonRow> rows, Metric metric)
    {
        var errors = Moments.Of(rows, row => row.ErrorIn(metric));
        return new(errors.N, errors.Sum);
    }
}

/// <summary>One model's errors for one operation by day, for each type and for each station.</summary>
internal sealed class DayMargins
{
    private readonly int[] dayNumbers;
    private readonly Dictionary<string, DaySeries> byType;
    private readonly Dictionary<string, DaySeries> byStation;

    public DayMargins(IEnumerable<Entry<DayKey, DaySum>> types, IEnumerable<Entry<DayKey, DaySum>> stations)
    {
        dayNumbers = [.. types.Select(entry => entry.Key.Day.DayNumber).Distinct().Order()];
        byType = types.GroupBy(entry => entry.Key.Name).ToDictionary(days => days.Key, SeriesOf);
        byStation = stations.GroupBy(entry => entry.Key.Name).ToDictionary(days => days.Key, SeriesOf);
    }

    /// <summary>The errors by day, in the order of a fit's members and stations.</summary>
    public DayTable For(IEnumerable<string> types, IEnumerable<string> stations) =>
        new(dayNumbers, [.. types.Select(type => byType[type])], [.. stations.Select(station => byStation[station])]);

    private DaySeries SeriesOf(IEnumerable<Entry<DayKey, DaySum>> days)
    {
        var series = new DaySeries(new double[dayNumbers.Length], new double[dayNumbers.Length]);
        foreach (var (key, (events, sumDb)) in days)
        {
            int index = Array.BinarySearch(dayNumbers, key.Day.DayNumber);
            series.Events[index] = events;
            series.SumsDb[index] = sumDb;
        }

        return series;
    }
}
