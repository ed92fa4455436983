namespace NoiseValidation.Domain.Flights;

/// <summary>What a flight, and with it each of its passes, is known from.</summary>
internal enum Basis
{
    [Word("track")]
    Track,

    /// <summary>A vendor's event list, which has no path.</summary>
    [Word("list")]
    List,
}
