using MathNet.Numerics.Distributions;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>
/// How many of a type's flights on one route a station's list lacks, going by the other stations' lists.
/// </summary>
/// <param name="LoudnessDb">The mean <see cref="Loudness"/> of the route there.</param>
/// <param name="Listed">Its selected events of the type.</param>
/// <param name="Witnessed">Of those, the ones on routes of which other stations list enough to tell.</param>
/// <param name="Absent">The passes like those that it lacks, for whatever reason.</param>
internal sealed record AbsentCount(
    string Station,
    Operation Operation,
    string Type,
    double LoudnessDb,
    double Listed,
    double Witnessed,
    double Absent
);

/// <summary>
/// A list holds only what was heard. A flight that other stations list on a route, and this one does not, was missed
/// here or did not come by. See docs/methods/missed-passes.md.
/// </summary>
internal sealed class AbsentFlights : Finding<AbsentCount>
{
    /// <summary>
    /// A station is on a route if it lists this share of its flights. Elsewhere absence says nothing.
    /// </summary>
    private const double LeastOnRouteShare = 0.2;

    private const int FewestWitnessedFlights = 10;

    /// <summary>A type with few flights leans on the route's, as if they were this many more of its own.</summary>
    private const double BorrowedFlights = 4;

    /// <summary>
    /// The flights that no other station lists lie this far under those that some do, in units of the distance between
    /// the quieter and the louder half of those. That is so for a normal loudness of which a fifth to a half is cut
    /// off.
    /// </summary>
    private const double HalvesToUnlisted = 1.5;

    /// <summary>For each flight that only this station lists, at most so many are taken to be in no list.</summary>
    private const double MostUnlistedEach = 10;

    private static readonly Topic<Key, Sums> Topic = new("absent flights");

    public override void Count(DayFacts day, Tally tally)
    {
        var times = day
            .Events.ToLookup(heard => heard.Station, heard => heard.Time)
            .ToDictionary(station => station.Key, station => station.Order().ToArray());
        foreach (var route in day.Listed.GroupBy(pass => (pass.Operation, pass.Runway)))
        {
            var lowestDb = route
                .GroupBy(pass => pass.Station)
                .ToDictionary(passes => passes.Key, passes => passes.Min(pass => pass.SelDb ?? 0));
            var types = route.GroupBy(pass => pass.FlightNo).ToLookup(flight => flight.First().Type);
            foreach (string station in lowestDb.Keys)
            {
                double[] own = times.GetValueOrDefault(station, []);
                foreach (var flights in types)
                {
                    var sightings = flights
                        .Where(flight => WasListening(own, flight.First().HeardTime))
                        .Select(flight => Sighting.Of(flight, station, lowestDb));
                    var key = new Key(station, route.Key.Operation, route.Key.Runway, flights.Key);
                    tally.Add(Topic, key, Sums.Of([.. sightings], day.Admits));
                }
            }
        }
    }

    protected override IEnumerable<AbsentCount> Conclude(Conclusions known)
    {
        var entries = known.Tally.Read(Topic);
        var routes = entries
            .GroupBy(entry => entry.Key with { Type = Pooled.All })
            .ToDictionary(types => types.Key, types => types.Total());
        Sums RouteOf(Entry<Key, Sums> type) => routes[type.Key with { Type = Pooled.All }];
        var listed = entries.Where(entry => entry.Sums.Selected > 0);
        static double LoudnessDb(Sums sums) => sums.LoudnessDb / sums.Selected;

        // Runways whose traffic passes the station alike are one route.
        var byRoute = listed.GroupBy(entry =>
            (entry.Key.Station, entry.Key.Operation, entry.Key.Type, Band: Loudness.BandOf(LoudnessDb(RouteOf(entry))))
        );
        foreach (var runways in byRoute)
        {
            var witnessed = runways.Where(runway => RouteOf(runway).All.Flights >= FewestWitnessedFlights).ToList();
            yield return new(
                runways.Key.Station,
                runways.Key.Operation,
                runways.Key.Type,
                LoudnessDb(runways.Total()),
                Listed: runways.Total().Selected,
                Witnessed: witnessed.Total().Selected,
                Absent: witnessed.Sum(runway =>
                    runway.Sums.Selected * AbsentForEachListed(runway.Sums, RouteOf(runway))
                )
            );
        }
    }

