using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Reports.Charts;

/// <param name="Look">The name of its marker.</param>
internal sealed record Mark(
    Operation Operation,
    double ValueDb,
    double? LowDb = null,
    double? HighDb = null,
    string Look = "mean"
);

internal sealed record ChartRow(string Label, string? Link, IReadOnlyList<Mark> Marks);

/// <summary>
/// Figures in decibels with their intervals: a row for each subject, and a panel for each operation. It is laid out in
/// per cent of its width, so that its text keeps its size on a phone and its labels can be links, which a plotting
/// library's cannot.
/// </summary>
/// <param name="ToleranceDb">Null where the figures are not errors.</param>
/// <param name="LevelName">The name of its one panel, where its figures are levels and not differences.</param>
internal sealed record IntervalChart(
    string Title,
    IReadOnlyList<ChartRow> Rows,
    double? ToleranceDb,
    string? LevelName = null
)
{
    public const int RowHeight = 21;
    public const int Top = 22;
    private const int LongestLabel = 16;

    /// <summary>An interval that runs further than this from its value may run off the chart.</summary>
    private const double ShownIntervalDb = 2;

    /// <summary>The share of a panel's width that is left for its figures and the gap to the next.</summary>
    private const double FiguresShare = 0.27;

    /// <summary>The width in pixels of the whole chart on a phone.</summary>
    private const int NarrowWidth = 360;

    /// <summary>The most that a character of a tick's label takes, in pixels. Labels stand one such apart.</summary>
    private const int TickCharacterWidth = 6;

    /// <summary>Whether its errors are less the fleet's.</summary>
    public bool IsRelative { get; init; }

    public List<Operation> Panels { get; } =
    [.. Rows.SelectMany(row => row.Marks).Select(mark => mark.Operation).Distinct().Order()];

    public Scale Scale { get; } =
        Scale.Over(
            Rows.SelectMany(row => row.Marks)
                .SelectMany(mark =>
                    new[]
                    {
                        Math.Max(mark.LowDb ?? mark.ValueDb, mark.ValueDb - ShownIntervalDb),
                        Math.Min(mark.HighDb ?? mark.ValueDb, mark.ValueDb + ShownIntervalDb),
                    }
                )
                .Concat(LevelName is null || Rows.Count == 0 ? [-1.5 * ToleranceDb ?? 0, 1.5 * ToleranceDb ?? 0] : []),
            steps: 6
        );

    public int Bottom => Top + RowHeight * Rows.Count;

    /// <summary>The labels' width in pixels.</summary>
    public int LabelWidth => 14 + 8 * Rows.Max(row => Short(row.Label).Length);

    public bool HasVerdicts => Rows.SelectMany(row => row.Marks).Any(mark => mark.Look != "mean");

    /// <summary>Each type's error against the tolerance. A type that flies in two classes has two rows.</summary>
    /// <param name="isRelative">Whether it is the error less the fleet's.</param>
    public static IntervalChart OfVerdicts(ModelReport model, bool isRelative, int mostRows = int.MaxValue)
    {
        Mark MarkOf(Verdict row) =>
            isRelative
                ? new(
                    row.Operation,
                    row.RelativeEffectDb ?? 0,
                    row.RelativeCiLowDb,
                    row.RelativeCiHighDb,
                    VerdictWords.LookOf(row.RelativeFinding)
                )
                : new(row.Operation, row.EffectDb ?? 0, row.CiLowDb, row.CiHighDb, VerdictWords.LookOf(row.Finding));
        IEnumerable<ChartRow> RowsOf(IGrouping<string, Verdict> type) =>
            type.CountBy(row => row.Operation).All(count => count.Value == 1)
                ? [new(Show.Type(type.Key), model.LinkToType(type.Key), [.. type.Select(MarkOf)])]
                : type.GroupBy(
                    row => row.ModelClass,
                    (name, rows) =>
                        new ChartRow(
                            $"{Show.Type(type.Key)} as {name}",
                            model.LinkToType(type.Key),
                            [.. rows.Select(MarkOf)]
                        )
                );

        var named = VerdictWords.NamedTypes(model);
        var rows = model
            .Verdicts.Where(row => (isRelative ? row.RelativeEffectDb : row.EffectDb) is not null)
            .GroupBy(row => row.Type)
            .SelectMany(RowsOf, (type, row) => (Type: type.Key, Row: row));
        var shown = Shortlist.Of(rows, mostRows, each => named.Contains(each.Type));
        string against = isRelative ? ", against the fleet" : "";
        return new(
            $"The error of {model.Id} for each aircraft type{against}",
            shown.ConvertAll(each => each.Row),
            model.ToleranceDb
        )
        {
            IsRelative = isRelative,
        };
    }

    /// <summary>The plain mean errors of the subjects with most events.</summary>
    public static IntervalChart OfMeans(
        string title,
        IEnumerable<IGrouping<string, Statistic>> subjects,
        Func<string, string?> linkTo,
        double toleranceDb,
        int mostRows = int.MaxValue
    )
    {
        var rows = subjects
            .OrderByDescending(cells => cells.Sum(cell => cell.N))
            .Take(mostRows)
            .OrderBy(cells => MeanError.Of(cells).MeanDb)
            .Select(cells => new ChartRow(
                cells.Key.Length > 0 ? cells.Key : "Unknown",
                linkTo(cells.Key),
                [.. cells.Select(cell => new Mark(cell.Operation, cell.MeanDb, cell.CiLowDb, cell.CiHighDb))]
            ));
        return new(title, [.. rows], toleranceDb);
    }

    public string TitleOf(Operation panel) =>
        LevelName ?? $"{Show.Sentence(panel.Word())}s{(IsRelative ? " − fleet" : "")}";

    public string LabelOf(double tick) => Show.Plain(tick, Scale.Step < 1 ? 1 : 0);

    /// <summary>Whether a tick keeps its label where the chart is narrow. Zero always does.</summary>
    public bool IsMajor(double tick)
    {
        double panelWidth = (1 - FiguresShare) * (NarrowWidth - LabelWidth) / Panels.Count;
        double stepWidth = panelWidth * Scale.Step / (Scale.High - Scale.Low);
        int labelWidth = TickCharacterWidth * (Scale.Ticks.Max(each => LabelOf(each).Length) + 1);
        double stepsPerLabel = Math.Ceiling(labelWidth / stepWidth);
        return Math.Round(tick / Scale.Step) % stepsPerLabel == 0;
    }

    public static string Short(string label) =>
        label.Length <= LongestLabel ? label : $"{label[..(LongestLabel - 1)]}…";

    public static int Y(int row) => Top + RowHeight * row + RowHeight / 2;

    public string X(Operation panel, double valueDb) => Percent(panel, (1 - FiguresShare) * Scale.ShareOf(valueDb));

    public string WidthOf(double fromDb, double toDb) =>
        $"{100 * (1 - FiguresShare) * (Scale.ShareOf(toDb) - Scale.ShareOf(fromDb)) / Panels.Count:0.#}%";

    /// <summary>Where a panel's figures start.</summary>
    public string FigureX(Operation panel) => Percent(panel, 1 - FiguresShare + 0.03);

    private string Percent(Operation panel, double share) =>
        $"{100 * (Panels.IndexOf(panel) + share) / Panels.Count:0.#}%";
}
