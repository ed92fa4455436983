using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Reports;

/// <summary>The part of the findings that one model's views show, and where those views are.</summary>
/// <param name="page">The report's file, for links from another page.</param>
internal sealed class ModelReport(ReportData data, ModelId model, string page = "")
{
    public ReportData Data => data;

    public ModelId Id => model;

    public double ToleranceDb => data.Settings.ToleranceDb;
    public double LamaxToleranceDb => data.Settings.LamaxToleranceDb;

    /// <summary>The types with counted events, the one that brings most noise first.</summary>
    public List<NoiseShare> Types => field ??= Rows<NoiseShare>(row => row.Model);

    /// <summary>The stations with counted events, the one with most first.</summary>
    public List<MeanError> Stations =>
        field ??= [
            .. AtStations.GroupBy(cell => cell.Station).Select(MeanError.Of).OrderByDescending(station => station.N),
        ];

    public List<Statistic> Cells => field ??= Rows<Statistic>(row => row.Model);

    /// <summary>The statistics of all types and stations together, for each operation.</summary>
    public List<Statistic> Overall =>
        field ??= Cells.FindAll(cell => cell is { Type: Pooled.All, Station: Pooled.All });

    /// <summary>The statistics of all types together, for each station and operation.</summary>
    public List<Statistic> AtStations =>
        field ??= Cells.FindAll(cell => cell is { Type: Pooled.All, Station: not Pooled.All });

    /// <summary>Those of <see cref="AtStations"/> that have enough events to be named, or all if none has.</summary>
    public List<Statistic> AtTellingStations =>
        AtStations.FindAll(cell => cell.N >= Analysis.Findings.Tolerance.Verdicts.FewestFlights) is [_, ..] telling
            ? telling
            : AtStations;

    public List<Operation> Operations => Overall.ConvertAll(cell => cell.Operation);

    /// <summary>The verdicts of types, not of whole classes, in the order of <see cref="Types"/>.</summary>
    public List<Verdict> Verdicts => field ??= OfTypes(Rows<Verdict>(row => row.Model));

    /// <inheritdoc cref="Verdicts"/>
    public List<Verdict> LamaxVerdicts => field ??= OfTypes(Rows<LamaxVerdict>(row => row.Model));

    /// <summary>
    /// Whether the verdicts against the fleet cover over twice as much noise as the outright ones, as they do with few
    /// days. The first screen then shows those.
    /// </summary>
    public bool LeadsWithRelative => Coverage is { } cover && cover.VerdictEnergyPct > 2 * cover.AbsoluteEnergyPct;

    /// <summary>By type.</summary>
    public ILookup<string, ErrorAtHeight> AlongPath =>
        field ??= Rows<ErrorAtHeight>(row => row.Model).ToLookup(row => row.Type);

    /// <summary>Null where no event is matched.</summary>
    public VerdictCoverage? Coverage => Rows<VerdictCoverage>(row => row.Model).FirstOrDefault();

    /// <summary>The model's contours as it is, and then calibrated, as far as the pipeline maps them.</summary>
    public List<ContourSet> Contours => data.Contours.FirstOrDefault(map => map.Model == model)?.Sets ?? [];

    /// <summary>Why it has no contours although [contours] asks for them; null if that is not so.</summary>
    public string? MapRefusal => data.Contours.FirstOrDefault(map => map.Model == model)?.Refusal;

    public IEnumerable<string> Caveats => data.Caveats[model];

    public PageBudget Budget =>
        field ??= PageBudget.For(model == data.Models[0], data.Models.Count, Types.Count + Stations.Count);

    public IEnumerable<string> TypesWithView => Types.Take(Budget.Views).Select(type => type.Type);

    /// <summary>Every station: first those with a warning, and then those with most counted events.</summary>
    public List<string> StationsWithView =>
        field ??= [
            .. data
                .Found.Rows<StationCheck>()
                .OrderByDescending(check => check.Warnings.Length > 0)
                .ThenByDescending(check => PooledAt(check.Station)?.N)
                .Select(check => check.Station),
        ];

    /// <summary>The stations whose views have plots and tables. The others' have only their sentences.</summary>
    public List<string> StationsInFull =>
        field ??= [.. StationsWithView.Where(station => PooledAt(station) is not null).Take(Budget.Views)];

    /// <summary>The worst first.</summary>
    public List<WorstEvent> Worst => field ??= Rows<WorstEvent>(row => row.Model);

