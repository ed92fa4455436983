using System.Collections.Concurrent;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Planning;

/// <summary>One stage on one day.</summary>
internal sealed record DayStage(StageId Stage, DateOnly Day);

/// <summary>The stages in order, and which of their days are stale.</summary>
internal sealed class StagePlan
{
    private readonly Study study;
    private readonly ModelCatalog catalog;
    private readonly Dictionary<StageId, IStage> stages;
    private readonly ConcurrentDictionary<DayStage, Prepared> prepared = [];

    public StagePlan(Study study, ModelCatalog catalog)
    {
        this.study = study;
        this.catalog = catalog;
        List<ModelId> models = [.. catalog.Models.Select(model => model.Id)];
        List<MapId> maps = [.. study.Settings.Maps.Where(map => models.Contains(map.Model))];

        // Listed flights are made of the events, also of the neighbouring days'.
        IStage[][] first = study.Settings.UsesList
            ?
            [
                [new EventsStage()],
                [new FlightsStage()],
            ]
            :
            [
                [new FlightsStage(), new EventsStage()],
            ];
        IStage[][] phases =
        [
            .. first,
            [new CorrelateStage()],
            [new ThrustStage()],
            [
                new ProceduresStage(),
                new FlownThrustStage(),
                .. models.Select(model => new ModelStage(model)),
                .. maps.Select(map => new MapStage(map)),
                new TallyStage(models, maps),
            ],
        ];
        stages = phases.SelectMany(phase => phase).ToDictionary(stage => stage.Id);
        Phases = [.. phases.Select(phase => Array.ConvertAll(phase, stage => stage.Id))];
        Stages = [.. Phases.SelectMany(phase => phase)];
    }

    /// <summary>
    /// The stages in groups. Within a group a day reads no other day's results of that group, so days can be done side
    /// by side.
    /// </summary>
    public IReadOnlyList<StageId[]> Phases { get; }

    /// <summary>Each needs only those before it. The last is the tally, which a day must have to be reported.</summary>
    public IReadOnlyList<StageId> Stages { get; }

    public IReadOnlyList<Need> NeedsOf(DayStage work) => Prepare(work).Basis.Needs;

    /// <summary>For each stage, the days that the tallies of <paramref name="days"/> rest on.</summary>
    public Dictionary<StageId, SortedSet<DateOnly>> Work(IEnumerable<DateOnly> days)
    {
        var work = Stages.ToDictionary(stage => stage, _ => new SortedSet<DateOnly>());
        work[StageId.Tally].UnionWith(days);
        foreach (var stage in Stages.Reverse())
        {
            foreach (var need in work[stage].SelectMany(day => NeedsOf(new(stage, day))))
            {
                work[need.Stage].Add(need.Day);
            }
        }

        return work;
    }

    /// <summary>Meaningful once what the day needs is up to date.</summary>
    public bool IsStale(DayStage work) =>
        study.Record(work.Stage, work.Day)?.Fingerprint != Prepare(work).Basis.Fingerprint();

    /// <summary>For each day, the stages that are stale or rest on something that is, in order.</summary>
    /// <param name="failed">Days that could not be computed. Their neighbours do without them.</param>
    public ILookup<DateOnly, StageId> Outdated(IReadOnlyCollection<DateOnly> failed)
    {
        HashSet<DayStage> outdated = [];
        List<DayStage> inOrder = [];
        foreach (var work in Stages.SelectMany(_ => study.Days, (stage, day) => new DayStage(stage, day)))
        {
            bool HoldsUp(Need need) =>
                outdated.Contains(new(need.Stage, need.Day)) && (need.Day == work.Day || !failed.Contains(need.Day));

            if (NeedsOf(work).Any(HoldsUp) || IsStale(work))
            {
                outdated.Add(work);
                inOrder.Add(work);
            }
        }

        return inOrder.ToLookup(work => work.Day, work => work.Stage);
    }

    /// <summary>Computes and stores one stage of one day.</summary>
    public void Run(DayStage work)
    {
        var ready = Prepare(work);
        string fingerprint = ready.Basis.Fingerprint();
        var notices = new Notices(study.Calendar.PeriodOf(work.Day));
        var result = ready.Compute(notices);

        List<RowSet> tables = [.. result.Tables, DayRows.Notices(work.Day, work.Stage.Name, notices)];
        var record = new StageDay
        {
            Stage = work.Stage.Name,
            Day = work.Day.ToIso(),
            Fingerprint = fingerprint,
            Output = Digest.Of(tables.Select(rows => rows.Fingerprint())),
            Head = result.Edges?.Head ?? "",
            Tail = result.Edges?.Tail ?? "",
        };
        study.Store.Days.Save(record, tables);
        study.Remember(record);
    }

    private Prepared Prepare(DayStage work) => prepared.GetOrAdd(work, _ =>
        {
            var inputs = new DayInputs(study, catalog, work.Day);
            var computation = stages[work.Stage].Prepare(inputs);
            inputs.Basis.Close();
            return new(inputs.Basis, computation);
        });

    /// <summary>A stage that has taken its inputs for a day. One thread at a time works on it.</summary>
    private sealed record Prepared(DayBasis Basis, Computation Compute);
}
