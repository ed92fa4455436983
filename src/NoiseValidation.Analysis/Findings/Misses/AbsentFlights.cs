namespace NoiseValidation.Analysis.Findings.Misses;

internal sealed record AbsentShare(string Station, Operation Operation, string Type, double Heard, double MissedShare)
    : IListedShare;

/// <summary>
/// A flight that other stations list on a route, and this one does not, was too quiet here or did not come by. The
/// route's loud flights show how often it is the second, and whatever a type lacks beyond that is put down to the
/// first.
/// </summary>
internal sealed class AbsentFlights : Finding<AbsentShare>
{
    /// <summary>
    /// A station is on a route if it lists this share of the loud flights. Elsewhere absence says nothing.
    /// </summary>
    private const double LeastOnRouteShare = 0.7;

    private const int FewestLoudFlights = 10;

    /// <summary>A type with few flights leans on the loud ones, as if they were this many more of its own.</summary>
    private const double BorrowedFlights = 4;

    private static readonly Topic<Key, Sums> Topic = new("absent flights");

    public override void Count(DayFacts day, Tally tally)
    {
        var times = day
            .Events.ToLookup(heard => heard.Station, heard => heard.Time)
            .ToDictionary(station => station.Key, station => station.Order().ToArray());
        foreach (var route in day.Listed.GroupBy(pass => (pass.Operation, pass.Runway)))
        {
            var usualDb = route
                .GroupBy(pass => pass.Station)
                .ToDictionary(
                    passes => passes.Key,
                    passes => Interpolation.Median(passes.Select(pass => pass.SelDb ?? 0))
                );
            foreach (var flight in route.GroupBy(pass => pass.FlightNo))
            {
                var first = flight.First();
                foreach (
                    string station in usualDb.Keys.Where(station =>
                        WasListening(times.GetValueOrDefault(station, []), first.HeardTime)
                    )
                )
                {
                    // Its loudness is judged without this station, so that it does not depend on being heard here.
                    double? louderDb = flight
                        .Where(pass => pass.Station != station)
                        .Average(pass => pass.SelDb - usualDb[pass.Station]);
                    if (louderDb is not null)
                    {
                        var key = new Key(station, first.Operation, first.Runway, first.Type);
                        tally.Add(
                            Topic,
                            key,
                            Sums.Of(
                                flight.FirstOrDefault(pass => pass.Station == station),
                                day.Admits,
                                isLoud: louderDb >= 0
                            )
                        );
                    }
                }
            }
        }
    }

    protected override IEnumerable<AbsentShare> Conclude(Conclusions known)
    {
        var entries = known.Tally.Read(Topic);
        var routes = entries
            .GroupBy(entry => entry.Key with { Type = Pooled.All })
            .ToDictionary(types => types.Key, types => types.Total());
        double MissedShare(Entry<Key, Sums> type)
        {
            var route = routes[type.Key with { Type = Pooled.All }];
            double passingShare = route.LoudHeard / Math.Max(1, route.Loud);
            if (route.Loud < FewestLoudFlights || passingShare < LeastOnRouteShare)
            {
                return 0;
            }

            double heardShare =
                (type.Sums.Heard + BorrowedFlights * passingShare) / (type.Sums.Flights + BorrowedFlights);
            return Math.Max(0, 1 - heardShare / passingShare);
        }

        foreach (
            var runways in entries
                .Where(entry => entry.Sums.Selected > 0)
                .GroupBy(entry => entry.Key with { Runway = "" })
        )
        {
            double selected = runways.Total().Selected;
            yield return new(
                runways.Key.Station,
                runways.Key.Operation,
                runways.Key.Type,
                selected,
                runways.Sum(runway => runway.Sums.Selected * MissedShare(runway)) / selected
            );
        }
    }

    /// <param name="times">Of the station's events, ascending.</param>
    private static bool WasListening(double[] times, double time) =>
        Interpolation.NextKnot(times, time - Capture.OutageS) < time + Capture.OutageS;

    private sealed record Key(string Station, Operation Operation, string Runway, string Type);

    /// <param name="Flights">That other stations list.</param>
    /// <param name="Heard">Of those, the ones that this station lists too.</param>
    /// <param name="Selected">Of those in turn, the ones within the selected distances.</param>
    private readonly record struct Sums(double Flights, double Heard, double Selected, double Loud, double LoudHeard)
    {
        /// <param name="here">The flight's pass at the station, if it has one.</param>
        public static Sums Of(PassRow? here, Func<PassRow, bool> admits, bool isLoud)
        {
            double heard = here is null ? 0 : 1;
            return new(
                Flights: 1,
                heard,
                Selected: here is not null && admits(here) ? 1 : 0,
                Loud: isLoud ? 1 : 0,
                LoudHeard: isLoud ? heard : 0
            );
        }
    }
}
