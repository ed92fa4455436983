using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>
/// One type's calibration for one operation: what was fitted, and the tables that hold as much of it as they can.
/// </summary>
internal sealed class TypeCalibration
{
    /// <summary>A smaller change of a level, or over all measured distances or heights, is not made.</summary>
    private const double LeastDb = 0.1;

    private readonly List<CalibrationCell> cells;
    private readonly IReadOnlyDictionary<string, ClassTables> sources;
    private readonly Dictionary<string, AdjustedTables> tables;

    /// <param name="cells">The type's, in the classes that have tables.</param>
    /// <param name="lamax">Null where none of them has an LAmax.</param>
    /// <param name="sources">By class.</param>
    public TypeCalibration(
        List<CalibrationCell> cells,
        MetricTerms sel,
        MetricTerms? lamax,
        IReadOnlyDictionary<string, ClassTables> sources,
        CalibrationChoices choices
    )
    {
        this.cells = cells;
        this.sources = sources;
        Terms = new(sel, lamax);
        Sel = sel;

        // The limits of the tables and of the thrust shift the mean of what is written, which the level makes up for.
        var first = Asked(choices);
        tables = Written(first);
        Offsets = first with { Sel = Centred(first.Sel, Metric.Sel), Lamax = Centred(first.Lamax, Metric.Lamax) };
        tables = Written(Offsets);
    }

    public Operation Operation => cells[0].Operation;
    public string Type => cells[0].Type;
    public int Events => (int)cells.Sum(cell => cell.Errors.Sel.N);
    public int Flights => cells.Flights();
    public MetricTerms Sel { get; }

    /// <summary>Null in a metric that was not measured.</summary>
    public ByMetric<MetricTerms?> Terms { get; }

    public TypeOffsets Offsets { get; }

    /// <summary>The heights that were measured, on the path that the model calculates.</summary>
    public Extent PathHeightsM => InMetres(cells.ExtentOf(passes => passes.PathHeights));

    public bool ChangesAnything => tables.Values.Any(each => each.ChangesAnything);

    /// <summary>Those of a class that was not measured, such as another engine's, get only what is sure.</summary>
    public AdjustedTables TablesOf(string modelClass, ClassTables source) =>
        tables.GetValueOrDefault(modelClass) ?? source.Adjusted(Offsets, measured: []);

    /// <summary>What the written tables add, on average over the measured passes.</summary>
    public double MeanChangeDb(Metric metric) =>
        cells.MeanOf(Terms.In(metric) is null ? Metric.Sel : metric, cell =>
            tables[cell.Class].ChangeDb(metric, cell.Place)
        );

    /// <summary>
    /// The variances of the SEL's offset over the measured passes: its level's, and its slopes' times their spread.
    /// </summary>
    public TermEstimate Uncertainty()
    {
        double Spread(Func<CalibrationCell, double> valueOf)
        {
            double mean = cells.MeanOf(Metric.Sel, valueOf);
            return cells.MeanOf(Metric.Sel, cell => Math.Pow(valueOf(cell) - mean, 2));
        }

        double heights = Spread(cell => cell.Height);
        double asides = Spread(cell => cell.Aside);
        double Total(Func<TermEstimate, double> part) =>
            part(Sel.Level.Estimate) + heights * part(Sel.Height.Estimate) + asides * part(Sel.Aside.Estimate);
        return new(MeanChangeDb(Metric.Sel), Total(each => each.SharedVariance), Total(each => each.OwnVariance));
    }

    private static Extent InMetres(Extent doublings) => new(Math.Pow(2, doublings.Low), Math.Pow(2, doublings.High));

    private static double IfFelt(double db, double times = 1) => Math.Abs(db * times) < LeastDb ? 0 : db;

    private TypeOffsets Asked(CalibrationChoices choices)
    {
        var distances = cells.ExtentOf(passes => passes.Distances);
        var heights = cells.ExtentOf(passes => passes.Heights);
        double middleM = Math.Pow(2, cells.MeanOf(Metric.Sel, cell => cell.Passes.Distances.Mean ?? 0));
        double capDb = choices.CapDb ?? double.PositiveInfinity;
        var model = cells[0].Model;

        Offset OffsetOf(Metric metric)
        {
            // NRM has one table for both levels, and a physical method's source falls with distance in one way.
            if ((model.Method == Method.Nrm ? Sel : Terms.In(metric)) is not { } terms)
            {
                return new(LevelDb: 0, SlopeDb: 0, BeyondDb: 0);
            }

            double fittedSlopeDb = (model.Method == Method.Doc29 ? terms : Sel).DistanceDb;
            double slopeDb = choices.LevelsOnly ? 0 : IfFelt(fittedSlopeDb, distances.High - distances.Low);
            double meanDb = IfFelt(
                terms.Level.CarriedDb + slopeDb * (cells.MeanOf(Metric.Sel, cell => cell.Aside) - terms.LevelAside)
            );
            double cappedDb = Math.Clamp(meanDb, -capDb, capDb);
            double beyondDb = choices.LevelsOnly ? cappedDb : Math.Clamp(IfFelt(terms.SureDb), -capDb, capDb);
            return new(cappedDb - slopeDb * Math.Log2(middleM / Offset.ReferenceM), slopeDb, beyondDb);
        }

        bool movesThrust =
            !choices.LevelsOnly
            && model.Inputs.Thrust == ModelInputs.PrescribedThrust
            && cells.Exists(cell => sources[cell.Class].Powers is not null);
        double thrustDb = movesThrust ? IfFelt(Sel.PhaseDb, heights.High - heights.Low) : 0;
        return new(OffsetOf(Metric.Sel), OffsetOf(Metric.Lamax), thrustDb, InMetres(distances), InMetres(heights))
        {
            MiddleDistanceM = middleM,
            MiddleHeightM = Math.Pow(2, cells.MeanOf(Metric.Sel, cell => cell.Height)),
            CapDb = capDb,
        };
    }

    /// <summary>
    /// The offset with the level at which the written tables add as much on average as its line does.
    /// </summary>
    private Offset Centred(Offset asked, Metric metric)
    {
        if (Terms.In(metric) is null)
        {
            return asked;
        }

        double shortfallDb = cells.MeanOf(metric, cell => asked.At(cell.Place.DistanceM)) - MeanChangeDb(metric);
        return asked with { LevelDb = asked.LevelDb + shortfallDb };
    }

    private Dictionary<string, AdjustedTables> Written(TypeOffsets offsets)
    {
        // A cell's powers lie around its mean.
        static IEnumerable<PassPlace> PlacesOf(CalibrationCell cell)
        {
            var place = cell.Place;
            double sd = cell.Passes.Powers.Sd ?? 0;
            return [place with { Power = place.Power - sd }, place with { Power = place.Power + sd }];
        }

        return cells
            .GroupBy(cell => cell.Class)
            .ToDictionary(own => own.Key, own => sources[own.Key].Adjusted(offsets, [.. own.SelectMany(PlacesOf)]));
    }
}
