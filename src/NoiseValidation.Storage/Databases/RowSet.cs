namespace NoiseValidation.Storage.Databases;

/// <summary>Rows for the table that their type declares.</summary>
internal sealed class RowSet
{
    /// <summary>The rows are digested side by side, in parts of this many.</summary>
    private const int RowsPerDigest = 1000;

    private readonly RowLayout layout;
    private readonly RowColumn[] declared;

    public RowSet(Type rowType, IReadOnlyList<object> rows)
    {
        layout = RowLayout.Of(rowType);
        declared = [.. layout.Columns];
        var names = declared.Select(column => column.Name);
        Columns = layout.IsSummary ? [.. names, RowLayout.RowNo] : [.. names];
        Rows = rows;
        Table = layout.Table ?? throw new ArgumentException($"{rowType.Name} declares no table.", nameof(rowType));
    }

    public Type RowType => layout.RowType;

    public string Table { get; }

    public IReadOnlyList<object> Rows { get; }

    public int Count => Rows.Count;

    /// <summary>The columns of the table, in the order in which a row's values are written.</summary>
    public IReadOnlyList<string> Columns { get; }

    public static RowSet Of<T>(IEnumerable<T> rows)
        where T : class => new(typeof(T), [.. rows]);

    /// <summary>
    /// Each row's cells, in the order of the <see cref="Columns"/>. They hold only until the next row is asked for.
    /// </summary>
    public IEnumerable<StoredValue[]> Values()
    {
        var cells = new StoredValue[Columns.Count];
        foreach (var (index, row) in Rows.Index())
        {
            for (int i = 0; i < declared.Length; i++)
            {
                cells[i] = declared[i].StoredValueOf(row);
            }

            if (layout.IsSummary)
            {
                cells[^1] = StoredValue.OfWhole(index + 1);
            }

            yield return cells;
        }
    }

    /// <summary>One of the statements in tables.sql, with this table's name and columns filled in.</summary>
    public string Statement(string name) =>
        SqlText
            .Queries[name]
            .Replace("$table", Table, StringComparison.Ordinal)
            .Replace("$columns", string.Join(", ", Columns), StringComparison.Ordinal)
            .Replace(
                "$parameters",
                string.Join(", ", Columns.Select(column => $"@{column}")),
                StringComparison.Ordinal
            );

    public string Fingerprint() => Digest.Of(SideBySide.Select([.. Rows.Chunk(RowsPerDigest)], DigestOf));

    /// <summary>The rows as reading them from the store would give them, so that nobody can tell where they came from.</summary>
    public List<object> AsRead() => SideBySide.Select(Rows, row =>
        {
            object copy = Activator.CreateInstance(RowType) ?? throw new MissingMethodException(RowType.Name);
            foreach (var column in declared)
            {
                column.Set(copy, column.StoredValueOf(row));
            }

            return copy;
        });

    private static void Add(RunningDigest digest, StoredValue cell)
    {
        switch (cell.Type)
        {
            case StoredType.Whole:
                digest.Add(cell.Whole);
                break;
            case StoredType.Real:
                digest.Add(BitConverter.DoubleToInt64Bits(cell.Real));
                break;
            case StoredType.Text:
                digest.Add(cell.Text);
                break;
            case StoredType.Bytes:
                digest.Add(cell.Bytes);
                break;
            default:
                digest.AddNothing();
                break;
        }
    }

    private string DigestOf(object[] rows)
    {
        using var digest = new RunningDigest();
        foreach (object row in rows)
        {
            foreach (var column in declared)
            {
                Add(digest, column.StoredValueOf(row));
            }
        }

        return digest.Finish();
    }
}
