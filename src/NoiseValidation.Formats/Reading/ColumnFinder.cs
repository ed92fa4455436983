using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>Finds our columns in a header: as the settings map them, by name, by name with another unit, or by a known layout.</summary>
/// <param name="knownColumns">Those of every format of this kind of input.</param>
internal sealed class ColumnFinder(
    ITable table,
    InputOptions options,
    TableLayout layout,
    IReadOnlyCollection<string> knownColumns,
    ReadLog log
)
{
    private const int MostColumnsNamed = 40;

    private readonly IReadOnlyDictionary<string, string> mapping = options.Columns;

    private Header Header => table.Header;

    /// <summary>
    /// The names by which a header is known: ours, with and without their units, and the mapped ones.
    /// </summary>
    public static HashSet<string> KeysOf(IEnumerable<string> ours, IReadOnlyDictionary<string, string> mapping) =>
        [.. ours.Concat(mapping.Values).Select(CellText.Key), .. ours.Select(StemOf).OfType<string>()];

    public bool Has(string column) =>
        Header.Has(column) || WithOtherUnit(column).Length > 0 || ByLayout(column).Length > 0;

    /// <summary>The index of one of our columns, or -1. The log is told that it is used.</summary>
    public int Find(string column, bool required)
    {
        if (mapping.TryGetValue(column, out string? theirs))
        {
            int mapped = Header.IndexOfMapped(theirs);
            return mapped >= 0
                ? UsedAs(column, mapped)
                : throw NoColumn(theirs, "Correct the name in this input's columns setting.");
        }

        int named = Header.IndexOf(column);
        if (named >= 0)
        {
            return Use(named, column);
        }

        int[] alike = WithOtherUnit(column);
        if (alike.Length > 0)
        {
            return UsedAs(column, OneOf(alike, column));
        }

        if (ByLayout(column) is [_, ..] known)
        {
            return UsedAs(column, WithKnownUnit(known, column));
        }

        if (required)
        {
            throw NoColumn(column);
        }

        NoteIfUnitless(column);
        return -1;
    }

    /// <param name="description">As the log lists it.</param>
    /// <returns>The same index.</returns>
    public int Use(int index, string description)
    {
        table.MarkUsed(index);
        log.UseColumn(description);
        return index;
    }

    /// <summary>
    /// The conversion from the unit that the header, the key or the layout states to ours. The log is told.
    /// </summary>
    /// <param name="ofLayout">The unit that the table's layout has for it.</param>
    /// <returns>Null if it states ours, or none.</returns>
    /// <exception cref="InputException">It states one that cannot be converted.</exception>
    public UnitChange? ChangeTo(Unit ours, string column, int index, Unit? ofLayout)
    {
        string name = RowException.Quote(Header.Names[index]);
        var stated = StatedUnit.In(Header, index, ours.Quantity);
        // A key can settle what a factor in the header means.
        if (stated.Fault is { } fault && !(stated.IsUnknown && options.Units.ContainsKey(column)))
        {
            string remedy =
                ours.Quantity == Quantity.Level
                    ? "Use the column of A-weighted levels, or if this is one, rename it and end its name in (dB)."
                    : "Use another column, or state its true unit in its header, as one of "
                        + $"{string.Join(", ", Unit.AllOf(ours.Quantity).Select(unit => unit.Symbol))}.";
            throw new InputException(Header.Place, $"column {name} {fault}, and {column} is in {ours.Symbol}", remedy);
        }

        var set = options.Units.GetValueOrDefault(column);
        if (set is not null && stated.Unit is { } written && written != set)
        {
            throw new InputException(
                Header.Place,
                $"column {name} is in {written.Symbol}, but its key under columns says {set.Symbol}",
                $"Correct the header, or use the key {column}, with which the header's unit holds."
            );
        }

        if ((stated.Unit ?? set ?? ofLayout) is not { } theirs || theirs == ours)
        {
            return null;
        }

        log.Note($"column {name} was converted from {theirs.Symbol} to {ours.Symbol}");
        return new(theirs, ours);
    }

    public InputException NoColumn(string column) =>
        NoColumn(
            column,
            $"Add it, or in a pipeline name the column that holds it: columns = {{ {column} = \"...\" }}."
                + (Header.Names.Contains("") ? " A column without a name is called by its place, such as \"#2\"." : "")
        );

    /// <summary>The refusal for a table whose header is none, if it is so.</summary>
    public InputException? NoHeader(string wanted) =>
        MissingHeader.Refusal(table, KeysOf(knownColumns, mapping), wanted);

    /// <returns>Null if the name does not end in a unit.</returns>
    private static string? StemOf(string column) =>
        Unit.OfColumn(column) is null ? null : CellText.Key(column[..column.LastIndexOf('_')]);

    private int[] ByLayout(string column) =>
        Array.FindAll(layout.ColumnsFor(column), index =>
            !mapping.Values.Any(theirs => Header.IndexOfMapped(theirs) == index)
        );

    /// <summary>A usual name says what a column holds, but not in which unit.</summary>
    private int WithKnownUnit(int[] known, string column)
    {
        int index = known is [var only] ? only : throw Several(known, column);
        if (
            Unit.OfColumn(column) is { HasLookalikes: true } ours
            && layout.UnitOf(column, index) is null
            && StatedUnit.In(Header, index, ours.Quantity) is { Unit: null, Fault: null }
        )
        {
            throw new InputException(
                Header.Place,
                $"column {RowException.Quote(Header.Names[index])} states no unit",
                $"Name it under a key that ends in its unit, as in columns = {{ {column} = \"{Header.Names[index]}\" }}. "
                    + $"The others are {string.Join(", ", Unit.AllOf(ours.Quantity).Except([ours]).Select(unit => unit.Suffix))}."
            );
        }

        return index;
    }

    private int UsedAs(string column, int index) => Use(index, $"{column} = {Header.Names[index]}");

    /// <summary>
    /// Such as height_ft for height_m. Those that can be converted, or else those that will be refused.
    /// </summary>
    private int[] WithOtherUnit(string column)
    {
        if (Unit.OfColumn(column) is not { } ours)
        {
            return [];
        }

        StatedUnit Stated(int index) => StatedUnit.In(Header, index, ours.Quantity);
        int[] alike = [.. FreeColumnsLike(column)];
        int[] convertible = Array.FindAll(alike, index => Stated(index).Unit is not null);
        return convertible.Length > 0 ? convertible : Array.FindAll(alike, index => Stated(index).Fault is not null);
    }

    /// <summary>
    /// The same values in several units will do in any. Where the titles differ in more, as "wind (10 m) [m/s]" and
    /// "wind (80 m) [m/s]" do, the user must choose.
    /// </summary>
    private int OneOf(int[] alike, string column)
    {
        string Remarks(int index) =>
            string.Join(',', Header.Title(index).Brackets.Where(text => Unit.Written(text) is null));
        return alike.DistinctBy(Remarks).Count() > 1 ? throw Several(alike, column) : alike[0];
    }

    private InputException Several(int[] alike, string column)
    {
        var names = alike.Select(index => RowException.Quote(Header.Names[index]));
        return new(
            Header.Place,
            $"more than one column could be {column}: {string.Join(", ", names)}",
            $"Name the one that is meant: columns = {{ {column} = \"{Header.Names[alike[0]]}\" }}."
        );
    }

    /// <summary>
    /// Those with the same stem, unless they are another of ours, as altitude_ft is beside altitude_m.
    /// </summary>
    private IEnumerable<int> FreeColumnsLike(string column)
    {
        string? stem = StemOf(column);
        var taken = knownColumns.Where(other => StemOf(other) == stem).Concat(mapping.Values).Select(CellText.Key);
        return Enumerable
            .Range(0, Header.Names.Count)
            .Where(index => Header.Title(index).Stem == stem && !taken.Contains(CellText.Key(Header.Names[index])));
    }

    private void NoteIfUnitless(string column)
    {
        foreach (int index in FreeColumnsLike(column).Take(1))
        {
            log.Note(
                $"column {RowException.Quote(Header.Names[index])} was not used, as it states no unit "
                    + $"(name it {column} if that is what it holds)"
            );
        }
    }

    private InputException NoColumn(string name, string remedy)
    {
        var present = Header.Names.Take(MostColumnsNamed).Select(each => RowException.Quote(each));
        return NoHeader(name)
            ?? new(Header.Place, $"there is no column '{name}' among {string.Join(", ", present)}", remedy);
    }
}
