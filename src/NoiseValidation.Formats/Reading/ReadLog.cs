using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Reading;

/// <summary>What happened while a file was read.</summary>
/// <param name="onRejected">
/// Takes each row that is set aside. Without it, a bad row makes the whole file unusable.
/// </param>
internal sealed class ReadLog(Action<RejectedRow>? onRejected = null)
{
    private readonly Dictionary<string, int> skipped = [];
    private readonly List<string> notes = [];
    private readonly List<LostCells> lostCells = [];

    public SortedSet<string> Formats { get; } = new(StringComparer.Ordinal);

    public List<string> Columns { get; } = [];

    public int Rows { get; set; }

    public int Rejected { get; private set; }

    public RejectedRow? FirstRejected { get; private set; }

    public IEnumerable<string> Notes =>
        notes
            .Concat(lostCells.Select(lost => lost.Note).OfType<string>())
            .Concat(
                skipped.Select(entry => $"{entry.Value} {(entry.Value == 1 ? "row" : "rows")} skipped: {entry.Key}")
            );

    /// <summary>Something the reader decided.</summary>
    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    public void UseColumn(string column)
    {
        if (!Columns.Contains(column))
        {
            Columns.Add(column);
        }
    }

    /// <summary>Where an optional column's bad cells are counted.</summary>
    /// <param name="mustHaveGoodCell">Whether a column of nothing but values out of range refuses the file.</param>
    public LostCells LostCellsOf(SourceLine file, string column, bool mustHaveGoodCell = false)
    {
        var lost = new LostCells(file, column, allowed: onRejected is not null, mustHaveGoodCell);
        lostCells.Add(lost);
        return lost;
    }

    public void RequireGoodCells() => lostCells.ForEach(column => column.RequireLikelyUnit());

    /// <summary>A sound row that is of no use here.</summary>
    public void Skip(string reason) => skipped[reason] = skipped.GetValueOrDefault(reason) + 1;

    public void Reject(SourceLine place, string cause)
    {
        if (onRejected is null)
        {
            throw new InputException(place, cause, "Correct or remove that row.");
        }

        var row = new RejectedRow
        {
            File = place.File,
            Line = place.Line,
            Cause = cause,
        };
        onRejected(row);
        FirstRejected ??= row;
        Rejected++;
        if (Rejected >= InputLimits.LeadingBadRows)
        {
            RequireGoodRow();
        }
    }

    /// <summary>A file whose rows are all bad is not what its settings say it is.</summary>
    public void RequireGoodRow()
    {
        if (Rows == 0 && FirstRejected is { } first)
        {
            throw new InputException(
                new SourceLine(first.File, first.Line),
                first.Cause,
                "No row of this file can be used: correct it, or its columns setting."
            );
        }
    }
}
