using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>Model minus measured SEL over a group of counted comparisons. A null needs more data than it has.</summary>
[SummaryTable("statistics")]
internal sealed record Statistic
{
    public required ModelId Model { get; init; }

    public required string Type { get; init; }

    public required Operation Operation { get; init; }

    public required string Station { get; init; }

    /// <summary>The number of events.</summary>
    public int N { get; init; }

    public double MeanDb { get; init; }

    public double? SdDb { get; init; }

    public double RmseDb { get; init; }

    /// <summary>The 95 % interval of the mean, by the same error model as the verdicts.</summary>
    public double? CiLowDb { get; init; }

    public double? CiHighDb { get; init; }

    /// <summary>Pearson's correlation of calculated with measured SEL.</summary>
    [Decimals(4)]
    public double? R { get; init; }

    public int Flights { get; init; }

    public double? LamaxMeanDb { get; init; }

    public double? LamaxSdDb { get; init; }

    /// <summary>
    /// The summed calculated energy over the summed measured one, which is what a contour is off by. Null in a row that
    /// an earlier release stored.
    /// </summary>
    public double? EnergyMeanDb { get; init; }

    /// <summary>The part of <see cref="MeanDb"/> that allows for the quiet passes that monitors missed.</summary>
    public double? MissedDb { get; init; }
}

/// <summary>
/// Model minus measured (Hooijmeijer 6.1) for each model, operation, type and station, and with types and stations
/// pooled. Each error has its allowance for missed passes.
/// </summary>
internal sealed class ErrorStatistics : Finding<Statistic>
{
    /// <summary>Levels are summed about this, so that their squares lose no digits.</summary>
    private const double CentreDb = 80;

    private static readonly Topic<Key, Sums> Topic = new("statistics");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Flights)
        {
            foreach (var atStation in flight.GroupBy(row => row.Station))
            {
                CountFlight([.. atStation], atStation.Key, tally);
            }

            CountFlight(flight, Pooled.All, tally);
        }
    }

    protected override IEnumerable<Statistic> Conclude(Conclusions known)
    {
        var fits = known.Fits(Metric.Sel).ToDictionary(fit => (fit.Model, fit.Operation));
        var parts = known
            .Rows<ErrorCell>()
            .SelectMany(cell => KeysOf(cell.Key), (cell, key) => (Key: key, Cell: cell))
            .ToLookup(each => each.Key, each => each.Cell);
        Statistic Of(Key key, Sums total) =>
            Describe(key, total, parts[key], IntervalOf(key, fits[(key.Model, key.Operation)]));
        return known
            .Tally.Read(Topic)
            .SelectMany(entry => new[] { entry, entry with { Key = entry.Key with { Type = Pooled.All } } })
            .GroupBy(entry => entry.Key)
            .Select(cell => Of(cell.Key, cell.Total()))
            .OrderBy(cell => cell.Model)
            .ThenBy(cell => cell.Operation)
            .ThenBy(cell => cell.Type == Pooled.All)
            .ThenBy(cell => cell.Type, StringComparer.Ordinal)
            .ThenBy(cell => cell.Station == Pooled.All)
            .ThenBy(cell => cell.Station, StringComparer.Ordinal);
    }

    /// <summary>The rows that a cell is a part of.</summary>
    private static IEnumerable<Key> KeysOf(CellKey cell) =>
        from type in new[] { cell.Type, Pooled.All }
        from station in new[] { cell.Station, Pooled.All }
        select new Key(cell.Model, cell.Operation, type, station);

    /// <param name="events">Of one flight.</param>
    private static void CountFlight(ComparisonRow[] events, string station, Tally tally)
    {
        var first = events[0];
        var sums = new Sums(
            Errors: Moments.Of(events, row => row.ErrorDb),
            Measured: Moments.Of(events, row => row.MeasuredSelDb - CentreDb),
            Modelled: Moments.Of(events, row => row.MeasuredSelDb - CentreDb + row.ErrorDb),
            Flights: 1
        );
        tally.Add(Topic, new(first.Model, first.Operation, first.Type, station), sums);
    }

    private static Interval? IntervalOf(Key key, MemberFit fit)
    {
        bool IsIn(FitCell cell) =>
            (key.Type == Pooled.All || fit.Members[cell.Member].Type == key.Type)
            && (key.Station == Pooled.All || fit.Stations[cell.Station] == key.Station);

        var cells = fit.Errors.Fit.Cells;
        return fit
            .Errors.MeanOf([.. Enumerable.Range(0, cells.Count).Where(i => IsIn(cells[i]))])
            .BoundsWithMissed(ToleranceTest.IntervalRisk);
    }

    private static Statistic Describe(Key cell, Sums total, IEnumerable<ErrorCell> parts, Interval? interval)
    {
        var errors = ByMetric.Of(metric => parts.Aggregate(default(Moments), (sum, part) => sum + part.Errors(metric)));
        double heardDb = Decibels.FromEnergy(
            parts.Sum(part => part.ModelEnergy) / parts.Sum(part => part.MeasuredEnergy)
        );
        return new()
        {
            Model = cell.Model,
            Type = cell.Type,
            Operation = cell.Operation,
            Station = cell.Station,
            N = (int)total.Errors.N,
            Flights = (int)total.Flights,
            MeanDb = errors.Sel.Sum / errors.Sel.N,
            SdDb = errors.Sel.Sd,
            RmseDb = errors.Sel.Rms ?? 0,
            CiLowDb = interval?.Low,
            CiHighDb = interval?.High,
            R = Correlation(total),
            LamaxMeanDb = errors.Lamax.Mean,
            LamaxSdDb = errors.Lamax.Sd,
            EnergyMeanDb = heardDb + parts.EnergyAllowanceDb(),
            MissedDb = parts.MeanAllowance(Metric.Sel).Db,
        };
    }

    /// <summary>Pearson's correlation, from var(a − b) = var(a) + var(b) − 2 cov(a, b).</summary>
    private static double? Correlation(Sums total)
    {
        double measured = total.Measured.Scatter;
        double modelled = total.Modelled.Scatter;
        if (total.Errors.N <= 2 || Math.Min(measured, modelled) <= 1e-9)
        {
            return null;
        }

        return Math.Clamp((measured + modelled - total.Errors.Scatter) / (2 * Math.Sqrt(measured * modelled)), -1, 1);
    }

    private sealed record Key(ModelId Model, Operation Operation, string Type, string Station);

    private readonly record struct Sums(Moments Errors, Moments Measured, Moments Modelled, double Flights);
}
