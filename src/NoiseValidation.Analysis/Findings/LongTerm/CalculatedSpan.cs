namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>A model's sums at one station in one period of one day, over all flights with a track.</summary>
/// <param name="Missing">The most that the flights without a level could add.</param>
/// <param name="HeardEnergy">The part of the energy from the flights that gave an event there.</param>
/// <param name="MeasuredEnergy">That of those events.</param>
internal readonly record struct TrafficSums(Amounts Mapped, Amounts Missing, double HeardEnergy, double MeasuredEnergy);

internal sealed record TrafficKey(ModelId Model, string Station, DateOnly Day, DayPeriod Period);

/// <summary>
/// How the calculated Lden comes to differ from the measured one. The three add up to the difference.
/// </summary>
/// <param name="ModelErrorDb">On the flights that were heard.</param>
/// <param name="UnheardDb">What the flights add that gave no event.</param>
/// <param name="NoFlightDb">What is lost with the events that have no flight.</param>
internal sealed record LdenParts(double ModelErrorDb, double UnheardDb, double NoFlightDb);

/// <summary>A model's metrics at the stations in some days, as <c>contours --at</c> gives them.</summary>
internal sealed class CalculatedSpan
{
    private static readonly Topic<TrafficKey, TrafficSums> Sounds = new("traffic at stations");
    private static readonly Topic<FateKey, Occurrences> Fates = new("fates of the traffic");

    private readonly CoveredTime tracked;
    private readonly MapTime time;
    private readonly List<string> stations;
    private readonly ILookup<(string Station, DayPeriod Period), Entry<TrafficKey, TrafficSums>> sums;
    private readonly List<Entry<FateKey, Occurrences>> fates;
    private readonly Dictionary<MapMetric, (NoiseMap Map, string? Refusal)> maps = [];

    private CalculatedSpan(
        CoveredTime tracked,
        MapTime time,
        List<Entry<TrafficKey, TrafficSums>> sounds,
        List<Entry<FateKey, Occurrences>> fates
    )
    {
        this.tracked = tracked;
        this.time = time;
        this.fates = fates;
        Model = sounds[0].Key.Model;
        stations = [.. sounds.Select(entry => entry.Key.Station).Distinct()];
        sums = sounds.ToLookup(entry => (entry.Key.Station, entry.Key.Period));
    }

    public ModelId Model { get; }

    /// <summary>Why there is no calculated Lden, with the remedy. Null if there is.</summary>
    public string? Refusal => MapOf(MapMetric.Lden).Refusal;

    public static void Count(DayFacts day, Tally tally)
    {
        if (day.Traffic is not { } traffic)
        {
            return;
        }

        var heard = traffic.Heard.Select(pass => (pass.FlightNo, pass.Station)).ToHashSet();
        foreach (var (flightNo, what, sounds) in traffic.Flights)
        {
            tally.Add(Fates, new(day.Day, what.Group.Period, what.Type, what.Fate, what.Reason), new(1));
            foreach (var sound in sounds)
            {
                var amounts = Amounts.Of(sound.Energy, sound.LamaxDb);
                var own = what.HasLevel
                    ? new TrafficSums
                    {
                        Mapped = amounts,
                        HeardEnergy = heard.Contains((flightNo, sound.Station)) ? sound.Energy : 0,
                    }
                    : new TrafficSums { Missing = amounts };
                tally.Add(Sounds, new(traffic.Model, sound.Station, day.Day, what.Group.Period), own);
            }
        }

        // An event goes to its flight's period, as the flight's own energy does. Two flights can share one.
        var periodOf = traffic
            .Flights.Where(flight => flight.What.HasLevel)
            .ToDictionary(flight => flight.FlightNo, flight => flight.What.Group.Period);
        foreach (
            var pass in traffic
                .Heard.Where(pass => periodOf.ContainsKey(pass.FlightNo))
                .DistinctBy(pass => (pass.Station, pass.EventTime))
        )
        {
            tally.Add(
                Sounds,
                new(traffic.Model, pass.Station, day.Day, periodOf[pass.FlightNo]),
                new() { MeasuredEnergy = Decibels.ToEnergy(pass.SelDb ?? 0) }
            );
        }
    }

