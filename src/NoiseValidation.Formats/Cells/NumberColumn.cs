using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>A column of numbers with the range they must lie in, in our unit.</summary>
/// <param name="Index">-1 for an optional column that the table lacks.</param>
/// <param name="Hint">The likely cause of a value outside the range.</param>
internal sealed record NumberColumn(
    int Index,
    string Name,
    double Min,
    double Max,
    NumberReader Reader,
    LostCells Lost,
    string Hint = ""
)
{
    /// <summary>Null where the file's unit is ours.</summary>
    public UnitChange? Change { get; init; }

    /// <summary>Ours. Null for a column that has none.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Where most of a file's values lie, if that is narrower than the range of a single one.</summary>
    public ValueRange? Usual { get; init; }

    /// <summary>Takes the value from a cell in which a layout packs several.</summary>
    public Func<string, string>? Unpack { get; init; }

    public bool Exists => Index >= 0;

    public ReadOnlySpan<char> Cell(Row row) => Unpack is null ? row[Index] : Unpack(row[Index].ToString());

    /// <summary>Whether the cell is empty, or says "no value".</summary>
    public bool IsMissing(Row row) => CellText.IsMissing(Cell(row));

    public double Required(Row row) =>
        IsPlainAndInRange(row[Index], out double value) ? value : UnlessEmpty(row) ?? throw Empty();

    /// <summary>
    /// For a cell that may be empty, but whose loss would make a wrong number: a bad one costs its row.
    /// </summary>
    public double? UnlessEmpty(Row row)
    {
        if (IsMissing(row))
        {
            return null;
        }

        double? value = Value(row);
        return value >= Min && value <= Max ? value : throw new RowException(Fault(row, value));
    }

    /// <summary>A bad cell is taken as empty, and the log is told.</summary>
    public double? Optional(Row row)
    {
        var cell = Cell(row);
        if (cell.IsEmpty)
        {
            return null;
        }

        if (CellText.IsMissing(cell))
        {
            Lost.AddPlaceholder(row, cell);
            return null;
        }

        double? value = Value(row);
        if (value is { } number)
        {
            Weigh(row, number);
        }

        if (value >= Min && value <= Max)
        {
            return value;
        }

        Lost.Add(row, Fault(row, value));
        return null;
    }

    /// <summary>The quick way, which nearly every cell of a large file takes.</summary>
    private bool IsPlainAndInRange(ReadOnlySpan<char> cell, out double value) =>
        Reader.TryReadShort(cell, out value) && Change is null && value >= Min && value <= Max;

    private RowException Empty() => new($"{Name} is empty");

    /// <summary>Loggers write -999, 9999.9 and the like for a value that they lack.</summary>
    private static bool IsNines(ReadOnlySpan<char> cell) => !cell.ContainsAnyInRange('1', '8');

    /// <summary>Counts a value as for or against the unit in which the column is read.</summary>
    private void Weigh(Row row, double value)
    {
        var usual = Usual ?? new(Min, Max);
        if (usual.Contains(value))
        {
            Lost.AddUsual();
        }
        else if (!IsNines(Cell(row)))
        {
            Lost.AddUnusual(() => Doubt(row, value, usual));
        }
    }

    private UnitDoubt Doubt(Row row, double value, ValueRange usual)
    {
        var place = Lost.File with { Line = row.Line };
        string cause =
            value >= Min && value <= Max
                ? $"{Name} {RowException.Quote(Cell(row))}, like most of its column, is unlikely in {(Change?.From ?? Unit)?.Symbol}"
                : Fault(row, value);
        if (Unit is not { } ours)
        {
            return new(place, cause, Likelier: []);
        }

        double written = Change?.Back(value) ?? value;
        return new(place, cause, [.. Unit.AllOf(ours.Quantity).Where(unit => usual.Contains(unit.To(ours, written)))]);
    }

    /// <returns>Null if the cell is not a number.</returns>
    private double? Value(Row row)
    {
        var place = Lost.File with { Line = row.Line };
        if (Change is not { } change)
        {
            return Reader.Read(Cell(row), Min, Max, place);
        }

        double? written = Reader.Read(Cell(row), change.Back(Min), change.Back(Max), place);
        return written is { } value ? change.Apply(value) : null;
    }

    private string Fault(Row row, double? value)
    {
        string cell = $"{Name} {RowException.Quote(row[Index])}";
        if (value is null)
        {
            return $"{cell} is not a number";
        }

        if (Change is { } change)
        {
            return $"{cell} in {change.From.Symbol} is outside {Min} to {Max} {change.To.Symbol}";
        }

        return Hint.Length > 0 ? $"{cell} is outside {Min} to {Max}: {Hint}" : $"{cell} is outside {Min} to {Max}";
    }
}

internal sealed record ValueRange(double Min, double Max)
{
    public bool Contains(double value) => value >= Min && value <= Max;
}

/// <summary>A conversion from a file's unit to ours.</summary>
internal sealed record UnitChange(Unit From, Unit To)
{
    /// <summary>Enough for any input, and few enough that 18 km/h is exactly 5 m/s.</summary>
    private const int Decimals = 9;

    public double Apply(double value) => Math.Round(From.To(To, value), Decimals);

    public double Back(double value) => To.To(From, value);
}
