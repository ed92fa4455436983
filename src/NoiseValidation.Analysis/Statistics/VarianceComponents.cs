using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// How the scatter about a two-way fit divides into what a flight's events share and what each has alone, by the
/// method of moments.
/// </summary>
/// <remarks>
/// X, n, p, S and r are as in <see cref="TwoWayFit"/>, and Z has a column for each flight. P is the number of pairs of
/// events that share a flight, and m = 1 + 2P / n is the mean size of an event's flight. An event's variance is σe²,
/// and a flight's is σf².
/// <code>
/// (2)  σe² = Σ_pairs (r_i − r_j)² / 2P × (d + S − 1) / d      d = n − n / m − (S − 1)
/// (3)  σf² = (Σ r² − σe² (n − p)) / k                         k = n − tr((XᵀX)⁻ XᵀZZᵀX)
/// </code>
/// </remarks>
/// <param name="Flight">The variance that a flight's events share, in dB².</param>
/// <param name="Event">The variance of an event about its flight, in dB².</param>
/// <param name="EventsPerFlight">The mean size of the flight that an event belongs to.</param>
/// <param name="DegreesOfFreedom">That the two rest on.</param>
internal sealed record VarianceComponents(double Flight, double Event, double EventsPerFlight, double DegreesOfFreedom)
{
    /// <summary>The variance of a mean over whole flights, times its number of events.</summary>
    public double OfMeanTimesEvents => Event + EventsPerFlight * Flight;

    /// <param name="means">The fitted mean of each cell.</param>
    public static VarianceComponents Of(TwoWayDesign design, FitCell[] cells, FitPair[] pairs, double[] means)
    {
        double events = cells.Sum(cell => cell.Errors.N);
        double pairCount = pairs.Sum(pair => pair.Sums.N);
        double eventsPerFlight = 1 + 2 * pairCount / events;
        double residualFreedom = events - design.Rank;
        double residualSquares = cells.Select((cell, i) => cell.Errors.Shifted(-means[i]).Squares).Sum();

        // Equation 2. What a flight's events share cancels in their differences, from which the stations' effects
        // have taken some freedom. The result can be no more than all the scatter there is.
        double withinFreedom = events - events / eventsPerFlight - (design.Stations - 1);
        double eventVariance = 0;
        if (pairCount > 0 && withinFreedom >= 1)
        {
            double gapSquares = pairs.Sum(pair => pair.Sums.ResidualGapSquares(means[pair.First], means[pair.Second]));
            eventVariance = gapSquares / (2 * pairCount) * (withinFreedom + design.Stations - 1) / withinFreedom;
        }

        eventVariance = Math.Clamp(eventVariance, 0, Math.Max(0, residualSquares) / Math.Max(1, residualFreedom));

        // Equation 3. The rest of the residual sum of squares is the flights'.
        double flightCoefficient = events - (design.Inverse * FlightProducts(design, cells, pairs)).Trace();
        double flightVariance =
            flightCoefficient > 0.5
                ? Math.Max(0, residualSquares - eventVariance * residualFreedom) / flightCoefficient
                : 0;

        double degreesOfFreedom = Math.Min(residualFreedom, flightCoefficient / eventsPerFlight);
        return new(flightVariance, eventVariance, eventsPerFlight, degreesOfFreedom);
    }

    /// <summary>XᵀZZᵀX, where Z has a column for each flight: XᵀX, and each pair of a flight's events twice.</summary>
    private static Matrix<double> FlightProducts(TwoWayDesign design, FitCell[] cells, FitPair[] pairs)
    {
        var products = design.Normal.Clone();
        foreach (var pair in pairs)
        {
            design.AddOuterProduct(products, cells[pair.First], cells[pair.Second], pair.Sums.N);
            design.AddOuterProduct(products, cells[pair.Second], cells[pair.First], pair.Sums.N);
        }

        return products;
    }
}
