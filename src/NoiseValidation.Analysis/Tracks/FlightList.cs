namespace NoiseValidation.Analysis.Tracks;

/// <summary>What the flight lists say of a label.</summary>
/// <param name="HasSeveralTypes">Its rows give different aircraft types, so the details have none.</param>
internal sealed record ListedFlight(FlightDetails Details, bool HasSeveralTypes);

/// <summary>Looks up what the flight lists declare for a label on a day.</summary>
internal sealed class FlightList(IEnumerable<FlightDetails> entries)
{
    private readonly ILookup<string, FlightDetails> byLabel = entries.ToLookup(
        entry => entry.Flight,
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>
    /// The rows for the label, merged; those dated that day if there are any. Where two rows disagree the field is left
    /// unknown, since either could be the right one.
    /// </summary>
    public ListedFlight Find(string label, DateOnly day)
    {
        FlightDetails[] dated = [.. byLabel[label].Where(entry => entry.Date == day)];
        var rows = dated.Length > 0 ? dated : [.. byLabel[label].Where(entry => entry.Date is null)];

        T Agreed<T>(Func<FlightDetails, T> read, T unknown) => AgreedBy(rows, read, unknown);

        var details = new FlightDetails
        {
            Flight = label,
            Type = Agreed(row => row.Type, ""),
            Callsign = Agreed(row => row.Callsign, ""),
            Airframe = Agreed(row => row.Airframe, ""),
            Engine = Agreed(row => row.Engine, ""),
            Airline = Agreed(row => row.Airline, ""),
            Operation = Agreed(row => row.Operation, Operation.Unknown),
            Runway = Agreed(row => row.Runway, ""),
            Procedure = Agreed(row => row.Procedure, ""),
            DestinationKm = Agreed(row => row.DestinationKm, null),
            WeightKg = Agreed(row => row.WeightKg, null),
            TakeoffThrustPct = Agreed(row => row.TakeoffThrustPct, null),
            Source = rows.Length > 0 ? rows[0].Source : new("", 0),
        };
        bool givesType = Array.Exists(rows, row => row.Type.Length > 0);
        return new(details, HasSeveralTypes: givesType && details.Type.Length == 0);
    }

    /// <summary>What all the rows say that know the field.</summary>
    private static T AgreedBy<T>(FlightDetails[] rows, Func<FlightDetails, T> read, T unknown)
    {
        var comparer = EqualityComparer<T>.Default;
        var agreed = unknown;
        foreach (var row in rows)
        {
            var value = read(row);
            if (comparer.Equals(agreed, unknown))
            {
                agreed = value;
            }
            else if (!comparer.Equals(value, unknown) && !comparer.Equals(value, agreed))
            {
                return unknown;
            }
        }

        return agreed;
    }
}
