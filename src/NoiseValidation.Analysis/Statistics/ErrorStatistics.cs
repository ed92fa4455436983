namespace NoiseValidation.Analysis.Statistics;

/// <summary>Model minus measured SEL (Hooijmeijer 6.1) for each model, operation, type and station, and with types and stations pooled.</summary>
internal static class ErrorStatistics
{
    public static List<Statistic> Summarise(IEnumerable<ComparisonRow> rows) =>
    [
        .. rows
            .Where(row => row.Counted && row.ModelSelDb is not null)
            .SelectMany(row => new[] { (row.Type, row.Station), (row.Type, Statistic.All), (Statistic.All, row.Station), (Statistic.All, Statistic.All) }
                .Select(cell => (Key: (row.Model, row.Operation, Type: cell.Item1, Station: cell.Item2), Row: row)))
            .GroupBy(entry => entry.Key, entry => entry.Row)
            .Select(group => Of([.. group]) with { Model = group.Key.Model, Operation = group.Key.Operation, Type = group.Key.Type, Station = group.Key.Station })
            .OrderBy(cell => cell.Model, StringComparer.Ordinal)
            .ThenBy(cell => cell.Operation, StringComparer.Ordinal)
            .ThenBy(cell => cell.Type == Statistic.All)
            .ThenBy(cell => cell.Type, StringComparer.Ordinal)
            .ThenBy(cell => cell.Station == Statistic.All)
            .ThenBy(cell => cell.Station, StringComparer.Ordinal),
    ];

    private static Statistic Of(ComparisonRow[] rows)
    {
        double[] model = [.. rows.Select(row => row.ModelSelDb.GetValueOrDefault())], measured = [.. rows.Select(row => row.MeasuredSelDb)];
        double[] errors = [.. model.Zip(measured, (a, b) => a - b)];
        (int, double)[] flights = [.. rows.Zip(errors).GroupBy(pair => pair.First.Movement, pair => pair.Second).Select(flight => (flight.Count(), flight.Sum()))];
        var mean = ClusteredMean.Of(flights);
        double r = rows.Length > 2 ? MathNet.Numerics.Statistics.Correlation.Pearson(model, measured) : double.NaN;
        return new()
        {
            N = rows.Length,
            Flights = flights.Length,
            MeanDb = mean.Mean,
            SdDb = rows.Length > 1 ? Math.Sqrt(errors.Sum(error => Math.Pow(error - mean.Mean, 2)) / (rows.Length - 1)) : null,
            RmseDb = Math.Sqrt(errors.Average(error => error * error)),
            CiLowDb = mean.Mean - mean.HalfWidth(),
            CiHighDb = mean.Mean + mean.HalfWidth(),
            R = double.IsFinite(r) ? r : null,
        };
    }
}
