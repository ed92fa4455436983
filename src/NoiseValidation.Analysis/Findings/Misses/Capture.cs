using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Correlation;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>How well a station hears one type's passes.</summary>
/// <param name="Heard">The passes that gave an event clear of the background.</param>
/// <param name="Missed">The others.</param>
/// <param name="MissedLikeHeard">The sum, over those heard, of the share missed among passes of like geometry.</param>
internal sealed record CapturedPasses(
    string Station,
    Operation Operation,
    string Type,
    double Heard,
    double Missed,
    double MissedLikeHeard
)
{
    /// <summary>The share missed among passes like the heard ones.</summary>
    public double MissedShare => MissedLikeHeard / Math.Max(1, Heard);
}

/// <summary>
/// How many passes a monitor misses for being too quiet. What it does hear is then louder than the traffic was, and a
/// model looks too quiet. Passes are compared with others of like geometry, so that those which are simply too far
/// away do not count as missed.
/// </summary>
internal sealed class Capture : Finding<CapturedPasses>
{
    private const double BandDb = 5;

    /// <summary>A vendor's list that has no event for this long on either side of a pass was probably down.</summary>
    public const double OutageS = 1800;

    /// <summary>A type with few passes leans on the others, as if they were this many more of its own.</summary>
    private const double BorrowedPasses = 2;

    private static readonly Topic<Key, Sums> Topic = new("capture");

    /// <summary>
    /// The most that the mean of a normal error can shift when a share is cut off, given the scatter of what is left
    /// (equation 14 of docs/methods/statistics.md).
    /// </summary>
    public static double HiddenDb(double missedShare, double scatterDb)
    {
        if (missedShare < 1e-6)
        {
            return 0;
        }

        double cut = Normal.InvCDF(0, 1, Math.Min(missedShare, 0.99));
        double shift = Normal.PDF(0, 1, cut) / (1 - Normal.CDF(0, 1, cut));
        double scatterLeft = Math.Sqrt(1 + cut * shift - shift * shift);
        return scatterDb * shift / scatterLeft;
    }

    public override void Count(DayFacts day, Tally tally)
    {
        var listedTimes = day
            .Events.Where(heard => heard.BackgroundDb is null)
            .ToLookup(heard => heard.Station, heard => heard.Time);
        var recorded = day.Recorded.ToLookup(span => span.Station, span => span.Period);
        bool WasListening(PassRow pass) =>
            recorded[pass.Station].Any(period => period.Contains(pass.HeardTime))
            || listedTimes[pass.Station].Any(time => Math.Abs(time - pass.HeardTime) < OutageS);

        // With a wrong clock, a pass has an event or not by chance.
        foreach (var pass in day.Passes.Where(pass => pass is { Basis: Basis.Track, ClockErrorS: null }))
        {
            bool matched = pass.Status == MatchStatus.Matched;
            if (matched || (pass.Status == MatchStatus.NoEvent && WasListening(pass)))
            {
                bool heard = matched && !pass.Flags.Contains(EventFlag.LowMargin);
                tally.Add(
                    Topic,
                    new(pass.Station, pass.Operation, pass.Type, BandOf(pass)),
                    new(Heard: heard ? 1 : 0, Missed: heard ? 0 : 1)
                );
            }
        }
    }

    protected override IEnumerable<CapturedPasses> Conclude(Conclusions known)
    {
        var entries = known.Tally.Read(Topic);
        var allTypes = entries
            .GroupBy(entry => entry.Key with { Type = Pooled.All })
            .ToDictionary(band => band.Key, band => band.Total());
        double MissedShare(Entry<Key, Sums> band)
        {
            var all = allTypes[band.Key with { Type = Pooled.All }];
            return (band.Sums.Missed + BorrowedPasses * (all.Missed / all.Passes))
                / (band.Sums.Passes + BorrowedPasses);
        }

        foreach (var bands in entries.GroupBy(entry => entry.Key with { Band = 0 }))
        {
            var total = bands.Total();
            yield return new(
                bands.Key.Station,
                bands.Key.Operation,
                bands.Key.Type,
                total.Heard,
                total.Missed,
                MissedLikeHeard: bands.Sum(band => band.Sums.Heard * MissedShare(band))
            );
        }
    }

    /// <summary>The band of the loudness that the pass's geometry alone gives.</summary>
    public static int BandOf(PassRow pass)
    {
        var (sine, cosine) = Math.SinCos(Units.Radians(pass.ElevationDeg));
        var lineOfSight = new Point3(cosine, 0, sine) * pass.DistanceM;
        return (int)Math.Floor(Audibility.LevelDb(lineOfSight) / BandDb);
    }

    /// <param name="Band">Of the loudness that the pass's geometry alone gives.</param>
    private sealed record Key(string Station, Operation Operation, string Type, int Band);

    private readonly record struct Sums(double Heard, double Missed)
    {
        public double Passes => Heard + Missed;
    }
}
