using System.Globalization;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>
/// Reads numbers with either decimal mark. A number like 1.250 is settled by its column's range or by the rest of the
/// file, never guessed.
/// </summary>
/// <param name="setting">The user's decimal mark, if given.</param>
internal sealed partial class NumberReader(ITable table, char? setting)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private const int RowsForMark = 10_000;
    private const char MinusSign = '\u2212';

    private readonly bool pointIsDecimal = PointIsDecimal(table, setting);
    private readonly Lazy<char?> fileMark = new(() => setting ?? table.DecimalMark ?? MarkInUse(table));

    /// <returns>Null if the cell is not a number.</returns>
    public double? Read(ReadOnlySpan<char> cell, double min, double max, SourceLine place) =>
        TryReadShort(cell, out double value) ? value : ReadAnyForm(cell, min, max, place);

    /// <summary>Reads only the plainest cells, which can mean only one thing.</summary>
    public bool TryReadShort(ReadOnlySpan<char> cell, out double value) =>
        ShortDecimal.TryParse(cell, out value) && !PointMayGroup(cell);

    private bool PointMayGroup(ReadOnlySpan<char> cell) => !pointIsDecimal && cell is [.., _, '.', _, _, _];

    private double? ReadAnyForm(ReadOnlySpan<char> cell, double min, double max, SourceLine place)
    {
        if (!PointMayGroup(cell) && Parse(cell) is { } plain)
        {
            return plain;
        }

        string text = Spacing().Replace(cell.TrimStart('\'').ToString().Replace(MinusSign, '-'), "");
        int lastMark = text.AsSpan().LastIndexOfAny('.', ',');
        if (lastMark < 0)
        {
            return Parse(text);
        }

        if (text.Contains('.') && text.Contains(','))
        {
            return ReadWithBothMarks(text, lastMark);
        }

        double? asDecimal = Parse(text.Replace(',', '.'));
        if (!Grouped().IsMatch(text))
        {
            return asDecimal;
        }

        // Like 1.250 or 1,250,000: the mark may part thousands.
        char mark = text[lastMark];
        double? asThousands = Parse(text.Replace(mark.ToString(), ""));
        if (asDecimal is null)
        {
            return asThousands;
        }

        bool thousandsFit = asThousands >= min && asThousands <= max;
        if (!thousandsFit)
        {
            return asDecimal;
        }

        bool decimalFits = asDecimal >= min && asDecimal <= max;
        if (!decimalFits && setting is null)
        {
            return asThousands;
        }

        bool isDecimal = IsDecimalMark(mark) ?? throw Ambiguous(cell, place);
        return isDecimal ? asDecimal : asThousands;
    }

    private static bool PointIsDecimal(ITable table, char? setting) =>
        (setting ?? table.DecimalMark) is { } mark ? mark == '.' : table is TextTable { IsCommaSeparated: true };

    /// <summary>
    /// As in 1,250.5 or 1.250,5: the last mark is the decimal one, and the other must part thousands.
    /// </summary>
    private static double? ReadWithBothMarks(string text, int lastMark)
    {
        char decimalMark = text[lastMark];
        if (!Grouped().IsMatch(text.AsSpan(0, lastMark)) || text.IndexOf(decimalMark) != lastMark)
        {
            return null;
        }

        string thousandsMark = decimalMark == '.' ? "," : ".";
        return Parse(text.Replace(thousandsMark, "").Replace(',', '.'));
    }

    /// <returns>Null if neither the settings nor the file tell.</returns>
    private bool? IsDecimalMark(char mark)
    {
        if (fileMark.Value is { } known)
        {
            return mark == known;
        }

        return pointIsDecimal && mark == '.' ? true : null;
    }

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    private static InputException Ambiguous(ReadOnlySpan<char> cell, SourceLine place) =>
        new(
            place,
            $"{RowException.Quote(cell)} could have a decimal mark or a thousands separator",
            "Set decimal = \".\" or decimal = \",\" for this input.",
            new SettingRequest(InputSetting.DecimalMark, Example: ",")
        );

    /// <summary>The mark of the file's unambiguous numbers, if they all use the same.</summary>
    private static char? MarkInUse(ITable table)
    {
        HashSet<char> marks = [];
        foreach (var row in table.Rows().Take(RowsForMark))
        {
            for (int i = 0; i < row.Count; i++)
            {
                if (Fraction().IsMatch(row[i]) && !Grouped().IsMatch(row[i]))
                {
                    marks.Add(row[i].Contains(',') ? ',' : '.');
                }
            }
        }

        return marks.Count == 1 ? marks.First() : null;
    }

    /// <summary>Digits in groups of three.</summary>
    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?[0-9]+[.,][0-9]+$")]
    private static partial Regex Fraction();

    /// <summary>A space or an apostrophe between thousands.</summary>
    [GeneratedRegex(@"(?<=[0-9])[ \u00A0\u202F\u2009'\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex Spacing();
}
