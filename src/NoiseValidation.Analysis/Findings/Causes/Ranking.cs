using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Misses;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>A model's error on the events that all models count.</summary>
/// <param name="Operation">Null for both together.</param>
[SummaryTable("ranking")]
internal sealed record ModelRank(
    ModelId Model,
    [property: NullAs(Pooled.All)] Operation? Operation,
    string Type,
    int N,
    double MeanDb,
    double? SdDb,
    double RmseDb,
    double? LamaxMeanDb,
    double? LamaxSdDb
);

/// <summary>The models side by side: for everything, by operation and by type, with the best of each first.</summary>
internal sealed class Ranking : Finding<ModelRank>
{
    private static readonly Topic<Key, ErrorSums> Topic = new("ranking");

    public override void Count(DayFacts day, Tally tally)
    {
        // A few recorded flights would leave the other models hardly an event to be ranked on.
        List<ModelId> ofAllFlights = [.. day.Models.Where(model => model.Inputs != ModelInputs.Recorded)];
        foreach (var row in SharedEvents.Of(day, ofAllFlights.Count > 0 ? ofAllFlights : day.Models))
        {
            tally.Add(Topic, new(row.Operation, row.Type, row.Model), ErrorSums.Of(row));
        }
    }

    protected override IEnumerable<ModelRank> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => new Key(cell.Operation, cell.Type, cell.Model));
        var contests =
            from entry in known.Tally.Read(Topic)
            let allowed = entry with
            {
                Sums = entry.Sums.With(allowances.GetValueOrDefault(entry.Key)),
            }
            from contest in ContestsOf(entry.Key)
            group allowed by contest;
        return contests.SelectMany(entries => Rank(entries.Key, entries));
    }

    private static Contest[] ContestsOf(Key key) =>
        [new(Operation: null, Pooled.All), new(key.Operation, Pooled.All), new(key.Operation, key.Type)];

    private static IEnumerable<ModelRank> Rank(Contest contest, IEnumerable<Entry<Key, ErrorSums>> entries) =>
        entries
            .GroupBy(entry => entry.Key.Model)
            .Select(model => Describe(contest, model.Key, model.Total()))
            .OrderBy(standing => standing.RmseDb);

    private static ModelRank Describe(Contest contest, ModelId model, ErrorSums errors) =>
        new(
            model,
            contest.Operation,
            contest.Type,
            N: (int)errors.Sel.N,
            MeanDb: errors.Sel.Sum / errors.Sel.N,
            SdDb: errors.Sel.Sd,
            RmseDb: errors.Sel.Rms ?? 0,
            LamaxMeanDb: errors.Lamax.Mean,
            LamaxSdDb: errors.Lamax.Sd
        );

    private sealed record Key(Operation Operation, string Type, ModelId Model);

    /// <summary>The events on which the models are ranked.</summary>
    private sealed record Contest(Operation? Operation, string Type);
}

internal static class BestModels
{
    /// <summary>
    /// The model with the least RMSE on the events that all share; failing those, the one with most events.
    /// </summary>
    public static ModelId BestModel(this Conclusions known) =>
        known.Rows<ModelRank>().FirstOrDefault()?.Model
        ?? known.Rows<Statistic>().MaxBy(cell => cell.N)?.Model
        ?? known.Scope.Models[0];
}
