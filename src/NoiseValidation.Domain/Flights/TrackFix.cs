namespace NoiseValidation.Domain.Flights;

/// <summary>What a track's altitude is measured from. The numbers are stored.</summary>
internal enum AltitudeReference : byte
{
    Pressure = 0,
    SeaLevel = 1,
    AboveAirport = 2,

    /// <summary>The source says only that the aircraft is on the ground.</summary>
    OnGround = 3,

    /// <summary>Barometric, and set to the day's sea-level pressure, but not corrected for temperature.</summary>
    Qnh = 4,
}

/// <summary>One reported position.</summary>
/// <param name="Flight">The user's label, which may recur.</param>
/// <param name="Type">The ICAO type designator, or empty.</param>
internal readonly record struct TrackFix(
    string Flight,
    double Time,
    GeoPoint Position,
    double AltitudeM,
    AltitudeReference Reference,
    string Type,
    string Callsign,
    SourceLine Source
)
{
    /// <summary>The transponder's, as six hexadecimal digits; or empty.</summary>
    public string Address { get; init; } = "";
}
