namespace NoiseValidation.Results.Tables;

internal enum ColumnKind
{
    Text,
    Count,
    Number,

    /// <summary>Unix seconds.</summary>
    Time,
}

/// <param name="Decimals">How many a <see cref="ColumnKind.Number"/> is written with.</param>
internal sealed record Column(string Name, ColumnKind Kind, int Decimals = 0);

/// <summary>Text, a number, or neither where the value is unknown.</summary>
internal readonly record struct Cell
{
    public string? Text { get; private init; }

    public double? Number { get; private init; }

    public static Cell Of(StoredValue stored) =>
        stored.Type switch
        {
            null => default,
            StoredType.Text => OfText(stored.Text),
            _ => OfNumber(stored.Real),
        };

    public static Cell OfText(string text) => new() { Text = text };

    public static Cell OfNumber(double? number) => new() { Number = number };
}

/// <summary>A result on its way out, in any format. The rows may be read once.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IEnumerable<Cell[]> Rows)
{
    /// <summary>Rows of a type, with the columns and the cells that they would have if they came from the store.</summary>
    public static Table Of(Type rowType, IEnumerable<object> rows)
    {
        var columns = RowLayout.Of(rowType).Columns;
        Cell[] CellsOf(object row) => [.. columns.Select(column => Cell.Of(column.StoredValueOf(row)))];
        return new([.. columns.Select(column => column.Exported())], rows.Select(CellsOf));
    }
}
