using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>
/// One method's mean error with prescribed inputs, with the flown height and speed, and with a flown thrust, on the
/// events that these share. A null is of a model that was not run.
/// </summary>
/// <param name="ThrustSource">Of the flown thrust; empty for a type that has none.</param>
[SummaryTable("steps")]
internal sealed record InputSteps(
    Method Method,
    Operation Operation,
    string Type,
    Metric Metric,
    int N,
    double? ProfileDb,
    double? TrackDb,
    double? ThrustDb,
    string ThrustSource
)
{
    public double? TrackStepDb => TrackDb - ProfileDb;

    public double? ThrustStepDb => ThrustDb - (TrackDb ?? ProfileDb);

    public double? LeftDb => ThrustDb ?? TrackDb;
}

/// <summary>How much of a method's error each better input takes away.</summary>
internal sealed class InputStepSizes : Finding<InputSteps>
{
    private static readonly Topic<Key, ErrorSums> Topic = new("input steps");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var family in day.Models.Where(model => model.Basis == Basis.Track).GroupBy(model => model.Method))
        {
            // Each source has its own events, so that a few recorded flights do not thin out the others' rows.
            List<ModelId> prescribed = [.. family.Where(model => model.Inputs.Thrust == ModelInputs.PrescribedThrust)];
            CountShared(day, tally, prescribed, source: "");
            foreach (var flown in family.Except(prescribed))
            {
                CountShared(day, tally, [.. prescribed, flown], flown.Inputs.Thrust);
            }
        }
    }

    protected override IEnumerable<InputSteps> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => new Key(
            cell.Model.Method,
            cell.Operation,
            cell.Type,
            cell.Model.Inputs,
            Source: ""
        ));
        return known
            .Tally.Read(Topic)
            .Select(entry =>
                entry with
                {
                    Sums = entry.Sums.With(allowances.GetValueOrDefault(entry.Key with { Source = "" })),
                }
            )
            .SelectMany(entry => new[] { entry, entry with { Key = entry.Key with { Type = Pooled.All } } })
            .GroupBy(entry => entry.Key with { Inputs = ModelInputs.Track })
            .SelectMany(cell => Enum.GetValues<Metric>().Select(metric => Describe(cell.Key, metric, cell)))
            .Where(steps => steps.N > 0)
            .GroupBy(steps => (steps.Method, steps.Operation, steps.Type, steps.Metric))
            .SelectMany(WithoutNeedless)
            .OrderBy(steps => steps.Method.Word(), StringComparer.Ordinal)
            .ThenBy(steps => steps.Operation)
            .ThenBy(steps => steps.Type == Pooled.All);
    }

    private static void CountShared(DayFacts day, Tally tally, List<ModelId> models, string source)
    {
        foreach (var row in models.Count > 1 ? SharedEvents.Of(day, models) : [])
        {
            tally.Add(
                Topic,
                new(row.Model.Method, row.Operation, row.Type, row.Model.Inputs, source),
                ErrorSums.Of(row)
            );
        }
    }

    /// <summary>The row without a flown thrust is kept only where no source has half of its events.</summary>
    private static IEnumerable<InputSteps> WithoutNeedless(IEnumerable<InputSteps> ofType)
    {
        List<InputSteps> flown = [.. ofType.Where(steps => steps.ThrustSource.Length > 0)];
        return flown.Concat(ofType.Except(flown).Where(plain => !flown.Exists(steps => 2 * steps.N >= plain.N)));
    }

    private static InputSteps Describe(Key cell, Metric metric, IEnumerable<Entry<Key, ErrorSums>> entries)
    {
        Moments ErrorsWith(Func<ModelInputs, bool> isMeant)
        {
            var total = entries.Where(entry => isMeant(entry.Key.Inputs)).Total();
            return metric == Metric.Sel ? total.Sel : total.Lamax;
        }

        var profile = ErrorsWith(inputs => inputs == ModelInputs.Profile);
        var track = ErrorsWith(inputs => inputs == ModelInputs.Track);
        var thrust = ErrorsWith(inputs => inputs.Thrust == cell.Source);
        int events = (int)Math.Max(profile.N, Math.Max(track.N, thrust.N));
        return new(
            cell.Method,
            cell.Operation,
            cell.Type,
            metric,
            events,
            ProfileDb: profile.Mean,
            TrackDb: track.Mean,
            ThrustDb: thrust.Mean,
            cell.Source
        );
    }

    private sealed record Key(Method Method, Operation Operation, string Type, ModelInputs Inputs, string Source);
}
