using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>A type that has counted events, and that a calibration does not touch.</summary>
internal sealed record TypeLeftAlone(Operation Operation, string Type, int Flights, string Reason);

/// <summary>One model's events for one operation, which are calibrated whole or with a part left out.</summary>
internal sealed class CalibrationData
{
    private readonly List<CalibrationCell> cells;
    private readonly List<MemberFit> verdicts;
    private readonly CalibrationChoices choices;
    private readonly double monitorUncertaintyDb;

    /// <summary>Of the classes that have tables of their own.</summary>
    private readonly Dictionary<string, ClassTables> tables = [];

    private CalibrationData(List<CalibrationCell> cells, Conclusions known, CalibrationChoices choices)
    {
        this.cells = cells;
        this.choices = choices;
        (Model, Operation) = (cells[0].Model, cells[0].Operation);
        verdicts = known.Rows<MemberFit>().FindAll(fit => (fit.Model, fit.Operation) == (Model, Operation));
        monitorUncertaintyDb = Moments.Of(verdicts[0].Stations, station => known.Scope.UncertaintyDb(station)).Rms ?? 0;
        foreach (string name in cells.Select(cell => cell.Class).Distinct())
        {
            if (known.Scope.TablesOf(Model, Operation, name) is { } own)
            {
                tables[name] = own;
            }
        }

        Types = Calibrate(cells);
    }

    public ModelId Model { get; }
    public Operation Operation { get; }

    /// <summary>The calibration of each type that may move, by all events, in order of name.</summary>
    public IReadOnlyList<TypeCalibration> Types { get; }

    /// <summary>The cells of those types.</summary>
    public List<CalibrationCell> Scored =>
        field ??= cells.FindAll(cell => tables.ContainsKey(cell.Class) && Types.Any(type => type.Type == cell.Type));

    public IEnumerable<TypeLeftAlone> LeftAlone =>
        from type in cells.GroupBy(cell => cell.Type)
        let reason = WhyLeftAlone(type)
        where reason is not null
        orderby type.Flights() descending
        select new TypeLeftAlone(Operation, type.Key, type.Flights(), reason);

    /// <summary>For each operation of the cells' models.</summary>
    public static List<CalibrationData> Of(
        IEnumerable<CalibrationCell> cells,
        Conclusions known,
        CalibrationChoices choices
    ) =>
        SideBySide.Select([.. cells.GroupBy(cell => (cell.Model, cell.Operation))], own => new CalibrationData(
            [.. own],
            known,
            choices
        ));

    public int AirframesOf(string type) =>
        verdicts[0].Members.Where(member => member.Type == type).Max(member => member.Airframes);

    /// <summary>
    /// The errors of the <see cref="Scored"/> cells, each through tables that were written without its part. Null if
    /// there is only one part.
    /// </summary>
    public ErrorSums? Unseen<TPart>(Func<CalibrationCell, TPart> partOf)
    {
        ErrorSums ErrorsOf(IGrouping<TPart, CalibrationCell> part)
        {
            var others = cells.FindAll(cell => !EqualityComparer<TPart>.Default.Equals(partOf(cell), part.Key));
            var byType = Calibrate(others).ToDictionary(type => type.Type);
            ErrorSums After(CalibrationCell cell)
            {
                var written = byType.GetValueOrDefault(cell.Type)?.TablesOf(cell.Class, tables[cell.Class]);
                Moments In(Metric metric) => cell.Errors.In(metric).Shifted(written?.ChangeDb(metric, cell.Place) ?? 0);
                return new(In(Metric.Sel), In(Metric.Lamax));
            }

            return part.Aggregate(default(ErrorSums), (sum, cell) => sum + After(cell));
        }

        bool hasParts = cells.DistinctBy(partOf).Skip(1).Any();
        return hasParts
            ? SideBySide.Select([.. Scored.GroupBy(partOf)], ErrorsOf).Aggregate((sum, next) => sum + next)
            : null;
    }

    private string? WhyLeftAlone(IGrouping<string, CalibrationCell> type)
    {
        var own = type.Where(cell => tables.ContainsKey(cell.Class)).ToList();
        return own.Count == 0
            ? "its class has no table of its own"
            : choices.WhyLeftAlone(type.Key, own.Flights(), AirframesOf(type.Key));
    }

    private List<TypeCalibration> Calibrate(List<CalibrationCell> some)
    {
        var movable = some.GroupBy(cell => cell.Type).Where(type => WhyLeftAlone(type) is null).ToList();
        if (movable.Count == 0)
        {
            return [];
        }

        var fits = ByMetric.Of(metric => FitOf(some, metric));
        List<TypeCalibration> calibrated = [];
        foreach (var type in movable.OrderBy(type => type.Key, StringComparer.Ordinal))
        {
            List<CalibrationCell> own = [.. type.Where(cell => tables.ContainsKey(cell.Class))];
            var terms = ByMetric.Of(metric =>
                fits.In(metric) is { } fit && Measured(own, metric) is [_, ..] measured
                    ? MetricTerms.Of(fit, metric, measured)
                    : null
            );
            if (terms.Sel is { } sel)
            {
                calibrated.Add(new(own, sel, terms.Lamax, tables, choices));
            }
        }

        return calibrated;
    }

    private static List<CalibrationCell> Measured(List<CalibrationCell> some, Metric metric) =>
        some.FindAll(cell => cell.Errors.In(metric).N > 0);

    private TermFit? FitOf(List<CalibrationCell> some, Metric metric) =>
        Measured(some, metric) is [_, ..] measured
            ? new(measured, verdicts.Single(fit => fit.Metric == metric), monitorUncertaintyDb)
            : null;
}

/// <summary>Each model's calibration, with the usual choices.</summary>
internal sealed class Calibrations : Finding<CalibrationData>
{
    protected override IEnumerable<CalibrationData> Conclude(Conclusions known) =>
        CalibrationData.Of(known.Rows<CalibrationCell>(), known, CalibrationChoices.Usual);
}
