namespace NoiseValidation.Results.Matches;

internal sealed record DayCounts
{
    public int Flights { get; init; }

    /// <summary>The flights that pass at least one station.</summary>
    public int FlightsPassing { get; init; }

    public int Passes { get; init; }

    public int Events { get; init; }

    public static DayCounts operator +(DayCounts a, DayCounts b) =>
        new()
        {
            Flights = a.Flights + b.Flights,
            FlightsPassing = a.FlightsPassing + b.FlightsPassing,
            Passes = a.Passes + b.Passes,
            Events = a.Events + b.Events,
        };
}
