using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// Error = member + station + day + the station's day + airframe + flight + event, with neighbouring days alike. Every
/// interval comes from this. docs/methods/statistics.md says how they are used.
/// </summary>
/// <remarks>
/// An estimate's variance is that of equation 7 in <see cref="TwoWayFit"/>, without the days' share of the flights'
/// variance, plus these two. W is the sum of the events' weights on a day, on a station's day, or of a type. Of a
/// type's events, airframe a has the share s_a and flight f the share s_f. The variances are those of
/// <see cref="DayScatter"/> and <see cref="AirframeScatter"/>.
/// <code>
/// (12)  V_days = σd² ΣΣ W_d W_d′ ρ^g + σs² Σ_s ΣΣ W_sd W_sd′ ρ^g
/// (14)  V_airframes = Σ_types W² σa² (Σ s_a² − Σ s_f²)
/// </code>
/// </remarks>
/// <param name="airframes">For each member.</param>
internal sealed class ErrorModel(
    TwoWayFit fit,
    DayTable days,
    DayScatter scatter,
    IReadOnlyList<AirframeScatter> airframes
)
{
    /// <summary>For each station, its share of each day's events.</summary>
    private readonly double[][] stationShares =
    [
        .. days.ByStation.Select(station =>
            station.Events.Zip(days.Events, (own, all) => own / Math.Max(1, all)).ToArray()
        ),
    ];

    public TwoWayFit Fit => fit;

    public DayScatter Scatter => scatter;

    /// <summary>The variance of an airframe's own effect, over the events of all members.</summary>
    public double AirframeVariance =>
        fit.Cells.Sum(cell => cell.Errors.N * airframes[cell.Member].Variance) / fit.Cells.Sum(cell => cell.Errors.N);

    public double AirframeVarianceOf(int member) => airframes[member].Variance * airframes[member].Repeats;

    public Estimate Of(Vector<double> contrast) => Of(fit.WeightsOf(contrast));

    /// <param name="weights">Of each event, by its cell. A cell that is left out has none.</param>
    public Estimate Of(Dictionary<int, double> weights) => WithAirframes(WithDays(weights), weights);

    /// <summary>The plain mean of some cells' events.</summary>
    public Estimate MeanOf(IReadOnlyCollection<int> cells)
    {
        double events = cells.Sum(cell => fit.Cells[cell].Errors.N);
        return Of(cells.ToDictionary(cell => cell, _ => 1 / events));
    }

    /// <summary>The variance that the weather gives one day's mean, at the usual mix of stations.</summary>
    public double OneDayVariance =>
        scatter.Network + scatter.Station * Enumerable.Range(0, days.Count).Average(days.StationShare);

    /// <summary>A type's mean over just some days, at the usual mix of stations.</summary>
    /// <param name="dayNumbers">Ascending.</param>
    /// <param name="events">On each of them.</param>
    /// <param name="usual">How the days scatter, where that is known from another period than this fit's.</param>
    public Estimate MeanOver(
        double meanDb,
        int[] dayNumbers,
        double[] events,
        (double Variance, DayCorrelation Correlation)? usual = null
    )
    {
        double all = events.Sum();
        var (oneDay, correlation) = usual ?? (OneDayVariance, scatter.Correlation);
        double ofDays = oneDay * correlation.VarianceOf(dayNumbers, events) / (all * all);
        var flights = fit.Components with { Flight = Math.Max(0, fit.Components.Flight - scatter.InResiduals) };
        double? standardError = flights.DegreesOfFreedom >= 0.5 ? Math.Sqrt(flights.OfMeanTimesEvents / all) : null;
        return new Estimate(meanDb, standardError, flights.DegreesOfFreedom).WithDays(ofDays, scatter.DegreesOfFreedom);
    }

    /// <summary>Equation 14.</summary>
    private Estimate WithAirframes(Estimate estimate, Dictionary<int, double> weights)
    {
        double[] byMember = new double[fit.Members];
        foreach (var (index, weight) in weights)
        {
            byMember[fit.Cells[index].Member] += weight * fit.Cells[index].Errors.N;
        }

        foreach (var (weight, scatterOfType) in byMember.Zip(airframes))
        {
            double variance = weight * weight * scatterOfType.Variance * scatterOfType.Repeats;
            estimate = estimate.Plus(variance, scatterOfType.DegreesOfFreedom);
        }

        return estimate;
    }

    /// <summary>
    /// Equation 12. What counts is the weight that each day has in the estimate, so a day cancels in the difference
    /// between two types that flew on the same days.
    /// </summary>
    private Estimate WithDays(Dictionary<int, double> weights)
    {
        double[] byDay = new double[days.Count];
        double[] byStationDay = new double[days.Count];
        double ofStations = 0;
        foreach (var station in weights.GroupBy(each => fit.Cells[each.Key].Station))
        {
            double[] shares = stationShares[station.Key];
            Array.Clear(byStationDay);
            foreach (var (index, weight) in station)
            {
                var cell = fit.Cells[index];
                double[] ofType = days.ByMember[cell.Member].Events;
                TensorPrimitives.MultiplyAdd(
                    ofType,
                    weight * cell.Errors.N / TensorPrimitives.Dot<double>(ofType, shares),
                    byStationDay,
                    byStationDay
                );
            }

            TensorPrimitives.Multiply(byStationDay, shares, byStationDay);
            TensorPrimitives.Add(byDay, byStationDay, byDay);
            ofStations += scatter.Correlation.VarianceOf(days.DayNumbers, byStationDay);
        }

        double variance =
            scatter.Network * scatter.Correlation.VarianceOf(days.DayNumbers, byDay) + scatter.Station * ofStations;
        return fit.Of(weights, scatter.InResiduals).WithDays(variance, scatter.DegreesOfFreedom);
    }
}
