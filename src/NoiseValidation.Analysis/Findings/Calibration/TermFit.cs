using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>
/// Fits the offsets that one model's errors ask for, in one operation and metric, and finds from them how much the
/// types and the stations differ (empirical Bayes).
/// </summary>
internal sealed class TermFit
{
    /// <summary>The variances have settled after this many rounds.</summary>
    private const int Rounds = 8;

    /// <summary>Levels are given to 0.1 dB, so no event is surer than this variance.</summary>
    private const double LeastEventVariance = 0.01;

    private const double LeastStationVariance = 0.01;

    /// <summary>
    /// An error in an aircraft's position moves the calculated level and not the measured one, which looks like a
    /// steep slope. So passes that scatter by less than this many doublings, as on a glide path, count as at one place.
    /// </summary>
    private const double LeastScatter = 0.2;

    private readonly Metric metric;
    private readonly VarianceComponents components;
    private readonly List<string> stations;
    private readonly List<TypeMeans> types;
    private readonly TermSolution solution;

    /// <summary>By station: where all its passes count as being, if they hardly scatter.</summary>
    private readonly Dictionary<string, Terms?> onePlace;

    /// <summary>The fleet's mean height and distance aside, which the regressors count from.</summary>
    private readonly Terms middle;

    /// <summary>
    /// What the days and the monitors add to the variance of every level, beyond what the fit has seen.
    /// </summary>
    private readonly double unseenVariance;

    /// <param name="cells">Each has events in the metric.</param>
    /// <param name="verdicts">
    /// The fit of the same events that the verdicts rest on, which tells how they scatter.
    /// </param>
    public TermFit(IReadOnlyList<CalibrationCell> cells, MemberFit verdicts, double monitorUncertaintyDb)
    {
        metric = verdicts.Metric;
        components = verdicts.Errors.Fit.Components;
        stations = [.. cells.Select(cell => cell.Station).Distinct()];
        middle = new(0, MeanOf(cells, cell => cell.Height), MeanOf(cells, cell => cell.Aside));
        onePlace = cells.GroupBy(cell => cell.Station).ToDictionary(station => station.Key, OnePlaceOf);
        types = [.. cells.GroupBy(cell => cell.Type).Select(type => MeansOf(type, verdicts))];

        // Each of these counts as one more type or station.
        double monitorVariance = Math.Max(LeastStationVariance, monitorUncertaintyDb * monitorUncertaintyDb);
        var assumed = new EffectVariances(Types: new(4, 0.25, 0.25), monitorVariance, Misfit: 0.1);
        var variances = assumed;
        solution = new(types, stations.Count, variances);
        for (int round = 0; round < Rounds; round++)
        {
            variances = Improved(variances, assumed);
            solution = new(types, stations.Count, variances);
        }

        double ofMonitors = Math.Max(0, monitorVariance - variances.Station) / stations.Count;
        double ofAllowance = MeanOf(cells, cell => cell.AllowanceVariance.In(metric));
        unseenVariance = verdicts.DayVariance + ofMonitors + ofAllowance;
    }

    /// <summary>A type's offset at one place.</summary>
    /// <param name="height">In doublings, as is <paramref name="aside"/>.</param>
    public FittedTerm LevelOf(string type, double height, double aside)
    {
        var level = TermOf(type, new Terms(1, height, aside) - middle);
        return level with
        {
            Estimate = level.Estimate with { SharedVariance = level.Estimate.SharedVariance + unseenVariance },
        };
    }

    public FittedTerm HeightSlopeOf(string type) => TermOf(type, new(0, 1, 0));

    public FittedTerm AsideSlopeOf(string type) => TermOf(type, new(0, 0, 1));

    private static Terms PlaceOf(CalibrationCell cell) => new(1, cell.Height, cell.Aside);

