using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Models.Paths;

/// <summary>One flight passing one microphone.</summary>
/// <param name="RunwayHeightM">The z of the runway, from which prescribed heights count.</param>
/// <param name="ClosestTime">When the aircraft was closest.</param>
internal sealed record Flyover(
    Flight Flight,
    double RunwayHeightM,
    Point3 Microphone,
    double ClosestTime,
    WeatherPeriod? Weather
)
{
    public const double FullReachS = 180;

    /// <summary>The pass is calculated over this long before and after closest approach.</summary>
    public double ReachS { get; init; } = FullReachS;

    /// <summary>The airport's, above sea level.</summary>
    public double ElevationM { get; init; }

    /// <summary>Null where only the microphone's place is known.</summary>
    public Station? Station { get; init; }

    /// <summary>A measured profile of the atmosphere that holds at the time.</summary>
    public LayeredAtmosphere? Sounding { get; init; }

    /// <summary>
    /// False for a listed pass whose direction and side are arbitrary, so that the wind cannot be used.
    /// </summary>
    public bool KnowsCourse { get; init; } = true;

    /// <summary>Where the hybrid notes the parts of the sound field that it still lacks.</summary>
    public FieldOrders? Orders { get; init; }

    /// <summary>Whether a physical method is to keep each step's bands.</summary>
    public bool KeepsBands { get; init; }

    public Air Air => Air.At(Weather, ElevationM);

    public bool KnowsAbsorption => Air.GivesAbsorption(Weather);

    /// <summary>
    /// The distance of the closest point along the flown track, from the start of roll or the threshold.
    /// </summary>
    public double ClosestDistanceM => Flight.Path.DistanceAt(ClosestTime);

    public FlightConditions Day => FlightConditions.Of(Air, KnowsCourse ? Weather : null, Flight);

    /// <summary>
    /// Where on a profile the aircraft is at closest approach. A listed one is where the profile has its height.
    /// </summary>
    public double DistanceOn(IProfile profile) =>
        Flight.Basis == Basis.List
            ? ProfileHeights.DistanceAt(profile, Flight.Path.PositionAt(ClosestTime).Z - RunwayHeightM)
            : ClosestDistanceM;
}
