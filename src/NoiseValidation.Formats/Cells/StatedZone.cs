using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NoiseValidation.Formats.Tables;
using Match = System.Text.RegularExpressions.Match;

namespace NoiseValidation.Formats.Cells;

/// <summary>The time zone that a file states for its times.</summary>
/// <param name="Text">As it is written.</param>
/// <param name="Zone">Null for local standard time, of which only the settings know the place.</param>
internal sealed partial record StatedZone(string Text, DateTimeZone? Zone)
{
    private const int LargestOffsetHours = 14;

    /// <summary>The abbreviations that stand for one offset only, with its hours. In small letters, "est" is an estimate.</summary>
    private static readonly Dictionary<string, int> Abbreviations = new(StringComparer.Ordinal)
    {
        ["utc"] = 0,
        ["gmt"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["Zulu"] = 0,
        ["CET"] = 1,
        ["MEZ"] = 1,
        ["CEST"] = 2,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["CDT"] = -5,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
    };

    /// <summary>
    /// Finds the zone in the name or the unit of a time's column, or else after a label in the title rows.
    /// </summary>
    public static StatedZone? In(Header header, IEnumerable<int> columns)
    {
        var names = columns.Select(column =>
            $"{header.Names[column]} {header.Units?.Cells.ElementAtOrDefault(column)}"
        );
        var labelled = header.TitleRows.Select(row => Label().Match(row).Groups["rest"].Value);
        return names.Concat(labelled).Select(Parse).FirstOrDefault(stated => stated is not null);
    }

    public static StatedZone? Parse(string text) =>
        OfWindows().IsMatch(text)
            ? null
            : Word().Matches(text).Select(Meaning).FirstOrDefault(stated => stated is not null);

    private static StatedZone? Meaning(Match word)
    {
        if (word.Groups["hours"].Success)
        {
            int hours = int.Parse(word.Groups["hours"].Value, CultureInfo.InvariantCulture);
            int minutes = int.Parse($"0{word.Groups["minutes"].Value}", CultureInfo.InvariantCulture);
            int sign = word.Groups["sign"].Value == "+" ? 1 : -1;
            return hours <= LargestOffsetHours ? Fixed(word.Value, sign * (3600 * hours + 60 * minutes)) : null;
        }

        if (word.Groups["standard"].Success)
        {
            return new(word.Value, Zone: null);
        }

        if (Abbreviations.TryGetValue(word.Value, out int offsetHours))
        {
            return Fixed(word.Value, 3600 * offsetHours);
        }

        var named = word.Value.Contains('/') ? DateTimeZoneProviders.Tzdb.GetZoneOrNull(word.Value) : null;
        return named is null ? null : new(word.Value, named);
    }

    private static StatedZone Fixed(string text, int offsetS) =>
        new(text, DateTimeZone.ForOffset(Offset.FromSeconds(offsetS)));

    [GeneratedRegex(
        @"(time[ _]?zone|zeitzone|tijdzone|fuseau|(utc|gmt)[ _]offset|\btimes? (are |is )?(\w+ )?in\b)(?<rest>.{1,60})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    /// <summary>An offset, standard time, a name such as Europe/Paris, or a word that may be an abbreviation.</summary>
    [GeneratedRegex(
        @"(?<![a-z0-9])((utc|gmt)\s?(?=[-+−])|(?=[-+−][0-9]{2}:))(?<sign>[-+−])\s?(?<hours>[0-9]{1,2})(:?(?<minutes>[0-5][0-9]))?"
            + @"|(?<![a-z])((?<standard>lst|(?-i:CST|AST)|local[ _]standard[ _]time)|(?-i:[A-Z]\w+(/[A-Z][\w+-]+){1,2})|[a-z]{3,4})(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Word();

    /// <summary>In "(UTC+01:00) Amsterdam, Berlin" the offset is only that of winter, so it does not tell the clock's.</summary>
    [GeneratedRegex(@"\((UTC|GMT)([-+][0-9]{2}:[0-9]{2})?\) \p{Lu}|GMT Standard Time")]
    private static partial Regex OfWindows();
}