    /// <summary>Equation 2.</summary>
    private FittedTerm TermOf(string type, Terms weights)
    {
        static double Carried(TermEstimate of) => Math.Max(0, 1 - of.Variance / (of.Db * of.Db));

        var own = solution.OfType(type, weights);
        return new(own, CarriedDb: own.Db * Math.Max(Carried(own), Carried(solution.OfFleet(weights))));
    }

    private double MeanOf(IEnumerable<CalibrationCell> cells, Func<CalibrationCell, double> valueOf) =>
        cells.MeanOf(metric, valueOf);

    private TypeMeans MeansOf(IGrouping<string, CalibrationCell> type, MemberFit verdicts)
    {
        // What a flight's events share is counted once as each event's own, and the rest here.
        double ofFlights = components.Flight * (1 - 1 / components.EventsPerFlight) / type.Sum(cell => cell.Flights);
        return new(
            type.Key,
            [.. type.GroupBy(cell => cell.Station).Select(MeansAt)],
            ofFlights + verdicts.AirframeVarianceOf(type.Key)
        );
    }

    private StationMeans MeansAt(IGrouping<string, CalibrationCell> station)
    {
        TermMatrix products = default;
        Terms byOffset = default;
        double events = 0;
        foreach (var cell in station)
        {
            var regressors = (onePlace.GetValueOrDefault(station.Key) ?? PlaceOf(cell)) - middle;
            var errors = cell.Errors.In(metric);
            products += TermMatrix.Outer(regressors) * errors.N;
            byOffset -= regressors * errors.Sum;
            events += errors.N;
        }

        double ofEvents = Math.Max(LeastEventVariance, components.Event + components.Flight) / events;
        double ofAllowance = MeanOf(station, cell => cell.AllowanceVariance.In(metric));
        return new(
            stations.IndexOf(station.Key),
            products * (1 / events),
            byOffset * (1 / events),
            ofEvents + ofAllowance
        );
    }

    /// <summary>Null if a station's passes scatter enough to tell a slope.</summary>
    private Terms? OnePlaceOf(IEnumerable<CalibrationCell> station)
    {
        var mean = Terms.Of(term => MeanOf(station, cell => PlaceOf(cell)[term]));
        double variance = MeanOf(station, cell => (PlaceOf(cell) - mean).Dot(PlaceOf(cell) - mean));
        return variance < LeastScatter * LeastScatter ? mean : null;
    }

    /// <summary>
    /// MacKay's update: a variance is its effects' sum of squares, over the number of them that the data has decided.
    /// </summary>
    private EffectVariances Improved(EffectVariances now, EffectVariances assumed)
    {
        double decidedInAll = Terms.Count;
        double Variance(IEnumerable<TermEstimate> effects, double variance, double assumedVariance)
        {
            var all = effects.ToList();
            double decided = all.Sum(effect => 1 - effect.Variance / variance);
            decidedInAll += decided;
            return (assumedVariance + all.Sum(effect => effect.Db * effect.Db)) / (1 + decided);
        }

        var ofTypes = Terms.Of(term =>
            Variance(
                types.Select(type => solution.AgainstFleet(type.Type, Terms.Only(term))),
                now.Types[term],
                assumed.Types[term]
            )
        );
        double ofStations = Variance(
            Enumerable.Range(0, stations.Count).Select(solution.OfStation),
            now.Station,
            assumed.Station
        );

        // Each mean's misfit is its share of the residual, of which the other effects have used up some.
        var misfits = types
            .SelectMany(type => type.Stations.Zip(solution.Residuals(type)))
            .Select(each => (Share: now.Misfit * solution.WeightOf(each.First), ResidualDb: each.Second))
            .ToList();
        double freeShare = Math.Max(0, 1 - decidedInAll / misfits.Count);
        double squares = misfits.Sum(each => Math.Pow(each.Share * each.ResidualDb, 2));
        return new(
            ofTypes,
            ofStations,
            Misfit: (assumed.Misfit + squares) / (1 + freeShare * misfits.Sum(each => each.Share))
        );
    }
}
