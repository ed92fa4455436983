namespace NoiseValidation.Analysis.Lists;

/// <summary>One aircraft's events within minutes of each other, in order of time.</summary>
internal sealed record ListedMovement(List<NoiseEvent> Events)
{
    /// <summary>An aircraft passes the next monitor sooner than this, and comes round again later.</summary>
    private const double LongestGapS = 300;

    public double Time => Events[0].Time;

    /// <summary>The first that any of its events gives.</summary>
    public Operation Operation =>
        Events.Select(heard => heard.Listing.Operation).FirstOrDefault(operation => operation != Operation.Unknown);

    public string Address =>
        Events.Select(heard => heard.Listing.Address).FirstOrDefault(address => address.Length > 0, "");

    public static bool HasGeometry(NoiseEvent heard) => heard.Listing is { DistanceM: not null, HeightM: not null };

    /// <summary>
    /// Those that begin in a period, in order of time. An event that names no aircraft is a movement by itself.
    /// </summary>
    /// <param name="events">Also those around the period.</param>
    public static List<ListedMovement> In(Period period, IEnumerable<NoiseEvent> events)
    {
        List<ListedMovement> movements = [];
        Dictionary<string, ListedMovement> latest = new(StringComparer.OrdinalIgnoreCase);
        foreach (
            var heard in events.OrderBy(heard => heard.Time).ThenBy(heard => heard.Station, StringComparer.Ordinal)
        )
        {
            var names = NamesOf(heard.Listing).ToList();
            var movement = names
                .Select(name => latest.GetValueOrDefault(name))
                .FirstOrDefault(earlier => earlier?.GoesOnWith(heard) is true);
            if (movement is null)
            {
                movement = new([]);
                movements.Add(movement);
            }

            movement.Events.Add(heard);
            names.ForEach(name => latest[name] = movement);
        }

        return movements.FindAll(movement => period.Contains(movement.Time));
    }

    /// <summary>The address comes first, since labels are shared and change.</summary>
    private static IEnumerable<string> NamesOf(EventListing listing)
    {
        if (listing.Address.Length > 0)
        {
            yield return FlightDetails.LabelOf(listing.Address);
        }

        if (listing.Flight.Length > 0)
        {
            yield return listing.Flight;
        }
    }

    private bool GoesOnWith(NoiseEvent next)
    {
        var listing = next.Listing;
        bool isOtherAircraft = listing.Address.Length > 0 && Address.Length > 0 && listing.Address != Address;
        bool isOtherOperation =
            listing.Operation != Operation.Unknown && Operation != Operation.Unknown && listing.Operation != Operation;
        return next.Time - Events[^1].Time <= LongestGapS && !isOtherAircraft && !isOtherOperation;
    }
}
