using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>The cells in which a table's rows have their time.</summary>
/// <param name="date">None, the column of the date, or those of the year, the month and the day.</param>
/// <param name="clock">The column of the time, or that of the hour and perhaps those of the minute and the second.</param>
internal sealed class TimeCells(ITable table, int[] date, int[] clock)
{
    private const int CompactHourDigits = 10;
    private const int RowsForCompactHours = 1000;

    private readonly bool daysFrom1904 = table.CountsDaysFrom1904;
    private bool? hasCompactHours;

    /// <summary>Whether the first of the clock's columns holds hours, and not times.</summary>
    public bool StartsWithHour { get; init; }

    /// <summary>The rows' dates, for a table that has only the time of day.</summary>
    public UndatedDays? Days { get; init; }

    public int Index => clock[0];
    public IReadOnlyList<int> Columns => [.. date, .. clock];
    public bool IsOneCell => date.Length == 0 && Days is null;

    public TimeText? Parse(Row row)
    {
        if (IsOneCell)
        {
            var cell = row[Index];
            bool isHour = IsCompactHour(cell) && (hasCompactHours ??= HasCompactHours());
            return isHour ? TimeText.Parse($"{cell}00") : TimeText.Parse(cell, daysFrom1904);
        }

        if (TimeOfDay(row) is not { } time || (Days?.Of(row) ?? Date(row)) is not { } day)
        {
            return null;
        }

        return day with
        {
            SecondOfDay = time.SecondOfDay,
            OffsetS = time.OffsetS,
            Detail = time.Detail,
        };
    }

    public TimeText? TimeOfDay(Row row)
    {
        bool isInParts = StartsWithHour && !row[Index].Contains(':');
        if (!isInParts)
        {
            return TimeText.ParseTimeOfDay(row[Index]);
        }

        string parts = Joined(row, clock, ':');
        return TimeText.Parse($"2000-01-01 {parts}");
    }

    public string Shown(Row row) =>
        RowException.Quote(string.Join(' ', Columns.Select(column => row[column].ToString())));

    private TimeText? Date(Row row) =>
        date is [var only]
            ? TimeText.Parse(row[only], daysFrom1904)
            : TimeText.Parse($"{Year(row)}-{Joined(row, date[1..], '-')}");

    /// <summary>With two digits it would pass for a day or a month, so it is then left out, and the date is none.</summary>
    private string Year(Row row) => Part(row, date[0]) is { Length: 4 } year ? year : "";

    private static string Joined(Row row, int[] columns, char mark) =>
        string.Join(mark, columns.Select(column => Part(row, column)));

    /// <summary>
    /// The cell's text with two digits before any decimals, and without the ".0" of a column of floating-point numbers.
    /// </summary>
    private static string Part(Row row, int column)
    {
        string cell = row[column] is [.. var whole, '.', '0'] ? whole.ToString() : row[column].ToString();
        return cell is [_] or [_, '.' or ',', ..] ? $"0{cell}" : cell;
    }

    private static bool IsCompactHour(ReadOnlySpan<char> cell) =>
        cell.Length == CompactHourDigits
        && (cell.StartsWith("20") || cell.StartsWith("19"))
        && !cell.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// 2025060212 is an hour in June 2025, and also Unix time in 2034. Of Unix times, at most one in four looks like an
    /// hour, so the column as a whole tells which it has.
    /// </summary>
    private bool HasCompactHours()
    {
        var cells = table.Rows().Take(RowsForCompactHours).Select(row => row[Index].ToString());
        List<string> stamps = [.. cells.Where(cell => IsCompactHour(cell))];
        int hours = stamps.Count(stamp => TimeText.Parse($"{stamp}00")?.Clock(dayFirst: false) is not null);
        return 2 * hours > stamps.Count;
    }
}
