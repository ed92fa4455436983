using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>What a station heard and missed of one type's passes in one band of <see cref="Loudness"/>.</summary>
/// <param name="Levels">The maxima of the heard ones that have no flag.</param>
/// <param name="LoudnessDb">The sum of those passes' <see cref="Loudness"/>.</param>
/// <param name="Heard">The passes that gave an event clear of the background.</param>
/// <param name="Missed">The others. A list has none of those.</param>
internal sealed record CapturedPasses(PassKey Key, Moments Levels, double LoudnessDb, double Heard, double Missed);

/// <param name="Band">Of the <see cref="Loudness"/>.</param>
internal sealed record PassKey(Basis Basis, string Station, Operation Operation, string Type, int Band);

/// <summary>Counts the passes that each monitor heard and missed. No model has a say in this.</summary>
internal sealed class Capture : Finding<CapturedPasses>
{
    /// <summary>A vendor's list that has no event for this long on either side of a pass was probably down.</summary>
    public const double OutageS = 1800;

    /// <summary>An SEL less this stands in for a maximum that is not listed.</summary>
    private const double SelOverMaximumDb = 10;

    private static readonly Topic<PassKey, Sums> Topic = new("capture");

    /// <summary>The level by which a monitor hears a pass or not.</summary>
    public static double? LevelOf(double? lamaxDb, double? selDb) => lamaxDb ?? selDb - SelOverMaximumDb;

    /// <summary>Whether a pass's level tells of its monitor's threshold.</summary>
    public static bool IsClean(PassRow pass) =>
        pass is { Status: MatchStatus.Matched, ClockErrorS: null, Flags.Count: 0 };

    /// <summary>The selected passes, of the tracks and of the lists.</summary>
    public static IEnumerable<PassRow> Selected(DayFacts day) =>
        day.Passes.Where(pass => pass.Basis == Basis.Track).Concat(day.Listed.Where(day.Admits));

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
        foreach (var pass in Selected(day).Where(pass => pass.ClockErrorS is null))
        {
            if (pass.Status == MatchStatus.Matched || (pass.Status == MatchStatus.NoEvent && WasListening(pass)))
            {
                double loudnessDb = Loudness.Of(pass.DistanceM, pass.ElevationDeg);
                var key = new PassKey(pass.Basis, pass.Station, pass.Operation, pass.Type, Loudness.BandOf(loudnessDb));
                tally.Add(Topic, key, Sums.Of(pass, loudnessDb));
            }
        }
    }

    protected override IEnumerable<CapturedPasses> Conclude(Conclusions known)
    {
        foreach (var (key, sums) in known.Tally.Read(Topic))
        {
            yield return new(key, sums.Levels, sums.LoudnessDb, sums.Heard, sums.Missed);
        }
    }

    private readonly record struct Sums(Moments Levels, double LoudnessDb, double Heard, double Missed)
    {
        public static Sums Of(PassRow pass, double loudnessDb)
        {
            bool isHeard = pass.Status == MatchStatus.Matched && !pass.Flags.Contains(EventFlag.LowMargin);
            var level = IsClean(pass) ? Moments.Of(LevelOf(pass.LamaxDb, pass.SelDb)) : default;
            return new(level, level.N * loudnessDb, Heard: isHeard ? 1 : 0, Missed: isHeard ? 0 : 1);
        }
    }
}
