using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>Finds where a plain layout's rows have their time.</summary>
internal sealed class TimeFinder(Source source)
{
    private const int RowsSampled = 20;

    private static readonly string[] DateParts = ["year", "month", "day"];
    private static readonly string[] ClockParts = ["hour", "minute", "second"];

    public static IReadOnlyList<string> Columns { get; } = ["time", "date", .. DateParts, .. ClockParts];

    public bool HasTime => source.Has("time") || HasHour || DateHoldsTimes || UnnamedColumn() is not null;

    private bool HasHour => source.Has("hour") && (source.Has("date") || DateParts.All(source.Has));
    private bool DateHoldsTimes =>
        source.Has("date")
        && Sample(IndexOf("date")).Any(cell => TimeText.Parse(cell)?.Detail > TimeDetail.Day && cell.Contains(':'));

    private ITable Table => source.Table;

    /// <param name="series">The column of the station or flight, or -1.</param>
    public TimeCells Find(int series)
    {
        if (!IsMapped("time") && (IsMapped("hour") || (HasHour && !source.Has("time"))))
        {
            int[] parts = [.. ClockParts.TakeWhile(source.Has).Select(IndexOf)];
            return Dated(DateColumns(), parts, startsWithHour: true, series);
        }

        int time = TimeIndex();
        bool dateIsMapped = IsMapped("date") || DateParts.Any(IsMapped);
        if (!dateIsMapped && Sample(time).Any(IsWholeTime))
        {
            return new(Table, date: [], [time]);
        }

        int[] date = DateColumns();
        bool holdsNoTimes =
            date.Length == 0
            && !Sample(time).Any(cell => cell.Contains(':') && TimeText.ParseTimeOfDay(cell) is not null);
        return holdsNoTimes ? new(Table, date, [time]) : Dated(date, [time], startsWithHour: false, series);
    }

    /// <summary>A spreadsheet gives a time of day with the date 1899-12-31.</summary>
    private static bool IsWholeTime(string cell) => TimeText.Parse(cell) is { Year: >= 1970 };

    private bool IsMapped(string column) => source.Options.Columns.ContainsKey(column);

    private int IndexOf(string column) => source.Text(column).Index;

    private IEnumerable<string> Sample(int column) =>
        Table.Rows().Where(row => !row.IsBlank).Take(RowsSampled).Select(row => row[column].ToString());

    private int TimeIndex()
    {
        if (source.Has("time"))
        {
            return IndexOf("time");
        }

        if (UnnamedColumn() is not { } unnamed)
        {
            return IndexOf(DateHoldsTimes ? "date" : "time");
        }

        source.Use(unnamed);
        source.Log.Note($"the times were taken from column #{unnamed + 1}, which has no name");
        return unnamed;
    }

    private int[] DateColumns()
    {
        bool isInParts = DateParts.Any(IsMapped) || (!source.Has("date") && DateParts.All(source.Has));
        if (isInParts)
        {
            return Array.ConvertAll(DateParts, IndexOf);
        }

        return source.Has("date") ? [IndexOf("date")] : [];
    }

    private TimeCells Dated(int[] date, int[] clock, bool startsWithHour, int series)
    {
        var cells = new TimeCells(Table, date, clock) { StartsWithHour = startsWithHour };
        return date.Length > 0
            ? cells
            : new(Table, date, clock) { StartsWithHour = startsWithHour, Days = new(Table, cells, series, FirstDay()) };
    }

    private DateOnly FirstDay()
    {
        if (source.Options.Date is { } set)
        {
            return set;
        }

        if (StatedDate.In([.. Table.Header.TitleRows, source.File.Stem], source.Options.DayFirst) is { } stated)
        {
            source.Log.Note($"its rows have no date, and start on {stated:yyyy-MM-dd} going by its title or name");
            return stated;
        }

        throw new InputException(
            Table.Header.Place,
            "its times have no date, and neither its title nor its name settles one",
            "Set date for this input to that of its first row, or put that date in the file's name, as in 2025-03-24.",
            new SettingRequest(InputSetting.Date, Example: "2025-03-24")
        );
    }

    /// <summary>The only column without a name that holds times, as pandas and some meters write one.</summary>
    private int? UnnamedColumn()
    {
        bool IsTime(string cell) =>
            cell.Contains(':') && (IsWholeTime(cell) || TimeText.ParseTimeOfDay(cell) is not null);
        var unnamed = Enumerable.Range(0, Table.Header.Names.Count).Where(Table.Header.IsUnnamed);
        return unnamed.Where(column => Sample(column).Any(IsTime)).ToList() is [var only] ? only : null;
    }
}
