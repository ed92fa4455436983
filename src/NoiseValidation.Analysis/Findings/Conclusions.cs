using System.Collections.Concurrent;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Analysis.Findings;

/// <summary>A class of NRM's, or an aircraft of ANP's, that stands for a type.</summary>
/// <param name="AdjustmentDb">What the tables add to it for this type.</param>
internal sealed record TypeGroup(Method Method, string Class, double AdjustmentDb);

/// <summary>What a tally is of.</summary>
/// <param name="Days">In order.</param>
/// <param name="Models">In the pipeline's order.</param>
internal sealed record Scope(
    IReadOnlyList<DateOnly> Days,
    IReadOnlyList<ModelId> Models,
    IReadOnlyList<string> Stations,
    FindingSettings Settings
)
{
    /// <summary>The number of a time's local hour, as in <see cref="HourSpan"/>.</summary>
    public required Func<double, int> ClockHourOf { get; init; }

    /// <summary>The noise tables of a model's class for an operation; null where it has none of its own.</summary>
    public Func<ModelId, Operation, string, ClassTables?> TablesOf { get; init; } = (_, _, _) => null;

    /// <summary>The dates that are asked for. The <see cref="Days"/> lie within them, and the data may go on beyond.</summary>
    public DateRange Dates { get; init; } = DateRange.All;

    /// <summary>The time from the first fix to the last, also outside the <see cref="Dates"/>.</summary>
    public Period? AllTracked { get; init; }

    /// <summary>The same of the monitors' levels and events.</summary>
    public Period? AllMeasured { get; init; }

    /// <summary>The days that have data, but are not among the <see cref="Days"/>.</summary>
    public IReadOnlyList<Outage> DaysLeftOut { get; init; } = [];

    /// <summary>The stations whose record gives their own standard uncertainty in these days.</summary>
    public IReadOnlyDictionary<string, double> OwnUncertaintiesDb { get; init; } = new Dictionary<string, double>();

    public double UncertaintyDb(string station) =>
        OwnUncertaintiesDb.GetValueOrDefault(station, Settings.MonitorUncertaintyDb);

    /// <summary>The dates whose tracks the user knows to be incomplete.</summary>
    public IReadOnlyList<DateOnly> TrackOutages { get; init; } = [];

    /// <summary>The classes that the models' tables put a type in, for an operation.</summary>
    public Func<string, Operation, IEnumerable<TypeGroup>> GroupsOf { get; init; } = (_, _) => [];

    /// <summary>Those that the stations file and the pipeline file give.</summary>
    public IReadOnlyList<StationOutage> DeclaredOutages { get; init; } = [];
}

/// <summary>
/// Everything that follows from a period's tally. Each finding is drawn once, when first asked for, by any number of
/// threads.
/// </summary>
internal sealed class Conclusions(IReadOnlyList<Finding> findings, Tally tally, Scope scope)
{
    private readonly ConcurrentDictionary<Type, Lazy<IReadOnlyList<object>>> drawn = [];

    public Tally Tally => tally;

    public Scope Scope => scope;

    /// <summary>The rows of the finding that gives this type. They are shared, and not to be changed.</summary>
    public List<TRow> Rows<TRow>()
        where TRow : class => (List<TRow>)Rows(typeof(TRow));

    /// <summary>Draws all findings on all cores, which is quicker than waiting until each is asked for.</summary>
    public void DrawAll() => SideBySide.Select(findings, finding => Rows(finding.RowType));

    public IReadOnlyList<object> Rows(Type rowType) => drawn.GetOrAdd(rowType, ToBeDrawn).Value;

    private Lazy<IReadOnlyList<object>> ToBeDrawn(Type rowType) =>
        new(() => findings.Single(finding => finding.RowType == rowType).RowsOf(this));
}