    private static double AbsentForEachListed(Sums type, Sums route)
    {
        double routeShare = route.All.Heard / route.All.Flights;
        if (routeShare < LeastOnRouteShare)
        {
            return 0;
        }

        // The flights that no list has are to those that only this one has as the quietest are to be missed here.
        double heardShare = (type.All.Heard + BorrowedFlights * routeShare) / (type.All.Flights + BorrowedFlights);
        double betweenHalves = Math.Max(0, route.Louder.Probit - route.Quieter.Probit);
        double probit = Normal.InvCDF(0, 1, heardShare) - HalvesToUnlisted * betweenHalves;
        double unlistedEach = Math.Min(MostUnlistedEach, Normal.CDF(0, 1, -probit) / Normal.CDF(0, 1, probit));
        double absent = type.All.Flights - type.All.Heard + type.OnlyHere * unlistedEach;
        return absent / (type.All.Heard + type.OnlyHere);
    }

    /// <param name="times">Of the station's events, ascending.</param>
    private static bool WasListening(double[] times, double time) =>
        Interpolation.NextKnot(times, time - Capture.OutageS) < time + Capture.OutageS;

    private sealed record Key(string Station, Operation Operation, string Runway, string Type);

    /// <summary>A flight as one station and all the others have it.</summary>
    /// <param name="Here">Its pass at the station, if it has one.</param>
    /// <param name="ElsewhereDb">
    /// How clearly the others heard it: the sum of its margins over their quietest events. It is 0 if none did.
    /// </param>
    private sealed record Sighting(PassRow? Here, double ElsewhereDb)
    {
        public static Sighting Of(IEnumerable<PassRow> flight, string station, Dictionary<string, double> lowestDb) =>
            new(
                flight.FirstOrDefault(pass => pass.Station == station),
                flight
                    .Where(pass => pass.Station != station)
                    .Sum(pass => 1 + (pass.SelDb ?? 0) - lowestDb[pass.Station])
            );
    }

    /// <summary>Flights that other stations list, and how many of them this one lists too.</summary>
    private readonly record struct Overlap(double Flights, double Heard)
    {
        /// <summary>The normal quantile of the share heard. Half a flight on either side keeps it finite.</summary>
        public double Probit => Normal.InvCDF(0, 1, (Heard + 0.5) / (Flights + 1));

        public static Overlap Of(List<Sighting> flights) =>
            new(flights.Count, flights.Count(flight => flight.Here is not null));
    }

    /// <param name="Quieter">The half of <paramref name="All"/> that the others heard least clearly.</param>
    /// <param name="OnlyHere">The flights that this station alone lists.</param>
    /// <param name="Selected">All that it lists within the selected distances.</param>
    /// <param name="LoudnessDb">The sum of their <see cref="Loudness"/>.</param>
    private readonly record struct Sums(
        Overlap All,
        Overlap Quieter,
        Overlap Louder,
        double OnlyHere,
        double Selected,
        double LoudnessDb
    )
    {
        /// <param name="flights">Of one type, route and day.</param>
        public static Sums Of(List<Sighting> flights, Func<PassRow, bool> admits)
        {
            var witnessed = flights.Where(each => each.ElsewhereDb > 0).OrderBy(each => each.ElsewhereDb).ToList();
            int half = witnessed.Count / 2;
            var selected = flights.Select(flight => flight.Here).OfType<PassRow>().Where(admits).ToList();
            return new(
                Overlap.Of(witnessed),
                Quieter: Overlap.Of(witnessed[..half]),
                Louder: Overlap.Of(witnessed[^half..]),
                OnlyHere: flights.Count - witnessed.Count,
                Selected: selected.Count,
                LoudnessDb: selected.Sum(pass => Loudness.Of(pass.DistanceM, pass.ElevationDeg))
            );
        }
    }
}
