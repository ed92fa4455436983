using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Flying;

/// <summary>
/// What a thrust source knows of one pass or one whole flight, before any method has chosen its aircraft.
/// </summary>
internal interface IThrust
{
    /// <summary>The fan speed at closest approach, if the source has one.</summary>
    double? N1Pct => null;
    FanSpeedSource N1Source => FanSpeedSource.None;

    /// <summary>What stood in for the source's own data.</summary>
    IReadOnlyList<string> StandIns => [];

    /// <summary>Why <see cref="Along"/> gives nothing, where it does not.</summary>
    string Lack => "";

    /// <exception cref="FlightException">The aircraft's data cannot turn it into a thrust.</exception>
    ThrustSeries? Along(FlyingAircraft aircraft);
}

/// <summary>What a source gives for a flight of which it knows nothing.</summary>
internal sealed record NoThrust(string Lack) : IThrust
{
    public ThrustSeries? Along(FlyingAircraft aircraft) => null;
}

/// <summary>The thrust that the aircraft's profile prescribes at each distance from the runway.</summary>
internal sealed class PrescribedThrust : IThrust
{
    public static PrescribedThrust Instance { get; } = new();

    public static ThrustAt Of(IProfile profile) => place => profile.ThrustAt(place.DistanceM);

    public ThrustSeries Along(FlyingAircraft aircraft) =>
        new(Of(aircraft.Prescribed.Profile), StandIns: []) { IsPrescribed = true };
}
