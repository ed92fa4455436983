using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>A row under the header that gives each column's unit, as loggers write one.</summary>
internal sealed partial record UnitsRow(int Line, string[] Cells)
{
    /// <returns>Null if the row may be data.</returns>
    public static UnitsRow? From(int line, string[] cells)
    {
        string[] written = Array.FindAll(cells, cell => !CellText.IsMissing(cell));
        bool isOnlyLabel = cells.Skip(1).All(cell => CellText.IsMissing(cell));
        if (isOnlyLabel || written.Any(cell => cell.Any(char.IsAsciiDigit) && !IsUnitOrForm(cell)))
        {
            return null;
        }

        bool mostAreUnits = 2 * written.Count(IsUnitOrForm) >= written.Length;
        return mostAreUnits ? new(line, cells) : null;
    }

    private static bool IsUnitOrForm(string cell) =>
        cell is ['[', .., ']'] or ['(', .., ')']
        || TimeForm().IsMatch(cell)
        || Unit.Written(Tenths().Replace(cell, "")) is not null;

    /// <summary>What such a row has under a time.</summary>
    [GeneratedRegex(@"^(utc|gmt|local|iso ?8601|[ymdhs]+([-/.: T][ymdhsf]+)+Z?)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeForm();

    [GeneratedRegex(@"^0[.,]1 ?")]
    private static partial Regex Tenths();
}
