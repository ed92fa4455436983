namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>A type's events in one narrow band of distance.</summary>
/// <param name="Part">What is left out together: a station, or some days.</param>
internal sealed record LineCell(string Part, string Type, int Band, LineSums Sums);

/// <summary>
/// One model's events for one operation, in parts that can be left out to see how a calibration does on them.
/// </summary>
internal sealed class CalibrationData
{
    /// <summary>A term is added if it takes this share off the squared error of the parts left out.</summary>
    private const double LeastGain = 0.02;

    private readonly List<Part> parts;

    private CalibrationData(List<Part> parts) => this.parts = parts;

    public int Parts => parts.Count;

    public double Events => Scored().Sum(cell => cell.Sums.Errors.N);

    /// <summary>The measured distances, in doublings from the reference distance.</summary>
    public (double Near, double Far) Range => Total(parts).Range();

    /// <param name="calibrated">
    /// The types that have enough flights. The others are left alone, and are not scored.
    /// </param>
    public static CalibrationData Of(IEnumerable<LineCell> all, IReadOnlySet<string> calibrated)
    {
        Part PartOf(IEnumerable<LineCell> cells) =>
            new(Scored: [.. cells.Where(cell => calibrated.Contains(cell.Type))], LineTotals.Of(cells));

        return new([.. all.GroupBy(cell => cell.Part).Select(PartOf)]);
    }

    public LineFit Fit(CalibrationTerms terms) => new(Total(parts).ByType, terms);

    /// <summary>
    /// Each term in turn, if it helps at the parts left out. With one part nothing tells, and only levels are fitted.
    /// </summary>
    public CalibrationTerms Choose()
    {
        var levels = CalibrationTerms.FleetLevel | CalibrationTerms.TypeLevels;
        if (parts.Count < 2)
        {
            return levels;
        }

        var rests = Rests().ConvertAll(rest => (Types: rest.ByType, Range: rest.Range()));
        double Squares(CalibrationTerms terms) =>
            parts.Zip(rests, (part, rest) => SquaresOf(part, new(rest.Types, terms), rest.Range)).Sum();

        // A slope or a type's level makes no sense without the fleet's level, which need not help by itself.
        var chosen = CalibrationTerms.None;
        double least = Squares(chosen);
        foreach (var term in Enum.GetValues<CalibrationTerms>().Skip(1))
        {
            var tried = chosen | term | CalibrationTerms.FleetLevel;
            double squares = Squares(tried);
            if (squares < (1 - LeastGain) * least)
            {
                (chosen, least) = (tried, squares);
            }
        }

        return chosen;
    }

    public double RmseDb() => Math.Sqrt(Scored().Sum(cell => cell.Sums.Errors.Squares) / Events);

    /// <summary>
    /// The RMSE of the parts, each after a calibration that has not seen it. Null with only one part.
    /// </summary>
    /// <param name="termsOf">Chooses the terms from the other parts.</param>
    public double? UnseenRmseDb(Func<CalibrationData, CalibrationTerms> termsOf)
    {
        double Squares(Part part)
        {
            var rest = Without(part);
            return SquaresOf(part, rest.Fit(termsOf(rest)), rest.Range);
        }

        return parts.Count < 2 ? null : Math.Sqrt(Math.Max(0, SideBySide.Select(parts, Squares).Sum()) / Events);
    }

    private static LineTotals Total(List<Part> some) =>
        some.Aggregate(LineTotals.None, (sum, part) => sum + part.Totals);

    /// <summary>
    /// For each part, the totals of all others: those before it and those after. Taking it off the whole instead would
    /// leave rounding errors where a type has nothing left.
    /// </summary>
    private List<LineTotals> Rests()
    {
        var after = new LineTotals[parts.Count];
        after[^1] = LineTotals.None;
        for (int i = parts.Count - 2; i >= 0; i--)
        {
            after[i] = parts[i + 1].Totals + after[i + 1];
        }

        List<LineTotals> rests = [];
        var before = LineTotals.None;
        for (int i = 0; i < parts.Count; i++)
        {
            rests.Add(before + after[i]);
            before += parts[i].Totals;
        }

        return rests;
    }

    private CalibrationData Without(Part part) => new(parts.FindAll(other => !ReferenceEquals(other, part)));

    private IEnumerable<LineCell> Scored() => parts.SelectMany(part => part.Scored);

    private static double SquaresOf(Part part, LineFit fit, (double Near, double Far) range)
    {
        double squares = 0;
        foreach (var cell in part.Scored)
        {
            var (level, slope) = fit.LineOf(cell.Type);
            double held = Math.Clamp(cell.Sums.MeanX, range.Near, range.Far);
            squares +=
                held == cell.Sums.MeanX
                    ? cell.Sums.SquaresLess(level, slope)
                    : cell.Sums.SquaresLess(level + slope * held, slope: 0);
        }

        return squares;
    }

    /// <param name="Scored">Its cells of the calibrated types.</param>
    /// <param name="Totals">Of all its cells.</param>
    private sealed record Part(List<LineCell> Scored, LineTotals Totals);
}
