using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>The stages in order, and which of their days are stale.</summary>
internal sealed class StagePlan
{
    private readonly Study study;

    public StagePlan(Study study, ModelCatalog catalog)
    {
        this.study = study;
        var (flights, events) = (new FlightsStage(study), new EventsStage(study));
        var correlate = new CorrelateStage(study, flights, events);
        var thrust = new ThrustStage(study, flights, events, correlate);
        Goals = [thrust, new ProceduresStage(study, catalog, flights), .. catalog.Models.Select(model => new ModelStage(study, model, flights, correlate, thrust))];
        Stages = [flights, events, correlate, .. Goals];
    }

    /// <summary>Each needs only those before it.</summary>
    public IReadOnlyList<IStage> Stages { get; }

    /// <summary>The stages that a day must have to be reported.</summary>
    public IReadOnlyList<IStage> Goals { get; }

    /// <summary>For each stage in order, the days that <paramref name="days"/> rest on.</summary>
    public IEnumerable<(IStage Stage, SortedSet<DateOnly> Days)> Work(IEnumerable<DateOnly> days)
    {
        var work = Stages.ToDictionary(stage => stage, stage => new SortedSet<DateOnly>(Goals.Contains(stage) ? days : []));
        foreach (var stage in Stages.Reverse())
        {
            foreach (var (earlier, day) in work[stage].SelectMany(stage.Needs))
            {
                work[earlier].Add(day);
            }
        }

        return Stages.Select(stage => (stage, work[stage]));
    }

    /// <summary>Meaningful once what the day needs is up to date.</summary>
    public bool IsStale(IStage stage, DateOnly day) => study.Record(stage, day)?.Fingerprint != Fingerprint(stage, day);

    /// <summary>For each day, the stages that are stale or rest on something that is.</summary>
    public ILookup<DateOnly, IStage> Outdated()
    {
        HashSet<(IStage, DateOnly)> outdated = [];
        List<(IStage Stage, DateOnly Day)> inOrder = [];
        foreach (var (stage, day) in Stages.SelectMany(stage => study.Days.Select(day => (stage, day))))
        {
            if (stage.Needs(day).Any(outdated.Contains) || IsStale(stage, day))
            {
                outdated.Add((stage, day));
                inOrder.Add((stage, day));
            }
        }

        return inOrder.ToLookup(entry => entry.Day, entry => entry.Stage);
    }

    /// <summary>Computes and stores one stage of one day.</summary>
    public void Run(IStage stage, DateOnly day)
    {
        var notices = new Notices(study.Calendar.PeriodOf(day));
        string fingerprint = Fingerprint(stage, day);
        var result = stage.Run(day, notices);
        var tables = result.Tables.Append(DayRows.Notices(day, stage.Name, notices)).ToList();
        var record = new StageDay
        {
            Stage = stage.Name,
            Day = day.ToIso(),
            Fingerprint = fingerprint,
            Output = Digest.Of(tables.Select(rows => rows.Fingerprint())),
            Head = result.Head,
            Tail = result.Tail,
        };
        study.Store.Days.Save(record, tables);
        study.Remember(record);
    }

    private static string Fingerprint(IStage stage, DateOnly day) => Digest.Of(Product.Build, stage.Fingerprint(day));
}
