namespace NoiseValidation.Formats.Reading;

/// <summary>What a file's altitudes are measured from. Each is read into an <see cref="AltitudeReference"/>.</summary>
internal enum AltitudeDatum
{
    [Word("pressure")]
    Pressure,

    /// <summary>Barometric, from an altimeter that is set to the day's sea-level pressure.</summary>
    [Word("qnh")]
    Qnh,

    /// <summary>The true height above it.</summary>
    [Word("sea-level")]
    SeaLevel,

    /// <summary>That of WGS 84, as satellite navigation gives it.</summary>
    [Word("ellipsoid")]
    Ellipsoid,

    [Word("above-airport")]
    AboveAirport,
}

internal enum AltitudeUnit
{
    [Word("ft")]
    Feet,

    [Word("m")]
    Metres,

    /// <summary>Hundreds of feet.</summary>
    [Word("fl")]
    FlightLevel,
}
