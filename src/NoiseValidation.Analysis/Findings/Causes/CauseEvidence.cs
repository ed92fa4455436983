using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>What one type or station adds to the error.</summary>
internal sealed record Part(string Name, double Events, double Db);

/// <summary>One model's fit by type and station, with the same fit to each of the circumstances.</summary>
/// <param name="OfThresholds">What monitors' thresholds add to <see cref="CircumstanceSums.WithinByError"/>.</param>
/// <param name="Cells">In the order of the fit's.</param>
internal sealed record CauseEvidence(
    MemberFit Fit,
    CircumstanceSums Sums,
    Circumstances OfThresholds,
    IReadOnlyList<CellCircumstances> Cells
)
{
    public ErrorModel Errors => Fit.Errors;

    private Matrix<double> Effects =>
        field ??= Matrix<double>.Build.DenseOfRowVectors(
            Enumerable.Range(0, Circumstances.Count).Select(i => Errors.Fit.EffectsOf(cell => Cells[cell].Total[i]))
        );

    public List<StationMean> Stations()
    {
        var fit = Errors.Fit;
        var cells = fit.Cells.ToLookup(cell => cell.Station);
        int NetworkOf(int station) =>
            Enumerable.Range(0, fit.Members).First(member => fit.Linked(member, cells[station].First().Member));

        List<StationMean> means = [];
        foreach (var network in Enumerable.Range(0, fit.Stations).GroupBy(NetworkOf))
        {
            var contrasts = network.Select(fit.StandardisedStation).ToList();
            var common = contrasts.Aggregate((sum, next) => sum + next) / contrasts.Count;
            foreach (var (station, contrast) in network.Zip(contrasts))
            {
                // A station's own variance is that about the common mean, which has a share of it.
                var estimate = contrasts.Count > 1 ? Errors.Of(contrast - common) : null;
                double variance =
                    Math.Pow(estimate?.StandardError ?? 1, 2) * contrasts.Count / Math.Max(1, contrasts.Count - 1);
                means.Add(
                    new(
                        Fit.Stations[station],
                        network.Key,
                        cells[station].Sum(cell => cell.Errors.N),
                        estimate?.Value ?? 0,
                        variance,
                        Effects * (contrast - common)
                    )
                );
            }
        }

        return means;
    }

    /// <summary>
    /// The effects of the types that have enough flights and are linked with the commonest, each against their
    /// mean.
    /// </summary>
    public List<(Part Part, double Variance)> Types(Vector<double> slopes)
    {
        int commonest = Enumerable.Range(0, Fit.Members.Count).MaxBy(member => Fit.Members[member].Events);
        var members = Fit
            .Members.Where(member => Verdicts.CanBeJudged([member]) && Errors.Fit.Linked(member.Index, commonest))
            .ToList();
        if (members.Count < 2)
        {
            return [];
        }

        var common = MemberFit.MeanOver(members, Errors.Fit.Standardised);
        (Part, double) AgainstCommon(Member member)
        {
            var contrast = Errors.Fit.Standardised(member.Index) - common;
            var estimate = Errors.Of(contrast);
            return (
                new(member.Type, member.Events, estimate.Value - Effects * contrast * slopes),
                Math.Pow(estimate.StandardError ?? 1, 2)
            );
        }

        return [.. members.Select(AgainstCommon)];
    }
}

/// <summary>The evidence for each model and operation that has enough flights to name a cause.</summary>
internal sealed class CauseEvidences : Finding<CauseEvidence>
{
    private static readonly Topic<Key, CircumstanceSums> Sums = new("circumstances");
    private static readonly Topic<MemberKey, CellCircumstances> Cells = new("circumstance cells");

    /// <summary>Each regressor within, times how much louder the event's geometry is.</summary>
    private static readonly Topic<BandKey, Circumstances> ByLoudness = new("circumstances by loudness");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => new Key(row.Model, row.Operation)))
        {
            List<RegressedEvent> all = [];
            foreach (
                var cell in rows.GroupBy(row => new MemberKey(
                    row.Model,
                    row.Operation,
                    row.ModelClass,
                    row.Type,
                    row.Station
                ))
            )
            {
                List<RegressedEvent> events = [.. RegressedEvent.Of(cell)];
                tally.Add(Cells, cell.Key, CellCircumstances.Of(events));
                all.AddRange(events);
            }

            tally.Add(Sums, rows.Key, CircumstanceSums.Of(all));
            foreach (
                var band in all.GroupBy(each => new BandKey(
                    rows.Key.Model,
                    rows.Key.Operation,
                    each.Row.Station,
                    each.Band
                ))
            )
            {
                var sum = band.Aggregate(default(Circumstances), (total, each) =>
                    total.Plus(each.Within, each.LouderDb)
                );
                tally.Add(ByLoudness, band.Key, sum);
            }
        }
    }

    protected override IEnumerable<CauseEvidence> Conclude(Conclusions known)
    {
        var sums = known.Tally.Read(Sums).ToDictionary(entry => entry.Key, entry => entry.Sums);
        var cells = known.Tally.Read(Cells).ToDictionary(entry => entry.Key, entry => entry.Sums);

        // Under a threshold the heard errors change with the geometry, which must not pass for a cause.
        Dictionary<Key, Circumstances> ofThresholds = [];
        var allowances = known.AllowancesBy(cell => new BandKey(cell.Model, cell.Operation, cell.Station, cell.Band));
        foreach (var (band, byLoudness) in known.Tally.Read(ByLoudness))
        {
            var key = new Key(band.Model, band.Operation);
            double fall = allowances.GetValueOrDefault(band).Sel.FallPerDb;
            ofThresholds[key] = ofThresholds.GetValueOrDefault(key).Plus(byLoudness, times: fall);
        }

        foreach (var fit in known.Fits(Metric.Sel))
        {
            MemberKey KeyOf(FitCell cell) =>
                new(
                    fit.Model,
                    fit.Operation,
                    fit.Members[cell.Member].Class,
                    fit.Members[cell.Member].Type,
                    fit.Stations[cell.Station]
                );
            if (fit.Errors.Fit.Components.DegreesOfFreedom >= Verdicts.FewestFlights)
            {
                yield return new(
                    fit,
                    sums[new(fit.Model, fit.Operation)],
                    ofThresholds.GetValueOrDefault(new(fit.Model, fit.Operation)),
                    [.. fit.Errors.Fit.Cells.Select(cell => cells[KeyOf(cell)])]
                );
            }
        }
    }

    private sealed record Key(ModelId Model, Operation Operation);

    private sealed record MemberKey(ModelId Model, Operation Operation, string Class, string Type, string Station);

    private sealed record BandKey(ModelId Model, Operation Operation, string Station, int Band);
}
