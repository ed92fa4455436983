using System.Runtime.InteropServices;
using NoiseValidation.Analysis.Tracks;

namespace NoiseValidation.Analysis.Lists;

/// <summary>
/// Gives each of a day's events its flight: that of its track, or else the one that the vendor lists.
/// </summary>
internal static class MeasuredEvents
{
    /// <param name="passes">Of the day's flights.</param>
    /// <returns>In the order of the events.</returns>
    public static List<MeasuredEvent> Of(
        IReadOnlyList<NoiseEvent> events,
        IEnumerable<PassRow> passes,
        FlightList list,
        DateOnly day
    )
    {
        // A track's pass comes before a listed one of the same event.
        var passOf = passes
            .Where(pass => pass.EventTime is not null)
            .OrderBy(pass => pass.Basis)
            .DistinctBy(pass => (pass.Station, pass.EventTime))
            .ToDictionary(pass => (pass.Station, Time: pass.EventTime ?? 0));
        var listed = Listed(events.Where(heard => !passOf.ContainsKey((heard.Station, heard.Time))), list, day);
        Dictionary<int, FlightDetails> flights = [];

        MeasuredEvent OfPass(NoiseEvent heard, PassRow pass)
        {
            ref var flight = ref CollectionsMarshal.GetValueRefOrAddDefault(flights, pass.FlightNo, out _);
            flight ??= pass.Details();
            return new(heard, pass.FlightNo, flight)
            {
                IsClean = pass is { Status: MatchStatus.Matched, ClockErrorS: null, Flags.Count: 0 },
            };
        }

        return
        [
            .. events.Select(heard =>
                passOf.TryGetValue((heard.Station, heard.Time), out var pass) ? OfPass(heard, pass) : listed[heard]
            ),
        ];
    }

    /// <summary>Their flights are numbered downward from -1, apart from the stored ones.</summary>
    private static Dictionary<NoiseEvent, MeasuredEvent> Listed(
        IEnumerable<NoiseEvent> events,
        FlightList list,
        DateOnly day
    )
    {
        Dictionary<NoiseEvent, MeasuredEvent> listed = new(ReferenceEqualityComparer.Instance);
        foreach (var (index, movement) in ListedMovement.In(Period.Always, events).Index())
        {
            var flight = ListedFlights.DetailsOf(movement, list, day);
            foreach (var heard in movement.Events)
            {
                listed[heard] = new(heard, FlightNo: -1 - index, flight)
                {
                    IsClean = heard is { Flags.Count: 0, Listing.Doubt: ListingDoubt.None },
                    IsUnexplained = heard.Levels is not null,
                };
            }
        }

        return listed;
    }
}
