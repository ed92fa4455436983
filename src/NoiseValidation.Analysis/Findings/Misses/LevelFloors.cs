using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

internal sealed record UnderFloor(string Station, Operation Operation, string Type, double Heard, double MissedShare)
    : IListedShare;

/// <summary>
/// A monitor lists nothing under some level. Where a type's levels crowd against that floor, a normal distribution that
/// is cut off there tells how many lie under it. Passes are compared with others of like geometry.
/// </summary>
internal sealed class LevelFloors : Finding<UnderFloor>
{
    private const double BinDb = 0.25;

    /// <summary>This share of a station's events may lie under its floor, as strays.</summary>
    private const double StrayShare = 0.01;

    /// <summary>With fewer events, a station's lowest says nothing of a floor.</summary>
    private const int FewestEvents = 30;

    /// <summary>No type's flights are more alike than this.</summary>
    private const double LeastScatterDb = 1;

    /// <summary>The cut is searched within this many standard deviations of the mean.</summary>
    private const double FarthestCut = 5;

    private static readonly Topic<BinKey, Occurrences> Bins = new("listed levels");
    private static readonly Topic<CellKey, Moments> Cells = new("listed cells");

    /// <summary>
    /// The share of a normal distribution that was cut off, if the rest has its mean this far over the cut.
    /// </summary>
    /// <param name="excess">In standard deviations of the whole.</param>
    public static double ShareUnder(double excess)
    {
        static double ExcessAt(double cut) => Normal.PDF(0, 1, cut) / (1 - Normal.CDF(0, 1, cut)) - cut;

        double low = -FarthestCut;
        double high = FarthestCut;
        while (high - low > 1e-3)
        {
            double middle = (low + high) / 2;
            (low, high) = ExcessAt(middle) > excess ? (middle, high) : (low, middle);
        }

        return Normal.CDF(0, 1, low);
    }

    public override void Count(DayFacts day, Tally tally)
    {
        static double? LevelOf(PassRow pass) => pass.LamaxDb ?? pass.SelDb;

        foreach (
            var (bin, events) in day.Listed.CountBy(pass => new BinKey(
                pass.Station,
                (int)Math.Floor(LevelOf(pass) / BinDb ?? 0)
            ))
        )
        {
            tally.Add(Bins, bin, new(events));
        }

        var clean = day.Listed.Where(pass => pass.Flags.Count == 0 && day.Admits(pass));
        foreach (
            var cell in clean.GroupBy(pass => new CellKey(
                pass.Station,
                pass.Operation,
                pass.Type,
                Capture.BandOf(pass)
            ))
        )
        {
            tally.Add(Cells, cell.Key, Moments.Of(cell, LevelOf));
        }
    }

    protected override IEnumerable<UnderFloor> Conclude(Conclusions known)
    {
        var floors = known.Tally.Read(Bins).GroupBy(bin => bin.Key.Station).ToDictionary(bins => bins.Key, FloorDb);
        var cells = known.Tally.Read(Cells);
        var scatters = cells.GroupBy(cell => cell.Key.Operation).ToDictionary(alike => alike.Key, ScatterDb);
        foreach (var bands in cells.GroupBy(cell => cell.Key with { Band = 0 }))
        {
            var key = bands.Key;
            double MissedShare(Moments levels) =>
                floors[key.Station] is { } floorDb
                    ? ShareUnder((levels.Sum / levels.N - floorDb) / scatters[key.Operation])
                    : 0;

            double heard = bands.Total().N;
            yield return new(
                key.Station,
                key.Operation,
                key.Type,
                heard,
                bands.Sum(band => band.Sums.N * MissedShare(band.Sums)) / heard
            );
        }
    }

    /// <summary>Null where the station has too few events to tell.</summary>
    private static double? FloorDb(IEnumerable<Entry<BinKey, Occurrences>> bins)
    {
        var ascending = bins.OrderBy(bin => bin.Key.Bin).ToList();
        double events = ascending.Total().N;
        double under = 0;
        foreach (var (key, bin) in ascending)
        {
            under += bin.N;
            if (events >= FewestEvents && under > StrayShare * events)
            {
                return key.Bin * BinDb;
            }
        }

        return null;
    }

    /// <summary>The standard deviation of a level about its cell's mean, from all of an operation's cells.</summary>
    private static double ScatterDb(IEnumerable<Entry<CellKey, Moments>> cells)
    {
        double freedom = cells.Sum(cell => cell.Sums.N - 1);
        return Math.Max(LeastScatterDb, Math.Sqrt(cells.Sum(cell => cell.Sums.Scatter) / Math.Max(1, freedom)));
    }

    private sealed record BinKey(string Station, int Bin);

    private sealed record CellKey(string Station, Operation Operation, string Type, int Band);
}
