using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>
/// One method's mean error with prescribed inputs, with the flown height and speed, and with the heard thrust, on the
/// events that these share. A null is of a model that was not run.
/// </summary>
[SummaryTable("steps")]
internal sealed record InputSteps(
    Method Method,
    Operation Operation,
    string Type,
    Metric Metric,
    int N,
    double? ProfileDb,
    double? TrackDb,
    double? ThrustDb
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
        var families = day
            .Models.Where(model => model.Basis == Basis.Track)
            .GroupBy(model => model.Method)
            .Where(family => family.Count() > 1);
        foreach (var row in families.SelectMany(family => SharedEvents.Of(day, [.. family])))
        {
            tally.Add(Topic, new(row.Model.Method, row.Operation, row.Type, row.Model.Inputs), ErrorSums.Of(row));
        }
    }

    protected override IEnumerable<InputSteps> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => new Key(
            cell.Model.Method,
            cell.Operation,
            cell.Type,
            cell.Model.Inputs
        ));
        return known
            .Tally.Read(Topic)
            .Select(entry => entry with { Sums = entry.Sums.With(allowances.GetValueOrDefault(entry.Key)) })
            .SelectMany(entry => new[] { entry, entry with { Key = entry.Key with { Type = Pooled.All } } })
            .GroupBy(entry => entry.Key with { Inputs = ModelInputs.Track })
            .SelectMany(cell => Enum.GetValues<Metric>().Select(metric => Describe(cell.Key, metric, cell)))
            .Where(steps => steps.N > 0)
            .OrderBy(steps => steps.Method.Word(), StringComparer.Ordinal)
            .ThenBy(steps => steps.Operation)
            .ThenBy(steps => steps.Type == Pooled.All);
    }

    private static InputSteps Describe(Key cell, Metric metric, IEnumerable<Entry<Key, ErrorSums>> entries)
    {
        Moments ErrorsWith(ModelInputs inputs)
        {
            var total = entries.Where(entry => entry.Key.Inputs == inputs).Total();
            return metric == Metric.Sel ? total.Sel : total.Lamax;
        }

        var profile = ErrorsWith(ModelInputs.Profile);
        var track = ErrorsWith(ModelInputs.Track);
        var thrust = ErrorsWith(ModelInputs.Heard);
        int events = (int)Math.Max(profile.N, Math.Max(track.N, thrust.N));
        return new(
            cell.Method,
            cell.Operation,
            cell.Type,
            metric,
            events,
            ProfileDb: profile.Mean,
            TrackDb: track.Mean,
            ThrustDb: thrust.Mean
        );
    }

    private sealed record Key(Method Method, Operation Operation, string Type, ModelInputs Inputs);
}
