namespace NoiseValidation.Analysis.Lists;

/// <summary>
/// Tells from a list's durations whether its SELs can run 10 dB down, where the pipeline file does not say. The nearest
/// passes show that best, since they fall 10 dB long before they reach the background.
/// </summary>
internal static class ListedWindows
{
    /// <summary>A file's day with fewer clean events keeps the usual window.</summary>
    private const int FewestEvents = 5;

    /// <summary>The nearest of them decide, to this share.</summary>
    private const double NearShare = 0.25;

    /// <summary>
    /// By spreading alone a level is 10 dB down at three times the closest distance on either side. Absorption and
    /// directivity only shorten that.
    /// </summary>
    private const double DistancesWithin10Db = 6;

    /// <summary>An airliner lands no slower over the ground.</summary>
    private const double SlowestMps = 60;

    /// <summary>For the meter's time weighting, and for rounding.</summary>
    private const double SlackS = 5;

    /// <summary>
    /// The same matches. Those of a list whose events last too long have the window of their duration.
    /// </summary>
    public static List<Match> Told(List<Match> matches)
    {
        var tooLong = matches
            .Where(match => match is { Status: MatchStatus.Matched, Flags.Count: 0 } && IsUntold(match.Event))
            .GroupBy(match => match.Event?.Source.File)
            .Where(LastTooLong)
            .Select(file => file.Key)
            .ToHashSet();
        return matches.ConvertAll(match =>
            match.Event is { } heard && IsUntold(heard) && tooLong.Contains(heard.Source.File)
                ? match with
                {
                    Event = heard with { Window = SelWindow.Duration },
                }
                : match
        );
    }

    private static bool IsUntold(NoiseEvent? heard) => heard is { Window: SelWindow.Unknown, DurationS: not null };

    private static bool LastTooLong(IEnumerable<Match> ofFile)
    {
        var byDistance = ofFile.OrderBy(match => match.DistanceM).ToList();
        var near = byDistance[..(int)Math.Ceiling(NearShare * byDistance.Count)];
        int tooLong = near.Count(match =>
            match.Event?.DurationS > DistancesWithin10Db * match.DistanceM / SlowestMps + SlackS
        );
        return byDistance.Count >= FewestEvents && 2 * tooLong > near.Count;
    }
}
