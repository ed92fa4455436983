using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Pipeline.Audio;

/// <summary>The passes in and around one day, from which each clip's flyovers are picked.</summary>
internal sealed class DayOfClips(
    Airport airport,
    IEnumerable<FlownPass> flown,
    IEnumerable<NoiseEvent> heard,
    WeatherSeries weather
)
{
    /// <summary>A pass is drowned out by one within this time that is less than half as far away.</summary>
    private const double TogetherS = 40;

    private readonly ILookup<string, FlownPass> passes = flown
        .OrderBy(pass => pass.Match.HeardTime)
        .ToLookup(pass => pass.Match.Station);

    /// <summary>The events with their levels, which a match does not carry.</summary>
    private readonly ILookup<(string Station, double Time), NoiseEvent> events = heard.ToLookup(found =>
        (found.Station, found.Time)
    );

    private readonly StationNames names = new(airport.Stations.Select(station => station.Name));

    /// <summary>The listed name of its station; null if it has none.</summary>
    public string? StationOf(AudioClip clip) => names.Find(clip.Station);

    /// <summary>Why a clip can hold no flyover, whatever flew; null if it can.</summary>
    public string? WhyUnplaced(AudioClip clip)
    {
        if (StationOf(clip) is not { } station)
        {
            return "its station is not in the stations file";
        }

        bool isInPlace = airport.SiteAt(station, clip.Start).Holds.Contains(clip.Start);
        return isInPlace ? null : "it is outside its station's from and to dates";
    }

    /// <summary>The flyovers whose closest approach can lie in the clip, whatever the clocks' offset.</summary>
    public List<ClipPass> PassesIn(AudioClip clip, double durationS)
    {
        if (StationOf(clip) is not { } station)
        {
            return [];
        }

        var span = new Period(clip.Start, clip.Start + durationS).Widened(TrackedPass.MaxClockOffsetS);
        var near = passes[station].Where(pass => span.Widened(TogetherS).Contains(pass.Match.HeardTime)).ToList();
        List<ClipPass> inClip = [];
        foreach (var (flight, match) in near.Where(pass => span.Contains(pass.Match.HeardTime)))
        {
            if (match.Status == MatchStatus.Matched || !near.Exists(other => Drowns(other.Match, match)))
            {
                var withLevels = match.Event is { } found ? events[(found.Station, found.Time)].FirstOrDefault() : null;
                inClip.Add(
                    new(
                        clip,
                        flight.TypedBy(match),
                        match,
                        withLevels,
                        airport.Microphone(airport.SiteAt(station, match.HeardTime)),
                        weather.At(match.ClosestTime)
                    )
                );
            }
        }

        return inClip;
    }

    private static bool Drowns(Match loud, Match quiet) =>
        Math.Abs(loud.HeardTime - quiet.HeardTime) < TogetherS && 2 * loud.DistanceM < quiet.DistanceM;
}
