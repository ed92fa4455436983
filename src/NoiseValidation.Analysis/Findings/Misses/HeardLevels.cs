using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>The maxima of one station's clean events of one operation, in narrow bins.</summary>
/// <param name="Bins">Of the selected passes.</param>
/// <param name="FloorDb">The lowest level that the station hears, of any pass.</param>
/// <param name="FloorEvents">How many events that rests on.</param>
internal sealed record LevelSpread(
    Basis Basis,
    string Station,
    Operation Operation,
    IReadOnlyList<Moments> Bins,
    double FloorDb,
    double FloorEvents
);

/// <summary>How the heard levels are spread. A threshold shows in that as an edge.</summary>
internal sealed class HeardLevels : Finding<LevelSpread>
{
    private const double BinDb = 0.5;

    /// <summary>This share of a station's events may lie under its floor, as strays.</summary>
    private const double StrayShare = 0.005;

    private static readonly Topic<Key, Sums> Topic = new("heard levels");

    public override void Count(DayFacts day, Tally tally)
    {
        var passes = day.Passes.Where(pass => pass.Basis == Basis.Track).Concat(day.Listed);
        foreach (var pass in passes.Where(Capture.IsClean))
        {
            if (Capture.LevelOf(pass.LamaxDb, pass.SelDb) is { } levelDb)
            {
                var level = Moments.Of(levelDb);
                tally.Add(
                    Topic,
                    new(pass.Basis, pass.Station, pass.Operation, (int)Math.Floor(levelDb / BinDb)),
                    new(All: level, Selected: day.Admits(pass) ? level : default)
                );
            }
        }
    }

    protected override IEnumerable<LevelSpread> Conclude(Conclusions known)
    {
        foreach (var station in known.Tally.Read(Topic).GroupBy(bin => (bin.Key.Basis, bin.Key.Station)))
        {
            double floorDb = FloorDb(station);
            foreach (var bins in station.Where(bin => bin.Sums.Selected.N > 0).GroupBy(bin => bin.Key.Operation))
            {
                yield return new(
                    station.Key.Basis,
                    station.Key.Station,
                    bins.Key,
                    [.. bins.Select(bin => bin.Sums.Selected)],
                    floorDb,
                    FloorEvents: station.Total().All.N
                );
            }
        }
    }

    /// <summary>The lower edge of the first bin past the strays, as if its levels were evenly spread.</summary>
    private static double FloorDb(IEnumerable<Entry<Key, Sums>> bins)
    {
        var ascending = bins.GroupBy(bin => bin.Key.Bin).OrderBy(bin => bin.Key).Select(bin => bin.Total().All);
        double strays = StrayShare * bins.Total().All.N;
        double passed = 0;
        var lowest = ascending.First(bin => (passed += bin.N) > strays);
        return lowest.Sum / lowest.N - Math.Sqrt(3) * (lowest.Sd ?? 0);
    }

    private sealed record Key(Basis Basis, string Station, Operation Operation, int Bin);

    private readonly record struct Sums(Moments All, Moments Selected);
}
