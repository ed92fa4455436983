using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>What a column's title says of its unit, for a reader that needs a certain quantity.</summary>
/// <param name="Unit">Null if it states none, or none that can be used.</param>
/// <param name="Fault">Why it cannot be used, to follow the column's name; else null.</param>
internal sealed partial record StatedUnit(Unit? Unit, string? Fault)
{
    private static readonly StatedUnit None = new(Unit: null, Fault: null);

    /// <summary>Units that are also ordinary words or initials, as in "temp_min" or "Level S".</summary>
    private static readonly string[] AlsoWords = ["min", "in", "ms", "dd", "sec", "hr", "hour", "second", "minute"];

    /// <summary>Whether the fault is only that it is not understood.</summary>
    public bool IsUnknown { get; private init; }

    public static StatedUnit In(Header header, int column, Quantity needed)
    {
        if (needed == Quantity.Level && OtherWeighting().Match(header.Names[column]) is { Success: true } metric)
        {
            return Refused($"holds {metric.Value}, which is not an A-weighted level");
        }

        if (Scaling().Match(ColumnTitle.WithoutBrackets(header.Names[column])) is { Success: true } factor)
        {
            return Unknown(factor.Value);
        }

        var title = header.Title(column);
        List<StatedUnit> statements = [.. title.Brackets.Select(text => InBrackets(text, needed))];
        statements.Add(AtEnd(title.Ending, needed));
        Unit[] units = [.. statements.Select(each => each.Unit).OfType<Unit>().Distinct()];
        if (units.FirstOrDefault(unit => unit.Quantity != needed) is { } other)
        {
            return Refused($"is in {other.Symbol}");
        }

        return units switch
        {
            [] => statements.Find(each => each.Fault is not null) ?? None,
            [var only] => new(only, Fault: null),
            _ => Refused($"is said to be in both {units[0].Symbol} and {units[1].Symbol}"),
        };
    }

    private static StatedUnit Refused(string fault) => new(Unit: null, fault);

    private static StatedUnit AtEnd(string ending, Quantity needed) =>
        Unit.Written(ending, needed) is { } unit && (unit.Quantity == needed || !MayBeWord(ending))
            ? new(unit, Fault: null)
            : None;

    private static bool MayBeWord(string text) =>
        Unit.Spelling(text).Length == 1 || AlsoWords.Contains(Unit.Spelling(text));

    private static StatedUnit InBrackets(string text, Quantity needed)
    {
        if (Unit.Of(needed, text) is { } whole)
        {
            return new(whole, Fault: null);
        }

        if (Scaling().IsMatch(text))
        {
            return Unknown(text);
        }

        if (char.IsAsciiDigit(text[0]))
        {
            return WithNumber(text, needed);
        }

        // The unit can have a remark beside it, as in "m AGL", "dB re 20 µPa" or "AGL, ft".
        string[] words = WordsOf(text);
        foreach (string part in words.Prepend(text))
        {
            if (Unit.Written(part, needed) is { } unit && (unit.Quantity == needed || !Remark().IsMatch(part)))
            {
                return new(unit, Fault: null);
            }
        }

        return words.All(Remark().IsMatch) ? None : Unknown(text);
    }

    private static string[] WordsOf(string text) => text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// "10 m" says at what height a wind was measured, and "10 m, km/h" its unit too. "10 km/h" may be a multiple.
    /// </summary>
    private static StatedUnit WithNumber(string text, Quantity needed)
    {
        string[] words = WordsOf(text.TrimStart("0123456789.,/ ".ToCharArray()));
        int place = Array.FindIndex(words, word => Unit.Of(needed, word) is not null);
        if (place < 0)
        {
            return None;
        }

        bool followsOtherMeasure = place > 0 && words[0] is not ("s" or "'s") && Unit.Written(words[0]) is not null;
        return followsOtherMeasure ? new(Unit.Of(needed, words[place]), Fault: null) : Unknown(text);
    }

    private static StatedUnit Unknown(string text) =>
        Refused($"is in {RowException.Quote(text)}, which is no known unit") with
        {
            IsUnknown = true,
        };

    /// <summary>A factor, of which it is not clear whether the values have been, or must be, multiplied by it.</summary>
    [GeneratedRegex(
        @"(?<![a-z])(x\s?10+|tenths?|tens|hundred(th)?s|thousands)(?![a-z0-9])|[×*/]\s?(10+|0[.,]0*1)\b"
            + @"|\b10+\s?[x×*](?![a-z])|^(0[.,]0*1|10+['’]s)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scaling();

    /// <summary>A datum, a statistic, a meter's setting, or a label with a number, such as Ch1 or WGS84.</summary>
    [GeneratedRegex(
        @"^(agl|afe|a?msl|asl|nap|rd|wgs|qnh|baro|geo|gps|true|above|ground|sea|level|at|avg|average"
            + @"|mean|max|min|sum|total|a|s|f|slow|fast|th|sr|spl|leq|optional|[a-z]*[0-9]+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Remark();

    /// <summary>Such as LCeq, LZFmax, LCE, SEL_C and EPNL.</summary>
    [GeneratedRegex(
        @"(?<![a-z])(L_?[CZ][FSI]?_?(eq|max|peak|pk|E(?![a-z]))"
            + @"|EPNL|PNLT?M?(?![a-z])|CSEL|(SEL|Leq|Lmax)[ _(]*[CZ]\b\)?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherWeighting();
}