    /// <summary>Every event that some view lists.</summary>
    public Dictionary<WorstEvent, ShownEvent> Events =>
        field ??= Worst
            .Take(WorstEvents.Size)
            .Concat(TypesWithView.SelectMany(WorstOfType))
            .Concat(StationsInFull.SelectMany(WorstAt))
            .Distinct()
            .ToDictionary(worst => worst, data.LookUp);

    /// <summary>The types and stations that have a view.</summary>
    private HashSet<ViewAddress> Subjects =>
        field ??= [
            .. TypesWithView.Select(type => ViewAddress.OfType(model, type)),
            .. StationsWithView.Select(station => ViewAddress.OfStation(model, station)),
        ];

    private List<SampledEvent> Sample => field ??= Rows<SampledEvent>(row => row.Model);

    private ILookup<string, SampledEvent> SampleByType => field ??= Sample.ToLookup(each => each.Type);

    private ILookup<string, SampledEvent> SampleByStation => field ??= Sample.ToLookup(each => each.Station);

    public List<TRow> Rows<TRow>(Func<TRow, ModelId> modelOf)
        where TRow : class => data.Found.Rows<TRow>().FindAll(row => modelOf(row) == model);

    /// <summary>The mean over all operations. Null where no event is counted at the station.</summary>
    public MeanError? PooledAt(string station) => Stations.Find(each => each.Name == station);

    /// <param name="verdict">One of <see cref="Verdicts"/>.</param>
    public TypeCause CauseOf(Verdict verdict) =>
        data
            .Found.Rows<TypeCause>()
            .First(row =>
                (row.Model, row.Operation, row.ModelClass, row.Type)
                == (model, verdict.Operation, verdict.ModelClass, verdict.Type)
            );

    /// <summary>A type's events, as many as are shown as dots, in random order.</summary>
    public List<SampledEvent> SampleOfType(string type) => [.. SampleByType[type].Take(Budget.Dots)];

    /// <inheritdoc cref="SampleOfType"/>
    public List<SampledEvent> SampleAt(string station) => [.. SampleByStation[station].Take(Budget.Dots)];

    public IEnumerable<WorstEvent> WorstOfType(string type) =>
        Worst.Where(worst => worst.Type == type).Take(Budget.Events);

    public IEnumerable<WorstEvent> WorstAt(string station) =>
        Worst.Where(worst => worst.Station == station).Take(Budget.Events);

    /// <summary>Works out which views it has, after which any thread may ask for links to them.</summary>
    public void SettleViews() => _ = Subjects;

    public string LinkTo(View view) => page + ViewAddress.Of(model, view).Link;

    /// <summary>Null where it has no view.</summary>
    public string? LinkToType(string type) => LinkIfThere(ViewAddress.OfType(model, type));

    /// <summary>Null where it has no view.</summary>
    public string? LinkToStation(string station) => LinkIfThere(ViewAddress.OfStation(model, station));

    /// <summary>The view of this model that is like another model's, or else the one that it would lie under.</summary>
    public string LinkLike(ViewAddress other) => LinkIfThere(other with { Model = model }) ?? LinkTo(other.Under);

    private List<Verdict> OfTypes(IEnumerable<Verdict> verdicts) =>
        [.. Types.Join(verdicts, type => type.Type, verdict => verdict.Type, (_, verdict) => verdict)];

    private string? LinkIfThere(ViewAddress subject) => Subjects.Contains(subject) ? page + subject.Link : null;
}

/// <summary>A model's plain mean error at a station or for a type, over all operations.</summary>
internal sealed record MeanError(string Name, int N, double MeanDb)
{
    public static MeanError Of(IGrouping<string, Statistic> operations)
    {
        int events = operations.Sum(cell => cell.N);
        return new(operations.Key, events, operations.Sum(cell => cell.N * cell.MeanDb) / events);
    }
}

/// <summary>Each of the pipeline's models, in its order.</summary>
internal sealed record AllModels(IReadOnlyList<ModelReport> Reports)
{
    /// <summary>
    /// What the models ask of each other is worked out here, so that they can then be drawn side by side.
    /// </summary>
    public static AllModels Of(ReportData data, string page = "")
    {
        List<ModelReport> reports = [.. data.Models.Select(model => new ModelReport(data, model, page))];
        reports.ForEach(report => report.SettleViews());
        return new(reports);
    }
}
