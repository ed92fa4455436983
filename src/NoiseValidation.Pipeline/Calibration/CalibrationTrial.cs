using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Stages;

namespace NoiseValidation.Pipeline.Calibration;

/// <summary>A type's error in some period, with the pipeline's own tables and with a calibration's.</summary>
/// <param name="Type"><see cref="Pooled.All"/> for all calibrated types.</param>
/// <param name="Bounds">The 95 % interval of the calibrated mean.</param>
/// <param name="Finding">Where that lies against the tolerance.</param>
internal sealed record TrialScore(
    Operation Operation,
    string Type,
    Metric Metric,
    Moments Before,
    Moments After,
    Interval? Bounds,
    Judgement Finding
);

/// <summary>Calculates a period's counted events again through a calibration's tables.</summary>
/// <param name="found">Of that period, whose days are up to date.</param>
/// <param name="calibrated">Has the calibration's tables after the pipeline's own.</param>
internal sealed class CalibrationTrial(Study study, Conclusions found, ModelCatalog calibrated, ModelId model)
{
    /// <summary>The events that are of a station and a day that the calibration was fitted on.</summary>
    public int Flattered { get; private set; }

    /// <summary>Of the types that the calibration has, all together first and then the commonest.</summary>
    public List<TrialScore> Scores(IRunProgress progress)
    {
        var allowances = found.Rows<ErrorCell>().ToDictionary(cell => cell.Key, cell => cell.Allowance);
        Dictionary<DayKey, Errors> sums = [];
        foreach (var (done, day) in found.Scope.Days.Index())
        {
            progress.Advance($"Scoring {model}", done, found.Scope.Days.Count);
            foreach (var (row, again) in Recalculated(day))
            {
                var allowance = allowances[CellKey.Of(row)];
                var after = row with { ModelSelDb = again.ModelSelDb, ModelLamaxDb = again.ModelLamaxDb };
                var errors = new Errors(ErrorSums.Of(row).With(allowance), ErrorSums.Of(after).With(allowance));
                foreach (
                    var key in ((string[])[Pooled.All, row.Type]).Select(type => new DayKey(row.Operation, type, day))
                )
                {
                    sums[key] = sums.GetValueOrDefault(key) + errors;
                }
            }
        }

        var scores =
            from type in sums.GroupBy(day => (day.Key.Operation, day.Key.Type))
            orderby type.Key.Operation, type.Key.Type != Pooled.All, type.Sum(day => day.Value.Before.Sel.N) descending
            from fit in found.Rows<MemberFit>()
            where (fit.Model, fit.Operation) == (model, type.Key.Operation)
            let days = type.Where(day => day.Value.After.In(fit.Metric).N > 0).ToList()
            where days.Count > 0
            select Score(days, fit);
        return [.. scores];
    }

    /// <summary>The same events count as without the calibration, so that both scores are of one set.</summary>
    private List<(ComparisonRow Row, Comparison Again)> Recalculated(DateOnly day)
    {
        var stored = study.Store.Days;
        var counted = stored
            .Comparisons(day, [model])
            .Where(row => row is { Counted: true, ModelSelDb: not null })
            .ToDictionary(row => row.MatchNo);
        var passes = ModelStage
            .PassesOf(model, stored.Flights(day), stored.Matches(day))
            .FindAll(pass => counted.ContainsKey(pass.Match.Number));
        var comparer = ModelStage.Comparer(model, new(study, calibrated, day)).Invoke();
        var again = comparer.CompareAll(passes);
        bool IsCalibrated(Comparison each) =>
            each.ModelSelDb is not null && each.ModelClass.Contains(Adjustments.Suffix, StringComparison.Ordinal);

        Flattered += passes.Where((pass, i) => IsCalibrated(again[i]) && comparer.WasFittedOn(pass.Match)).Count();
        return [.. again.Where(IsCalibrated).Select(each => (counted[each.MatchNo], each))];
    }

    private TrialScore Score(List<KeyValuePair<DayKey, Errors>> days, MemberFit fit)
    {
        var metric = fit.Metric;
        var total = days.Aggregate(default(Errors), (sum, day) => sum + day.Value);
        var after = total.After.In(metric);
        var bounds = fit
            .Errors.MeanOver(
                after.Sum / after.N,
                [.. days.Select(day => day.Key.Day.DayNumber)],
                [.. days.Select(day => day.Value.After.In(metric).N)]
            )
            .Bounds(ToleranceTest.IntervalRisk);
        var finding = Judgements.Place(bounds, found.Scope.Settings.TolerancesDb.In(metric));
        return new(fit.Operation, days[0].Key.Type, metric, total.Before.In(metric), after, bounds, finding);
    }

    private sealed record DayKey(Operation Operation, string Type, DateOnly Day);

    private readonly record struct Errors(ErrorSums Before, ErrorSums After)
    {
        public static Errors operator +(Errors a, Errors b) => new(a.Before + b.Before, a.After + b.After);
    }
}
