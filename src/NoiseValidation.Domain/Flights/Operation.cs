namespace NoiseValidation.Domain;

/// <summary>The words for what a flight does at the airport, as stored and exported.</summary>
internal static class Operation
{
    public const string Arrival = "arrival";
    public const string Departure = "departure";

    /// <summary>Airborne, but not seen to arrive or depart. It is never modelled, but can make an event ambiguous.</summary>
    public const string Overflight = "overflight";

    public static IReadOnlyList<string> AtRunway { get; } = [Arrival, Departure];
}
