namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>The parts of a calibration, in the order in which they are tried.</summary>
[Flags]
internal enum CalibrationTerms
{
    None = 0,
    FleetLevel = 1,
    TypeLevels = 2,
    FleetSlope = 4,
    TypeSlopes = 8,
}

/// <summary>
/// Each type's error as a level and a slope, both shrunk towards the fleet's by how little data the type has beside how
/// much types differ (empirical Bayes). Equation numbers are those of docs/methods/calibration.md.
/// </summary>
internal sealed class LineFit
{
    /// <summary>Keeps a ratio finite where nothing varies.</summary>
    private const double Tiny = 1e-9;

    /// <summary>A slope needs distances that scatter by this many doublings.</summary>
    private const double LeastSpread = 0.05;

    private readonly Dictionary<string, (double Level, double Slope)> lines = [];
    private readonly (double Level, double Slope) fleet;

    /// <param name="types">At least one.</param>
    public LineFit(IReadOnlyDictionary<string, LineSums> types, CalibrationTerms terms)
    {
        var all = types.Values.Aggregate((sum, next) => sum + next);
        double spread = types.Values.Sum(type => type.X.Scatter);
        bool hasSpread = spread > all.X.N * LeastSpread * LeastSpread;
        double slope =
            hasSpread && terms.HasFlag(CalibrationTerms.FleetSlope)
                ? types.Values.Sum(type => type.CrossScatter) / spread
                : 0;
        double LevelOf(LineSums sums) => sums.Errors.Sum / sums.Errors.N - slope * sums.MeanX;
        double noise =
            types.Values.Sum(type => type.SquaresLess(LevelOf(type), slope)) / Math.Max(1, all.Errors.N - types.Count)
            + Tiny;

        // Equation 1: how much the types' levels and slopes vary, beyond what their noise explains.
        double ExcessCross(LineSums type) => type.CrossScatter - slope * type.X.Scatter;
        double levelVariance = terms.HasFlag(CalibrationTerms.TypeLevels)
            ? Math.Max(
                0,
                types.Values.Sum(type => type.Flights * Math.Pow(LevelOf(type) - LevelOf(all), 2) - noise) / all.Flights
            )
            : 0;
        double slopeVariance =
            hasSpread && terms.HasFlag(CalibrationTerms.TypeSlopes)
                ? Math.Max(
                    0,
                    types
                        .Values.Where(type => type.X.Scatter > Tiny)
                        .Sum(type => Math.Pow(ExcessCross(type), 2) / type.X.Scatter - noise) / spread
                )
                : 0;

        // Equation 2.
        double Precision(LineSums type) => 1 / (levelVariance + noise / type.Flights);
        double level = terms.HasFlag(CalibrationTerms.FleetLevel)
            ? types.Values.Sum(type => Precision(type) * LevelOf(type)) / types.Values.Sum(Precision)
            : 0;
        fleet = (level, slope);
        foreach (var (name, type) in types)
        {
            double ownLevel = (LevelOf(type) - level) * levelVariance * Precision(type);
            double ownSlope = slopeVariance * ExcessCross(type) / (slopeVariance * type.X.Scatter + noise);
            lines[name] = (level + ownLevel - ownSlope * type.MeanX, slope + ownSlope);
        }
    }

    /// <summary>
    /// Model minus measured at x = 0, and its slope. A type of which the fit saw nothing gets the fleet's.
    /// </summary>
    public (double Level, double Slope) LineOf(string type) => lines.GetValueOrDefault(type, fleet);
}
