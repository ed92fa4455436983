using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// Error = member + station + day + the station's day + flight + event, with neighbouring days alike. Every interval
/// comes from this. Equation numbers are those of docs/methods/statistics.md.
/// </summary>
internal sealed class ErrorModel(TwoWayFit fit, DayTable days, DayScatter scatter)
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

    public Estimate Of(Vector<double> contrast) => WithDays(fit.WeightsOf(contrast));

    /// <summary>The plain mean of some cells' events.</summary>
    public Estimate MeanOf(IReadOnlyCollection<int> cells)
    {
        double events = cells.Sum(cell => fit.Cells[cell].Errors.N);
        return WithDays(cells.ToDictionary(cell => cell, _ => 1 / events));
    }

    /// <summary>A type's mean over just some days, at the usual mix of stations.</summary>
    /// <param name="dayNumbers">Ascending.</param>
    /// <param name="events">On each of them.</param>
    public Estimate MeanOver(double meanDb, int[] dayNumbers, double[] events)
    {
        double all = events.Sum();
        double stationShare = Enumerable.Range(0, days.Count).Average(days.StationShare);
        double ofDays =
            (scatter.Network + scatter.Station * stationShare)
            * scatter.Correlation.VarianceOf(dayNumbers, events)
            / (all * all);
        var flights = fit.Components with { Flight = Math.Max(0, fit.Components.Flight - scatter.InResiduals) };
        double? standardError = flights.DegreesOfFreedom >= 0.5 ? Math.Sqrt(flights.OfMeanTimesEvents / all) : null;
        return new Estimate(meanDb, standardError, flights.DegreesOfFreedom, LowerDb: 0, HigherDb: 0).WithDays(
            ofDays,
            scatter.DegreesOfFreedom
        );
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
