using System.Runtime.InteropServices;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>The stored flights as routes, and as a traffic table along those.</summary>
/// <param name="maps">Gives the days, and the time that they cover.</param>
internal sealed class StoredTraffic(Study study, ModelCatalog catalog, PeriodMaps maps)
{
    /// <summary>A runway's routes are learned from a random sample of at most this many of its flights.</summary>
    private const int MostSampled = 1000;

    /// <summary>The arrivals and departures that have no runway, and so no route and no row.</summary>
    public int WithoutRunway { get; private set; }

    private Dictionary<RunwayUse, List<TraceBundle>> Bundles => field ??= Learn();

    /// <summary>Each in flight order.</summary>
    public List<LearnedRoute> Routes()
    {
        LearnedRoute RouteOf(RunwayUse use, int index)
        {
            var bundle = Bundles[use][index];
            var points = bundle.Points(study.Airport.Plane);
            if (use.Operation == Operation.Arrival)
            {
                points.Reverse();
            }

            var route = new NamedRoute(
                use.RouteName(index),
                use.Operation,
                use.Runway,
                points,
                new("the stored tracks", 0)
            );
            return new(route, (double)bundle.Count / Bundles[use].Sum(each => each.Count));
        }

        return [.. Bundles.SelectMany(each => each.Value.Select((_, index) => RouteOf(each.Key, index)))];
    }

    /// <summary>
    /// Like flights make one row. It has their mean trip and weight, and the mean weather of its runway's arrivals or
    /// departures.
    /// </summary>
    public List<TrafficRow> Rows()
    {
        Dictionary<AlikeFlights, FlightSums> groups = [];
        Dictionary<RunwayUse, WeatherSums> weathers = [];
        foreach (var inputs in maps.Days.Select(day => new DayInputs(study, catalog, day)))
        {
            var weather = inputs.Weather(inputs.Period).Invoke().Series();
            var periodOf = inputs.Periods();
            foreach (var flight in MovementsOf(inputs).Where(HasRunway))
            {
                var use = RunwayUse.Of(flight);
                var trace = GroundTrace.Of(flight);
                int route = Bundles[use].Index().MinBy(bundle => bundle.Item.Unlikeness(trace)).Index;
                var period = periodOf(flight.Time);
                Entry(
                        groups,
                        AlikeFlights.Of(
                            study.Settings.Engines.Fitted(flight.Details),
                            use.RouteName(route),
                            catalog.Nrm
                        )
                    )
                    .Add(flight.Details, period);
                Entry(weathers, use)
                    .Add(flight, weather.At(flight.Time), study.Airport.ElevationM, DayPeriods.LdenWeight(period));
            }
        }

        var time = maps.Time;
        var rows =
            from alike in groups
            from period in alike.Value.Movements
            let flight = alike.Value.MeanOf(alike.Key.Flight)
            orderby flight.Operation, alike.Key.Route, flight.Type, period.Key
            select new TrafficRow(
                flight,
                alike.Key.Route,
                weathers[new(flight.Operation, flight.Runway)].Mean(),
                period.Key,
                period.Value * time.Days / DaysOf(period.Key),
                Source: default
            )
            {
                Days = time.Days,
            };
        return [.. rows];
    }

    private static IEnumerable<Flight> MovementsOf(DayInputs inputs) =>
        inputs.Earlier.TypedFlights().Invoke().Where(TrackedMovements.IsMapped);

    private static TSums Entry<TKey, TSums>(Dictionary<TKey, TSums> sums, TKey key)
        where TKey : notnull
        where TSums : new() => CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _) ??= new();

    private bool HasRunway(Flight flight) => study.Airport.FindRunway(flight.Details.Runway) is not null;

    private double DaysOf(DayPeriod period) =>
        maps.Time.DaysByPeriod.TryGetValue(period, out double days)
            ? days
            : throw new InputException(
                $"The tracks cover under half of the {period.Word()}, so they make no traffic table. Add the missing tracks."
            );

    private Dictionary<RunwayUse, List<TraceBundle>> Learn()
    {
        Dictionary<RunwayUse, PriorityQueue<GroundTrace, double>> samples = [];
        foreach (var day in maps.Days)
        {
            foreach (var flight in MovementsOf(new(study, catalog, day)))
            {
                if (!HasRunway(flight))
                {
                    WithoutRunway++;
                    continue;
                }

                var sample = Entry(samples, RunwayUse.Of(flight));
                sample.Enqueue(GroundTrace.Of(flight), DayFacts.RandomShare($"{day.ToIso()} {flight.Number}"));
                if (sample.Count > MostSampled)
                {
                    sample.Dequeue();
                }
            }
        }

        return samples
            .OrderBy(each => each.Key.RouteName(0), StringComparer.Ordinal)
            .ToDictionary(
                each => each.Key,
                each => TraceBundle.Of([.. each.Value.UnorderedItems.Select(item => item.Element)])
            );
    }

    private sealed record RunwayUse(Operation Operation, string Runway)
    {
        public static RunwayUse Of(Flight flight) => new(flight.Details.Operation, flight.Details.Runway);

        /// <summary>As in 27-A1, for the busiest route of runway 27's arrivals.</summary>
        public string RouteName(int index) => $"{Runway}-{(Operation == Operation.Arrival ? 'A' : 'D')}{index + 1}";
    }
}
