using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>One day's clean events of one operation, fitted by type, and by type and airline.</summary>
internal sealed class LeagueDay
{
    private readonly MeasuredEvent[] events;
    private readonly DateOnly day;
    private readonly Operation operation;

    /// <summary>Like is compared with like: at the same station, in the same hour, and from the same runway.</summary>
    private readonly int[] cells;

    private readonly Numbering<int> flights;
    private readonly Numbering<string> types;

    public LeagueDay(MeasuredEvent[] events, DayFacts facts)
    {
        this.events = events;
        day = facts.Day;
        operation = events[0].Flight.Operation;
        cells = Number(each => (each.Event.Station, facts.HourOf(each.Event.Time), each.Flight.Runway)).OfEvents;
        flights = Number(each => each.FlightNo);
        types = Number(each => each.Flight.Type);
    }

    public void CountInto(Tally tally)
    {
        var fits = Fit(types);
        CountTypes(fits, tally);
        CountLinks(fits, tally);
        CountStations(fits, tally);
        CountMembers(LeagueSums.Airlines, fits, tally, flight =>
            flight.Airline.Length > 0
                ? new(operation, flight.Type, flight.Airline, Airframe: "", DateOnly.MinValue)
                : null
        );
        if (Array.Exists(events, each => each.Flight.Airframe.Length > 0))
        {
            var byFleet = Fit(Number(each => (each.Flight.Type, each.Flight.Airline)));
            CountMembers(LeagueSums.Airframes, byFleet, tally, flight =>
                flight.Airframe.Length > 0 ? new(operation, flight.Type, flight.Airline, flight.Airframe, day) : null
            );
        }
    }

    private Numbering<TKey> Number<TKey>(Func<MeasuredEvent, TKey> keyOf)
        where TKey : notnull
    {
        OrderedDictionary<TKey, bool> keys = [];
        int[] numbers = Array.ConvertAll(events, each =>
        {
            keys.TryAdd(keyOf(each), true, out int number);
            return number;
        });
        return new([.. keys.Keys], numbers);
    }

    private ByMetric<MetricFit> Fit<TKey>(Numbering<TKey> groups) =>
        ByMetric.Of(metric =>
        {
            int[] measured = [.. Enumerable.Range(0, events.Length).Where(i => events[i].LevelIn(metric) is not null)];
            var levels = Array.ConvertAll(measured, i => new CellLevel(
                cells[i],
                groups.OfEvents[i],
                events[i].LevelIn(metric) ?? 0
            ));
            return new MetricFit(measured, new(levels, groups.Keys.Count));
        });

    private void CountTypes(ByMetric<MetricFit> fits, Tally tally)
    {
        TypeSums[] SumsIn(Metric metric)
        {
            var (measured, fit) = fits.In(metric);
            var ofFlights = fits.In(metric).Contrasts(flights.OfEvents, flights.Keys.Count);
            var sums = Array.ConvertAll(fit.AgainstCells, db => new TypeSums { AgainstCells = db });
            foreach (var flight in measured.GroupBy(i => flights.OfEvents[i]))
            {
                ref var own = ref sums[types.OfEvents[flight.First()]];
                own = own with
                {
                    Events = own.Events + flight.Count(),
                    Flights = own.Flights + 1,
                    OfFlights = own.OfFlights + ofFlights[flight.Key],
                };
            }

            return sums;
        }

        var byType = ByMetric.Of(SumsIn);
        foreach (var (index, type) in types.Keys.Index())
        {
            tally.Add(LeagueSums.Types, new(operation, type), new(byType.Sel[index], byType.Lamax[index]));
        }
    }

    private void CountLinks(ByMetric<MetricFit> fits, Tally tally)
    {
        foreach (var (i, first) in types.Keys.Index())
        {
            foreach (var (j, second) in types.Keys.Index())
            {
                if (fits.Sel.Fit.Links[i][j] > 0 && string.CompareOrdinal(first, second) < 0)
                {
                    tally.Add(
                        LeagueSums.Links,
                        new(operation, first, second),
                        new(fits.Sel.Fit.Links[i][j], fits.Lamax.Fit.Links[i][j])
                    );
                }
            }
        }
    }

    /// <summary>Every event has an SEL, so that fit's indices are the events' own.</summary>
    private void CountStations(ByMetric<MetricFit> fits, Tally tally)
    {
        double[] ofLamaxDb = new double[events.Length];
        foreach (var (index, residualDb) in fits.Lamax.Measured.Zip(fits.Lamax.Fit.Residuals))
        {
            ofLamaxDb[index] = residualDb;
        }

        foreach (var (i, each) in events.Index())
        {
            double ofSelDb = fits.Sel.Fit.Residuals[i];
            var sums = new HeardSums(
                Levels: new(Moments.Of(each.Event.SelDb), Moments.Of(each.Event.LamaxDb)),
                Weight: fits.Sel.Fit.OthersShare(i),
                ResidualSquares: new(ofSelDb * ofSelDb, ofLamaxDb[i] * ofLamaxDb[i]),
                ResidualProducts: ofSelDb * ofLamaxDb[i]
            );
            tally.Add(LeagueSums.Heard, new(operation, each.Event.Station, each.Flight.Type), sums);
        }
    }

    /// <param name="keyOf">Null for a flight that is no known member.</param>
    private void CountMembers(
        Topic<MemberKey, MemberSums> topic,
        ByMetric<MetricFit> fits,
        Tally tally,
        Func<FlightDetails, MemberKey?> keyOf
    )
    {
        var members = Enumerable
            .Range(0, events.Length)
            .GroupBy(i => flights.OfEvents[i])
            .GroupBy(flight => keyOf(events[flight.First()].Flight))
            .ToList();
        int[] subjects = new int[events.Length];
        foreach (var (number, member) in members.Index())
        {
            foreach (int i in member.SelectMany(flight => flight))
            {
                subjects[i] = member.Key is null ? -1 : number;
            }
        }

        var contrasts = ByMetric.Of(metric => fits.In(metric).Contrasts(subjects, members.Count));
        foreach (var (number, member) in members.Index())
        {
            if (member.Key is { } key)
            {
                tally.Add(
                    topic,
                    key,
                    new(
                        member.Sum(flight => flight.Count()),
                        member.Count(),
                        new(contrasts.Sel[number], contrasts.Lamax[number])
                    )
                );
            }
        }
    }

    /// <param name="OfEvents">The index of each event's key.</param>
    private sealed record Numbering<TKey>(List<TKey> Keys, int[] OfEvents);

    /// <param name="Measured">The indices of the events that have the metric.</param>
    private sealed record MetricFit(int[] Measured, CellFit Fit)
    {
        /// <param name="subjects">For all events.</param>
        public Contrast[] Contrasts(int[] subjects, int count) =>
            Fit.Contrasts(Array.ConvertAll(Measured, i => subjects[i]), count);
    }
}