    /// <summary>Gives the span of some of the period's hours, or null where no flight was calculated in them.</summary>
    public static Func<HourSpan, CalculatedSpan?> In(Conclusions known)
    {
        var sounds = known.Tally.Read(Sounds);
        var fates = known.Tally.Read(Fates);
        var cover = new DataCover(known, Basis.Track);
        return asked =>
        {
            var days = known.Scope.Days.Except(known.Scope.TrackOutages).Where(asked.HasDate).ToHashSet();
            var tracked = MapTimes.LessDeclaredOutages(known, cover.During(asked));
            return sounds.FindAll(entry => days.Contains(entry.Key.Day)) is [_, ..] own
                ? new(
                    tracked,
                    MapTimes.Of(known, tracked, days),
                    own,
                    fates.FindAll(entry => days.Contains(entry.Key.Day))
                )
                : null;
        };
    }

    public double? ValueOf(string station, MapMetric metric) =>
        stations.IndexOf(station) is >= 0 and var index && MapOf(metric) is (var map, Refusal: null)
            ? map.ValueAt(index)
            : null;

    /// <summary>Null where no flight was heard, or either Lden is lacking.</summary>
    /// <param name="measured">
    /// The heard flights are averaged over the time that both the monitor and the tracks cover.
    /// </param>
    public LdenParts? PartsOf(string station, MeasuredSpan measured)
    {
        var both = new CoveredTime(
            tracked.Span.Within(measured.Covered.Span),
            [.. tracked.Outages, .. measured.Covered.Outages]
        );
        double? LdenDb(Func<TrafficSums, double> energyOf) =>
            MapMetric.Lden.ValueOf(
                period => energyOf(sums[(station, period)].Total()) / both.DaysOf(time.Periods.HoursOf(period), _ => 0),
                time.Periods
            );

        return
            (
                measured.ValueOf(MapMetric.Lden),
                LdenDb(each => each.MeasuredEnergy),
                LdenDb(each => each.HeardEnergy),
                ValueOf(station, MapMetric.Lden)
            )
                is ({ } allEventsDb, { } withFlightDb, { } heardFlightsDb, { } allFlightsDb)
            ? new(
                ModelErrorDb: heardFlightsDb - withFlightDb,
                UnheardDb: allFlightsDb - heardFlightsDb,
                NoFlightDb: withFlightDb - allEventsDb
            )
            : null;
    }

    private (NoiseMap Map, string? Refusal) MapOf(MapMetric metric)
    {
        if (maps.TryGetValue(metric, out var known))
        {
            return known;
        }

        var layers = new MapSums();
        foreach (var (key, flights) in fates)
        {
            layers.Count(new(new(Operation.Unknown, key.Period), key.Type, key.Fate, key.Reason), flights.N);
        }

        foreach (var own in sums)
        {
            var group = new FlightGroup(Operation.Unknown, own.Key.Period);
            int index = stations.IndexOf(own.Key.Station);
            var total = own.Total();
            layers.Layer(new(metric.IsCount ? LayerKind.Count : LayerKind.Energy, group), stations.Count)[index] =
                (float)total.Mapped.For(metric);
            layers.Layer(new(metric.IsCount ? LayerKind.MissingCount : LayerKind.MissingEnergy, group), stations.Count)[
                index
            ] = (float)total.Missing.For(metric);
        }

        var map = new NoiseMap(layers, new(Grid: null, new Point3[stations.Count], metric.OverDb), metric, time);
        return maps[metric] = (map, new MapAccount(map, Model.Name, lowestContour: null).Refusal);
    }

    private sealed record FateKey(DateOnly Day, DayPeriod Period, string Type, FlightFate Fate, string Reason);
}
