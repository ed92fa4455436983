namespace NoiseValidation.Domain.Events;

/// <summary>What a vendor's list says of the flight behind an event. Empty text and null mean unknown.</summary>
internal sealed record EventListing
{
    public static EventListing None { get; } = new();

    public string Flight { get; init; } = "";

    /// <summary>The transponder's, as six hexadecimal digits.</summary>
    public string Address { get; init; } = "";

    public string Registration { get; init; } = "";
    public Operation Operation { get; init; }

    public string Runway { get; init; } = "";

    /// <summary>Slant, at closest approach.</summary>
    public double? DistanceM { get; init; }

    /// <summary>There, above the microphone.</summary>
    public double? HeightM { get; init; }

    public ListingDoubt Doubt { get; init; }

    /// <summary>The listing of an event that is listed twice. The rows may give it to different flights.</summary>
    public EventListing MergedWith(EventListing other)
    {
        static bool Differ(string one, string another) =>
            one.Length > 0 && another.Length > 0 && !one.Equals(another, StringComparison.OrdinalIgnoreCase);

        if (Differ(Flight, other.Flight) || Differ(Address, other.Address))
        {
            return this with { Doubt = ListingDoubt.SeveralFlights };
        }

        if (Differ(Runway, other.Runway))
        {
            return this with { Doubt = ListingDoubt.SeveralRunways };
        }

        return this == None ? other : this;
    }
}

/// <summary>The numbers are stored.</summary>
internal enum ListingDoubt
{
    None = 0,
    SeveralFlights = 1,

    /// <summary>Or both a landing and a take-off.</summary>
    SeveralRunways = 2,
}
