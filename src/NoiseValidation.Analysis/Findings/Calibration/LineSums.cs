using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>
/// The sums for a straight line through errors against x, the doublings of the distance from the reference.
/// </summary>
/// <param name="Flights">An event counts for its share of its flight.</param>
internal readonly record struct LineSums(Moments Errors, Moments X, double Products, double Flights)
{
    public double MeanX => X.Sum / X.N;

    /// <summary>The sum of the products about the means.</summary>
    public double CrossScatter => Products - X.Sum * Errors.Sum / X.N;

    public static LineSums Of(ComparisonRow row, int eventsOfFlight)
    {
        double x = XAt(row.DistanceM);
        return new(Moments.Of(row.ErrorDb), Moments.Of(x), x * row.ErrorDb, 1.0 / eventsOfFlight);
    }

    public static double XAt(double distanceM) => Math.Log2(Math.Max(1, distanceM) / CalibrationLine.ReferenceM);

    public static LineSums operator +(LineSums a, LineSums b) =>
        new(a.Errors + b.Errors, a.X + b.X, a.Products + b.Products, a.Flights + b.Flights);

    /// <summary>The sums of the same events, with a line through their mean x added to their errors.</summary>
    public LineSums Plus(double db, double slope)
    {
        var shifted = Errors.Shifted(db);
        return this with
        {
            Errors = shifted with { Squares = shifted.Squares + slope * (2 * CrossScatter + slope * X.Scatter) },
            Products = Products + db * X.Sum + slope * X.Scatter,
        };
    }

    /// <summary>The sum of the squared errors once a line is taken off.</summary>
    public double SquaresLess(double level, double slope) =>
        Errors.Shifted(-level).Squares - 2 * slope * (Products - level * X.Sum) + slope * slope * X.Squares;
}
