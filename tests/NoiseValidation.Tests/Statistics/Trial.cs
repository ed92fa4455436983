using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Tests.Statistics;

/// <param name="Verdicts">One for each type.</param>
/// <param name="TruthsDb">The true mean error of each type at the whole traffic's mix of stations.</param>
internal sealed record JudgedTrial(List<Verdict> Verdicts, ClassFit Class, double[] TruthsDb)
{
    public IEnumerable<(Verdict Verdict, double TruthDb)> Pairs => Verdicts.Zip(TruthsDb);
}

/// <summary>
/// Simulated errors with a known truth: a type's offset, a station's, what a flight's events share, and scatter.
/// </summary>
internal sealed record Trial(double[] OffsetsDb, int Flights)
{
    private static readonly double[] StationsDb = [-1.5, -1, 0, 0.5, 1, 1];

    /// <summary>Whether each type mostly flies past its own half of the stations.</summary>
    public bool Uneven { get; init; }

    public double SharedDb { get; init; } = 1;

    /// <summary>The share of the events that lies under the monitors' threshold.</summary>
    public double HiddenShare { get; init; }

    public List<ComparisonRow> Rows(Random random) =>
        [.. Enumerable.Range(0, Flights).SelectMany(flight => EventsOf(flight, random))];

    public JudgedTrial Judge(Random random)
    {
        var rows = Rows(random);
        double threshold =
            HiddenShare > 0 ? Interpolation.Quantile(rows.Select(row => row.MeasuredSelDb), HiddenShare) : 0;
        var day = Findings.Day(rows.FindAll(row => row.MeasuredSelDb > threshold)) with
        {
            Recorded = [.. rows.Select(row => new RecordedSpan(row.Station, Period.Always)).Distinct()],
            Passes = rows.ConvertAll(row => new PassRow
            {
                Station = row.Station,
                Operation = row.Operation,
                Type = row.Type,
                DistanceM = row.DistanceM,
                ElevationDeg = row.ElevationDeg,
                SelDb = row.MeasuredSelDb > threshold ? row.MeasuredSelDb : null,
                Status = row.MeasuredSelDb > threshold ? MatchStatus.Matched : MatchStatus.NoEvent,
            }),
        };
        var found = Findings.Of([day], new Capture(), new HeardLevels());
        double mixDb = rows.Average(row => StationsDb[row.Station[1] - '0']);
        return new(
            found.Rows<Verdict>().FindAll(verdict => verdict.Type != Pooled.All),
            found.Rows<ClassFit>()[0],
            Array.ConvertAll(OffsetsDb, offset => offset + mixDb)
        );
    }

    private IEnumerable<ComparisonRow> EventsOf(int flight, Random random)
    {
        int type = flight % OffsetsDb.Length;
        int side = !Uneven || random.NextDouble() < 0.2 ? random.Next(2) : type % 2;
        double sharedDb = Normal.Sample(random, 0, SharedDb * (0.7 + 0.15 * type));
        foreach (int station in Enumerable.Range(3 * side, 3).Where(_ => random.NextDouble() < 0.8))
        {
            double modelDb = 85 + Normal.Sample(random, 0, 0.5);
            yield return Findings.Row with
            {
                Type = $"T{type}",
                Station = $"S{station}",
                FlightNo = flight,
                MatchNo = 6 * flight + station,
                DistanceM = 500,
                ElevationDeg = 10 + 15 * station,
                ModelSelDb = modelDb,
                MeasuredSelDb =
                    modelDb - OffsetsDb[type] - StationsDb[station] - sharedDb - Normal.Sample(random, 0, 0.8),
            };
        }
    }
}
