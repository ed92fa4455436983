namespace NoiseValidation.Domain.Airports;

/// <summary>A noise monitor at one position. One that has moved has several of these.</summary>
/// <param name="HeightM">The microphone's, above the ground.</param>
/// <param name="ElevationM">The ground's, above sea level; null for the airport's.</param>
/// <param name="ThresholdDb">The level above which the monitor records an event.</param>
internal sealed record Station(
    string Name,
    GeoPoint Position,
    double HeightM,
    double? ElevationM,
    double? ThresholdDb,
    string Ground,
    SourceLine Source
)
{
    /// <summary>The first local day at this position; null if it has always been there.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last local day at this position; null if it is still there.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Those days as times. A reader does not know the time zone, and leaves this endless.</summary>
    public Period Holds { get; init; } = Period.Always;

    /// <summary>False for one that only an event list names. Its position is then that of the airport.</summary>
    public bool IsPlaced { get; init; } = true;

    /// <summary>A station at the airport, with its microphone at the 6 m that ISO 20906 asks for.</summary>
    public static Station Unplaced(string name, GeoPoint airport, SourceLine source) =>
        new(name, airport, HeightM: 6, ElevationM: null, ThresholdDb: null, Ground: "", source) { IsPlaced = false };

    public bool HoldsOn(DateOnly day) => !(day < From || day > To);
}
