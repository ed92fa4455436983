using NoiseValidation.Analysis.Selection;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Runs one model on the day's matches, and compares it with what was measured.</summary>
internal sealed class ModelStage(ModelId id) : IStage
{
    public StageId Id { get; } = StageId.Of(id);

    public static Load<EventComparer> Comparer(ModelId id, DayInputs inputs)
    {
        var model = inputs.Model(id);
        var selection = inputs.Selection();
        var engines = inputs.Engines();
        var gains = inputs.Gains();
        var airport = inputs.Airport();
        var weather = inputs.Weather(inputs.Reach);
        var soundings = inputs.Soundings();
        var thrust = ThrustSources.Of(id.Inputs).Prepare(inputs);
        return () =>
            new(model, inputs.Day, airport, weather().Series(), soundings(), selection, engines, gains, thrust());
    }

    /// <summary>The matches that a model calculates.</summary>
    public static List<HeardPass> PassesOf(ModelId id, List<Flight> flights, List<Match> matches)
    {
        var byNumber = flights.ToDictionary(flight => flight.Number);
        List<HeardPass> passes = [];
        foreach (var match in matches)
        {
            if (match is { Status: MatchStatus.Matched, Event: { } measured } && match.Basis == id.Basis)
            {
                passes.Add(new(byNumber[match.FlightNumber].TypedBy(match), match, measured));
            }
        }

        return passes;
    }

    public Computation Prepare(DayInputs inputs)
    {
        var loadComparer = Comparer(id, inputs);
        var loadFlights = inputs.Earlier.Flights();
        var matches = inputs.Earlier.Matches();

        return notices =>
        {
            var comparer = loadComparer();
            var passes = PassesOf(id, loadFlights(), matches());
            var comparisons = comparer.CompareAll(passes);
            LeaveOutStrays(passes, comparisons, notices);
            foreach (var (pass, comparison) in passes.Zip(comparisons))
            {
                if (comparison.Counted && comparer.WasFittedOn(pass.Match))
                {
                    notices.Add(
                        $"{id} is judged on events that its calibration was fitted to, which flatters it",
                        pass.Measured.Time,
                        pass.Measured.Source
                    );
                }
            }

            return new(DayRows.Comparisons(comparisons));
        };
    }

    private static void LeaveOutStrays(List<HeardPass> passes, Comparison[] comparisons, Notices notices)
    {
        List<EventError> counted = [];
        foreach (var (pass, comparison) in passes.Zip(comparisons))
        {
            if (comparison is { Counted: true, ModelSelDb: { } modelDb })
            {
                counted.Add(new(pass.Match, pass.Flight.Details.Operation, modelDb - pass.Measured.SelDb));
            }
        }

        foreach (var stray in Strays.Among(counted))
        {
            int index = passes.FindIndex(pass => pass.Match.Number == stray.Pass.Number);
            comparisons[index] = comparisons[index].ExcludedFor([new(Filter.Stray, Strays.Reason)]);
            var measured = passes[index].Measured;
            notices.Add(
                $"stray events, whose error in {comparisons[index].Model} lies far from that of all like passes, are not counted",
                measured.Time,
                measured.Source
            );
        }
    }
}
