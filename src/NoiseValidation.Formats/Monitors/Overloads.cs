using System.Globalization;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>The columns in which a meter says that it was overloaded. Its level is then too low.</summary>
internal sealed partial class Overloads
{
    /// <summary>These mean an overload wherever they stand in a name, as in "Momentary Overload".</summary>
    private const string ClearWords =
        "over_?load(ed|s)?|ovld|over_?range|overbelast(ing)?|oversturing|(ü|ue)bersteuer(t|ung)|surcharge|sobrecarga|sovraccarico";

    /// <summary>These do only in a meter's log: an event list can have a "clip" of audio, or an overflight.</summary>
    private const string ShortWords = "ovl|ovr|ol|over|clip(ped|ping)";

    private readonly Marker[] markers;

    private Overloads(Marker[] markers) => this.markers = markers;

    private enum Kind
    {
        /// <summary>Anything but a no or a zero is an overload.</summary>
        YesOrNo,

        /// <summary>Free text, in which it is one word among others.</summary>
        Remarks,

        /// <summary>Free text about an event, in which only a clear word counts.</summary>
        EventRemarks,

        /// <summary>Svantek's number, whose lowest bit it is.</summary>
        Bits,
    }

    /// <summary>The overload columns of a meter's log.</summary>
    /// <param name="otherStations">
    /// In a table with a column for each station: those whose own markers, such as "North OVLD", do not count.
    /// </param>
    public static Overloads In(Source source, IEnumerable<string>? otherStations = null)
    {
        var header = source.Table.Header;
        var others = (otherStations ?? []).Select(station => ColumnTitle.Of(station).Stem).ToHashSet();
        return Of(source, column => others.Contains(Owner(header, column)) ? null : KindOf(header, column));
    }

    public static Overloads OfEvents(Source source)
    {
        var header = source.Table.Header;
        return Of(source, column => header.Title(column).Stem switch
            {
                var name when name is "ovl" or "clipped" || IsClearly(name) => Kind.YesOrNo,
                var name when RemarksColumn().IsMatch(name) => Kind.EventRemarks,
                _ => null,
            });
    }

    /// <summary>Whether a column holds the overloads of all stations, or of one that the table has.</summary>
    public static bool IsMarker(Source source, int column) =>
        KindOf(source.Table.Header, column) is not null || column == MappedColumn(source);

    public bool Mark(Row row)
    {
        foreach (var marker in markers)
        {
            var cell = row[marker.Column];
            if (!cell.IsEmpty && IsOverload(cell, marker.Kind))
            {
                return true;
            }
        }

        return false;
    }

    /// <exception cref="RowException">The meter was overloaded.</exception>
    public void RequireNone(Row row)
    {
        if (Mark(row))
        {
            throw new RowException("the meter was overloaded");
        }
    }

    private static Overloads Of(Source source, Func<int, Kind?> kindOf)
    {
        int mapped = MappedColumn(source);
        List<Marker> markers = [];
        for (int column = 0; column < source.Table.Header.Names.Count; column++)
        {
            if ((kindOf(column) ?? (column == mapped ? Kind.YesOrNo : null)) is { } kind)
            {
                source.Use(column);
                markers.Add(new(column, kind));
            }
        }

        return new([.. markers]);
    }

    private static int MappedColumn(Source source) =>
        source.Options.Columns.ContainsKey("overload") ? source.Text("overload").Index : -1;

    private static Kind? KindOf(Header header, int column)
    {
        string name = header.Title(column).Stem;
        if (name == "flags" && SvantekLevels.IsItsHeader(header))
        {
            return Kind.Bits;
        }

        string own = name[Math.Min(name.Length, Prefix(header, column).Length)..];
        if (IsClearly(name) || ShortColumn().IsMatch(name) || ShortColumn().IsMatch(own))
        {
            return Kind.YesOrNo;
        }

        return RemarksColumn().IsMatch(name) || RemarksColumn().IsMatch(own) ? Kind.Remarks : null;
    }

    private static bool IsClearly(string name) => ClearColumn().IsMatch(name) && !NotOfTheLevel().IsMatch(name);

    /// <summary>The stem of the other column whose name starts or ends this one's; else empty.</summary>
    private static string Owner(Header header, int column)
    {
        string name = header.Title(column).Stem;
        bool IsPart(string other) =>
            name.StartsWith(other, StringComparison.Ordinal) || name.EndsWith(other, StringComparison.Ordinal);
        return Enumerable
            .Range(0, header.Names.Count)
            .Select(other => header.Title(other).Stem)
            .Where(other => other.Length < name.Length && IsPart(other) && !IsClearly(other))
            .MaxBy(other => other.Length)
            ?? "";
    }

    private static string Prefix(Header header, int column) =>
        Owner(header, column) is var owner && header.Title(column).Stem.StartsWith(owner, StringComparison.Ordinal)
            ? owner
            : "";

    private static bool IsOverload(ReadOnlySpan<char> cell, Kind kind) =>
        kind switch
        {
            Kind.YesOrNo => !No().IsMatch(cell) && !CellText.IsMissing(cell),
            Kind.Bits when int.TryParse(WholePart(cell), CultureInfo.InvariantCulture, out int bits) =>
                int.IsOddInteger(bits),
            Kind.Bits or Kind.Remarks => ClearRemark().IsMatch(cell) || ShortRemark().IsMatch(cell),
            Kind.EventRemarks => ClearRemark().IsMatch(cell),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static ReadOnlySpan<char> WholePart(ReadOnlySpan<char> number)
    {
        int mark = number.IndexOfAny('.', ',');
        return mark < 0 ? number : number[..mark];
    }

    [GeneratedRegex(ClearWords)]
    private static partial Regex ClearColumn();

    /// <summary>Larson Davis's "OBA OVLD" is of the octave bands alone, and a limit is no mark.</summary>
    [GeneratedRegex("^(oba|no(t|n|(?=over)))|level$|limit|threshold")]
    private static partial Regex NotOfTheLevel();

    [GeneratedRegex($"^(is|has|slm|input|laeq)?({ShortWords})(flag|status|indicator|time|count)?$")]
    private static partial Regex ShortColumn();

    [GeneratedRegex("^(flags?|status|markers?|remarks?|quality|invalid)$")]
    private static partial Regex RemarksColumn();

    [GeneratedRegex($@"(?<!\b(no|not|oba)[ _-])(?<!\p{{L}})({ClearWords})", RegexOptions.IgnoreCase)]
    private static partial Regex ClearRemark();

    [GeneratedRegex($@"(?<!\b(no|not|oba) )\b(?!over\b(?!$))({ShortWords})\b", RegexOptions.IgnoreCase)]
    private static partial Regex ShortRemark();

    [GeneratedRegex(
        @"^(no?|f(alse)?|off|ok|none|null|nan|n/?a|nee|onwaar|nein|falsch|non|faux|falso|[-_.]+|[0.,:]+ ?%?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex No();

    private readonly record struct Marker(int Column, Kind Kind);
}
