using System.Runtime.CompilerServices;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>One row of a table, as text. A reader fills the same instance again for each row.</summary>
internal sealed class Row
{
    /// <summary>The cells in order, with one character between two, as a line has its separators.</summary>
    private char[] text = new char[256];

    /// <summary>Where each cell starts, and where one after the last would.</summary>
    private int[] starts = new int[16];

    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Why the row could not be split into cells, if so.</summary>
    public string? Damage { get; set; }

    public bool IsBlank => Damage is null && !HasTextFrom(0);

    /// <summary>Trimmed, and empty for a column that the row or the table lacks.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (uint)column < (uint)Count ? TextDecoding.Trim(text.AsSpan(starts[column]..(starts[column + 1] - 1))) : [];
    }

    /// <summary>Whether it starts with #. That can also be the first character of a row of data.</summary>
    public bool StartsAsComment => this[0].StartsWith('#');

    /// <summary>A row of its own, which can be kept.</summary>
    public static Row Of(int line, IEnumerable<string> cells, string? damage = null)
    {
        var row = new Row { Line = line, Damage = damage };
        foreach (string cell in cells)
        {
            row.Add(cell);
        }

        return row;
    }

    public Row Start(int line)
    {
        Line = line;
        Count = 0;
        Damage = null;

        return this;
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        Append(cell);
        EndCell(cell.Length);
    }

    /// <summary>
    /// Takes a line with its separators in one go. <see cref="EndCell"/> then marks off each of its cells.
    /// </summary>
    public void Append(ReadOnlySpan<char> line)
    {
        int start = starts[Count];
        if (start + line.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (start + line.Length));
        }

        line.CopyTo(text.AsSpan(start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndCell(int length)
    {
        if (Count + 1 == starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        starts[Count + 1] = starts[Count] + length + 1;
        Count++;
    }

    public bool HasTextFrom(int column)
    {
        for (int i = column; i < Count; i++)
        {
            if (this[i].Length > 0)
            {
                return true;
            }
        }

        return false;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(i => this[i].ToString())];
}
