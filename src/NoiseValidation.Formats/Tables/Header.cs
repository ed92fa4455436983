using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>
/// A table's column names. Case, padding and the choice of space, hyphen or underscore do not matter.
/// </summary>
internal sealed class Header(string[] names, SourceLine place)
{
    /// <summary>A longer cell is not searched for a name and a unit.</summary>
    private const int LongestTitle = 40;

    private readonly string[] keys = [.. names.Select(CellText.Key)];
    private readonly ColumnTitle?[] titles = new ColumnTitle?[names.Length];

    public IReadOnlyList<string> Names => names;

    public SourceLine Place => place;

    /// <summary>Its <see cref="Score"/>, where it was looked for among other rows.</summary>
    public int KnownNames { get; init; }

    public UnitsRow? Units { get; init; }

    /// <summary>The text of each row above it.</summary>
    public IReadOnlyList<string> TitleRows { get; init; } = [];

    /// <summary>
    /// How many of the <paramref name="knownKeys"/> a row names, with or without a unit. The row that names most is the
    /// header.
    /// </summary>
    public static int Score(IEnumerable<string> cells, HashSet<string> knownKeys)
    {
        string KeyOrStem(string cell)
        {
            string key = CellText.Key(cell);
            bool mayHaveUnit = key.Length < cell.Length && char.IsLetter(cell[0]) && cell.Length <= LongestTitle;
            return mayHaveUnit && !knownKeys.Contains(key) && MayHaveKnownStem(cell, key)
                ? ColumnTitle.Of(cell).Stem
                : key;
        }

        // Without brackets, a stem is the start of its key. That spares taking apart the cells of the data rows.
        bool MayHaveKnownStem(string cell, string key) =>
            cell.AsSpan().ContainsAny('(', '[', '{') || StartsWithKnown(key);

        bool StartsWithKnown(string key)
        {
            var known = knownKeys.GetAlternateLookup<ReadOnlySpan<char>>();
            int length = key.Length;
            while (length > 0 && !known.Contains(key.AsSpan(0, length)))
            {
                length--;
            }

            return length > 0;
        }

        HashSet<string>? named = null;
        foreach (string cell in cells)
        {
            if (KeyOrStem(cell) is var key && knownKeys.Contains(key))
            {
                (named ??= []).Add(key);
            }
        }

        return named?.Count ?? 0;
    }

    public ColumnTitle Title(int column) =>
        titles[column] ??= ColumnTitle.Of(names[column], Units?.Cells.ElementAtOrDefault(column) ?? "");

    /// <summary>pandas and R make up a name for a column that has none.</summary>
    public bool IsUnnamed(int column) =>
        keys[column].TrimEnd("0123456789".ToCharArray()) is "" or "unnamed" or "indexlevel";

    public bool Has(params IEnumerable<string> wanted) => wanted.Select(CellText.Key).All(keys.Contains);

    /// <summary>The column's index, or -1. Of names that differ only in spelling, the exact one is meant.</summary>
    public int IndexOf(string name)
    {
        string key = CellText.Key(name);
        bool IsAlike(int column) => key.Length > 0 ? keys[column] == key : names[column] == name;
        int[] alike = [.. Enumerable.Range(0, keys.Length).Where(IsAlike)];
        if (alike.Length <= 1)
        {
            return alike.FirstOrDefault(-1);
        }

        if (Array.FindAll(alike, column => names[column] == name) is [var exact])
        {
            return exact;
        }

        throw new InputException(
            place,
            $"more than one column is called '{name}'",
            "Rename or remove all but the one that is meant."
        );
    }

    /// <summary>
    /// Does what <see cref="IndexOf"/> does, for a name in a setting, where "#2" is also the second column.
    /// </summary>
    public int IndexOfMapped(string name) =>
        name.StartsWith('#')
        && !names.Contains(name)
        && int.TryParse(name[1..], out int place)
        && place >= 1
        && place <= names.Length
            ? place - 1
            : IndexOf(name);

    /// <summary>Whether a row repeats the header, as it does where files were joined end to end.</summary>
    public bool IsRepeatedBy(Row row)
    {
        for (int i = 0; i < names.Length; i++)
        {
            if (!row[i].Equals(names[i], StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}
