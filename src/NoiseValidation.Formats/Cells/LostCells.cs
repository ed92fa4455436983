using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>The bad cells of one optional column, which are taken as empty, and what they say of its unit.</summary>
/// <param name="allowed">False in a table of facts, where a bad cell is an error.</param>
/// <param name="isNeeded">Whether a column that has no likely value is refused even if no unit explains it.</param>
internal sealed class LostCells(SourceLine file, string column, bool allowed, bool isNeeded)
{
    /// <summary>So many unlikely values, if they are most of the column, are no slip.</summary>
    private const int FewestForOtherUnit = 3;

    private int count;
    private int usual;
    private int unusual;
    private UnitDoubt? firstDoubt;
    private int firstLine;
    private int lastLine = -1;
    private string firstCause = "";

    public SourceLine File => file;

    /// <summary>Null if no cell was lost.</summary>
    public string? Note =>
        count switch
        {
            0 => null,
            1 => $"1 cell of {column} was taken as empty (line {firstLine}: {firstCause})",
            _ => $"{count} cells of {column} were taken as empty (first on line {firstLine}: {firstCause})",
        };

    /// <exception cref="RowException">No cell may be lost.</exception>
    public void Add(Row row, string cause)
    {
        if (!allowed)
        {
            throw new RowException(cause);
        }

        if (Count(row))
        {
            firstCause = cause;
        }
    }

    /// <summary>A cell such as n/a, which is sound in any table.</summary>
    public void AddPlaceholder(Row row, ReadOnlySpan<char> cell)
    {
        if (Count(row))
        {
            firstCause = $"{RowException.Quote(cell)} stands for no value";
        }
    }

    public void AddUsual() => usual++;

    /// <param name="doubt">Asked only of the first.</param>
    public void AddUnusual(Func<UnitDoubt> doubt)
    {
        firstDoubt ??= doubt();
        unusual++;
    }

    /// <summary>Refuses a column most of whose values are unlikely, and would be likely in another unit.</summary>
    public void RequireLikelyUnit()
    {
        if (firstDoubt is not { } doubt || unusual < FewestForOtherUnit || unusual <= usual)
        {
            return;
        }

        if (doubt.Likelier.Length > 0)
        {
            throw new InputException(
                doubt.Place,
                doubt.Cause,
                $"It would be likely in {string.Join(" or ", doubt.Likelier.Select(unit => unit.Symbol))}. "
                    + "State the true unit in the header, in brackets, or end the key in it: "
                    + $"columns = {{ {ColumnKey.For(column, doubt.Likelier[0])} = \"...\" }}."
            );
        }

        if (isNeeded && usual == 0)
        {
            throw new InputException(
                doubt.Place,
                doubt.Cause,
                $"No value of {column} can be used: correct them, or state their unit in the header, in brackets."
            );
        }
    }

    /// <summary>A cell counts once, however often it is read.</summary>
    /// <returns>Whether it is the first.</returns>
    private bool Count(Row row)
    {
        if (row.Line == lastLine)
        {
            return false;
        }

        lastLine = row.Line;
        firstLine = count == 0 ? row.Line : firstLine;
        return ++count == 1;
    }
}

/// <summary>A value that is unlikely in the unit in which it was read.</summary>
/// <param name="Likelier">The units in which it would not be.</param>
internal sealed record UnitDoubt(SourceLine Place, string Cause, Unit[] Likelier);
