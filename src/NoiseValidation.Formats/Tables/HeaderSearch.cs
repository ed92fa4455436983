using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>Finds the header among the first rows of a table: the row that names most of the known columns.</summary>
/// <param name="knownKeys">The column names to look for, as <see cref="CellText.Key"/> gives them.</param>
internal sealed class HeaderSearch(SourceLine file, HashSet<string> knownKeys)
{
    /// <summary>A header can run over this many rows.</summary>
    private const int MostStackedRows = 3;

    private readonly List<Candidate> rows = [];

    /// <summary>Takes the rows in order. Blank ones need not be added.</summary>
    public void Add(Row row)
    {
        string[] cells = row.ToArray();
        rows.Add(new(row.Line, cells, Header.Score(cells, knownKeys)));
    }

    /// <summary>
    /// The first row with the highest score wins. At the same score, more cells win over a title of one cell.
    /// </summary>
    /// <returns>Null if there are no rows up to <paramref name="lastLine"/>.</returns>
    public Header? Best(int lastLine)
    {
        Candidate? best = null;
        for (int i = 0; i < rows.Count && rows[i].Line <= lastLine; i++)
        {
            var next = Stacked(i);
            bool beatsTitle = next.Score == best?.Score && best.Cells.Length == 1 && next.Cells.Length > 1;
            if (best is null || next.Score > best.Score || beatsTitle)
            {
                best = next;
            }
        }

        if (best is null)
        {
            return null;
        }

        var under = rows.Find(row => row.Line > best.Line);
        var units = under is null ? null : UnitsRow.From(under.Line, under.Cells);
        return new(best.Cells, file with { Line = best.Line })
        {
            KnownNames = best.Score,
            Units = units,
            TitleRows = [.. rows.TakeWhile(row => row.Line < best.Line).Select(row => string.Join(' ', row.Cells))],
        };
    }

    /// <summary>
    /// A row of names with its empty cells filled from the rows just above it, where it then names more columns than
    /// any of them does alone.
    /// </summary>
    private Candidate Stacked(int index)
    {
        var row = rows[index];
        if (row.Score == 0 || !row.Cells.Contains(""))
        {
            return row;
        }

        string[] cells = [.. row.Cells];
        int bestAlone = row.Score;
        for (int up = 1; up < MostStackedRows && up <= index && rows[index - up].Line == row.Line - up; up++)
        {
            var above = rows[index - up];
            bestAlone = Math.Max(bestAlone, above.Score);
            for (int i = 0; i < Math.Min(cells.Length, above.Cells.Length); i++)
            {
                cells[i] = cells[i].Length > 0 ? cells[i] : above.Cells[i];
            }
        }

        int score = Header.Score(cells, knownKeys);
        return score > bestAlone ? new(row.Line, cells, score) : row;
    }

    private sealed record Candidate(int Line, string[] Cells, int Score);
}
