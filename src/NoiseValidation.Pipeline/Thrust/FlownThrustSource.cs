using System.Collections.Concurrent;
using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>A flight's thrust, or why a source has none for it.</summary>
internal sealed record FoundThrust(FlownThrust? Thrust, string Lack = "")
{
    public static FoundThrust None(string lack) => new(Thrust: null, lack);
}

/// <summary>
/// A source that knows the thrust all along a flight. It is found once, for all of that flight's passes.
/// </summary>
internal abstract class FlownThrustSource(ModelInputs served, FanSpeedSource n1Source) : IThrustSource
{
    public string Name => served.Thrust;

    public Load<Func<Flight, FoundThrust>> Finder(DayInputs inputs)
    {
        var loadTracks = FlownTracks.Of(inputs);
        var loadFinder = OnTracks(inputs);
        return () =>
        {
            var tracks = loadTracks();
            var find = loadFinder();
            return flight => tracks.Of(flight) is { } track ? find(track) : FoundThrust.None(FlownTracks.NoRunway);
        };
    }

    public Load<ThrustOfPass> Prepare(DayInputs inputs)
    {
        var loadFinder = Finder(inputs);
        return () =>
        {
            var find = loadFinder();
            ConcurrentDictionary<(int Number, string Type), FoundThrust> found = [];
            return (flight, match) =>
                AtPass(
                    match is null
                        ? find(flight)
                        : found.GetOrAdd((flight.Number, flight.Details.Type), _ => find(flight)),
                    match?.ClosestTime
                );
        };
    }

    protected abstract Load<Func<FlownTrack, FoundThrust>> OnTracks(DayInputs inputs);

    protected virtual IThrust AtPass(FoundThrust found, double? closestTime) =>
        found.Thrust is { } thrust ? new FlownPassThrust(thrust, closestTime, n1Source) : new NoThrust(found.Lack);
}

/// <param name="ClosestTime">Null for the whole flight.</param>
internal sealed record FlownPassThrust(FlownThrust Flown, double? ClosestTime, FanSpeedSource Source) : IThrust
{
    public double? N1Pct { get; } = ClosestTime is { } time && Flown.Covers(time) ? Flown.N1PctAt(time) : null;

    public FanSpeedSource N1Source => N1Pct is null ? FanSpeedSource.None : Source;

    public IReadOnlyList<string> StandIns => [.. Flown.StandInsAround(ClosestTime)];

    public ThrustSeries Along(FlyingAircraft aircraft) => Flown.For(aircraft, ClosestTime);
}
