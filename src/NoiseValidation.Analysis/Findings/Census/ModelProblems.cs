namespace NoiseValidation.Analysis.Findings.Census;

/// <summary>Why a model has no answer for some flights of a type.</summary>
internal sealed record ModelProblem(ModelId Model, string Type, string Problem, int Flights);

internal sealed class ModelProblems : Finding<ModelProblem>
{
    private static readonly Topic<Key, Occurrences> Topic = new("problems");

    public override void Count(DayFacts day, Tally tally)
    {
        var flights = day
            .Comparisons.Where(row => row.ModelProblem.Length > 0)
            .DistinctBy(row => (row.Model, row.FlightNo));
        foreach (var row in flights)
        {
            tally.Add(Topic, new(row.Type, row.ModelProblem, row.Model), new(1));
        }
    }

    protected override IEnumerable<ModelProblem> Conclude(Conclusions known) =>
        known.Tally.Read(Topic, (key, flights) => new ModelProblem(key.Model, key.Type, key.Problem, (int)flights.N));

    private sealed record Key(string Type, string Problem, ModelId Model);
}
