namespace NoiseValidation.Results.Matches;

/// <summary>An event with all that is known of its flight, from a track or from the vendor's list.</summary>
/// <param name="FlightNo">The same for the events of one flight of the day.</param>
internal sealed record MeasuredEvent(NoiseEvent Event, int FlightNo, FlightDetails Flight)
{
    /// <summary>Whether its level is that of this flight alone.</summary>
    public required bool IsClean { get; init; }

    /// <summary>Whether it was found in a monitor's levels, and no track shows that it is an aircraft's.</summary>
    public bool IsUnexplained { get; init; }

    public double? LevelIn(Metric metric) =>
        metric switch
        {
            Metric.Sel => Event.SelDb,
            Metric.Lamax => Event.LamaxDb,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
}
