using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Days;

/// <summary>A pass with the flight that makes it.</summary>
internal sealed record FlownPass(Flight Flight, Match Match);

/// <summary>
/// The part of <see cref="DayInputs"/> that hands out what earlier stages stored. Of a neighbouring day it gives only
/// what lies within reach, which is what that day's <see cref="Edges"/> cover.
/// </summary>
internal sealed class EarlierResults(Study study, DayBasis basis, DateOnly day, Period reach)
{
    private DayStore Stored => study.Store.Days;

    public Load<List<Flight>> Flights() => Own(() => Stored.Flights(day), StageId.Flights);

    /// <summary>A flight without a type of its own has the monitors'.</summary>
    public Load<List<Flight>> TypedFlights()
    {
        var flights = Flights();
        var matches = Matches();
        return () =>
        {
            var typed = matches().DistinctBy(match => match.FlightNumber).ToDictionary(match => match.FlightNumber);
            return flights()
                .ConvertAll(flight => typed.TryGetValue(flight.Number, out var match) ? flight.TypedBy(match) : flight);
        };
    }

    /// <summary>The times of the flights that have a track.</summary>
    public Load<List<double>> FlightTimes() => Own(() => Stored.TrackedTimes(day), StageId.Flights);

    public Load<List<Match>> Matches() => Own(() => Stored.Matches(day), StageId.Correlate);

    public Load<List<ThrustReading>> Readings() => Own(() => Stored.Thrust(day), StageId.Thrust);

    public Load<List<TakeOffRow>> TakeOffs() => Own(() => Stored.TakeOffs(day), StageId.FlownThrust);

    public Load<List<RecordedFanSpeed>> RecordedFanSpeeds() =>
        Own(() => Stored.RecordedFanSpeeds(day), StageId.FlownThrust);

    public Load<List<HeardRow>> HeardRows() => Own(() => Stored.HeardRows(day), StageId.Events);

    public Load<List<NoiseEvent>> BareEvents() => Own(() => Stored.BareEvents(day), StageId.Events);

    public Load<List<PassRow>> PassRows() => Own(() => Stored.PassRows(day), StageId.Flights, StageId.Correlate);

    public Load<List<ProcedureCount>> Procedures() =>
        Own(() => study.Store.Summary.Procedures(day), StageId.Flights, StageId.Procedures);

    public Load<DayCounts> Counts() =>
        Own(() => study.Store.Summary.Counts(day), StageId.Flights, StageId.Events, StageId.Correlate);

    public Load<List<ComparisonRow>> Comparisons(IReadOnlyList<ModelId> models) =>
        Own(() => Stored.Comparisons(day, models), [StageId.Flights, StageId.Correlate, .. models.Select(StageId.Of)]);

    /// <summary>Makes a stage wait for another, of which it reads nothing.</summary>
    public void Follow(StageId stage) => basis.Cover(new Need(stage, day, Portion.Whole));

    public Load<List<Flight>> FlightsAround() => Around(near => Stored.Flights(near, reach), StageId.Flights);

    public Load<List<NoiseEvent>> EventsAround() => Around(near => Stored.Events(near, reach), StageId.Events);

    public Load<List<Recording>> RecordingsAround() =>
        Around(near => Stored.Recordings(near).Select(span => span.Within(reach)).OfType<Recording>(), StageId.Events);

    /// <summary>Those with a track.</summary>
    public Load<List<FlownPass>> PassesAround() => Around(PassesWithinReach, StageId.Flights, StageId.Correlate);

    public Load<List<ThrustReading>> ReadingsAround() =>
        Around(near => Stored.Thrust(near).Where(reading => reach.Contains(reading.StartTime)), StageId.Thrust);

    /// <summary>The readings with an answer, over so many days up to this one.</summary>
    public Load<List<ThrustReading>> FanSpeeds(int days)
    {
        var first = day.AddDays(1 - days);
        foreach (var heard in study.Between(first, day))
        {
            basis.Cover(new Need(StageId.Thrust, heard, Portion.Whole));
        }

        return () => Stored.FanSpeeds(first, day);
    }

    /// <summary>
    /// What the thrust stage itself stored last time, which no fingerprint can cover. Each reading carries its own
    /// basis instead, and it is all that is left of a clip that has been archived.
    /// </summary>
    public Load<List<ThrustReading>> FormerReadings() => () => Stored.Thrust(day);

    private IEnumerable<FlownPass> PassesWithinReach(DateOnly near)
    {
        var matches = Stored.Matches(near, reach).Where(match => match.Basis == Basis.Track);
        return Stored
            .Flights(near, reach)
            .Join(
                matches,
                flight => flight.Number,
                match => match.FlightNumber,
                (flight, match) => new FlownPass(flight, match)
            );
    }

    private Load<T> Own<T>(Load<T> load, params StageId[] stages)
    {
        foreach (var stage in stages)
        {
            basis.Cover(new Need(stage, day, Portion.Whole));
        }

        return load;
    }

    private Load<List<T>> Around<T>(Func<DateOnly, IEnumerable<T>> load, params StageId[] stages)
    {
        foreach (var stage in stages)
        {
            basis.Cover(new Need(stage, day.AddDays(-1), Portion.Tail));
            basis.Cover(new Need(stage, day, Portion.Whole));
            basis.Cover(new Need(stage, day.AddDays(1), Portion.Head));
        }

        return () => [.. study.Around(day).SelectMany(load)];
    }
}
