using NodaTime;
using NodaTime.TimeZones;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;
using Period = NoiseValidation.Domain.Quantities.Period;

namespace NoiseValidation.Formats.Cells;

/// <summary>
/// Reads a column of times as UTC. What a single cell cannot settle is taken from the rest of the file or from a
/// setting, never guessed.
/// </summary>
/// <param name="series">
/// The column of the station or flight, whose rows are in order of time among themselves; else -1.
/// </param>
/// <param name="needed">The least detail that is of use.</param>
internal sealed class TimeColumn(
    ITable table,
    TimeCells cells,
    int series,
    TimeDetail needed,
    ClockZone clockZone,
    bool? dayFirstSetting,
    LostCells lost
)
{
    /// <summary>Local times this near a clock change are looked up one by one.</summary>
    private const double NearChangeS = 2 * 3600;

    /// <summary>The rows this near a repeated hour show in which order the file is.</summary>
    private const double AroundRepeatS = 4 * 3600;

    private readonly int column = cells.Index;

    /// <summary>For each instant at which the clocks go back, what the lines in the repeated hour mean.</summary>
    private readonly Dictionary<Instant, Dictionary<int, Occurrence>> clockChanges = [];

    private readonly LastMinute lastMinute = new();

    private bool? dayFirst = dayFirstSetting;
    private bool detailSeen;
    private DateTimeZone? zone;

    /// <summary>The offset that was looked up last, which nearly always holds for the next row too.</summary>
    private SteadyOffset recent;

    public int Index => column;

    public IReadOnlyList<int> Columns => cells.Columns;
    private string Name => cells.IsOneCell && table.Header.Names[column] is { Length: > 0 } name ? name : "time";

    public double Read(Row row) => lastMinute.TryRead(row[column], out double time) ? time : ReadInFull(row);

    /// <summary>Null where the cell is empty, or is bad, of which the log is told.</summary>
    public double? Optional(Row row)
    {
        try
        {
            return CellText.IsMissing(row[column]) ? null : Read(row);
        }
        catch (RowException bad)
        {
            lost.Add(row, bad.Message);
            return null;
        }
    }

    /// <summary>
    /// For a date that may be empty, but whose loss would make a wrong number: a bad one costs its row.
    /// </summary>
    public DateOnly? DateUnlessEmpty(Row row) => CellText.IsMissing(row[column]) ? null : ReadDate(row);

    /// <summary>The date as written, in no time zone.</summary>
    public DateOnly ReadDate(Row row) => DateOnly.FromDateTime(UnixTime.ToUtc(ReadClock(row, ReadText(row))));

    private double ReadInFull(Row row)
    {
        var text = ReadText(row);
        double clock = ReadClock(row, text);
        int offsetS = text.OffsetS ?? LocalOffset(row, clock);
        double time = Math.Round((clock - offsetS) * 1000) / 1000;

        // Near a change of the clocks, the same minute can mean something else on another line.
        bool offsetIsSteady = text.OffsetS is not null || recent.Clock.Contains(clock);
        if (cells.IsOneCell && offsetIsSteady)
        {
            lastMinute.Remember(row[column], time);
        }

        return time;
    }

    private TimeText ReadText(Row row)
    {
        var text = cells.Parse(row) ?? throw NotATime(row);
        if (text.Detail < needed && !detailSeen)
        {
            RequireDetailElsewhere(row);
        }

        return text;
    }

    private RowException NotATime(Row row) =>
        new(
            row[column].Length == 0
                ? $"{Name} is empty"
                : $"{Name} {cells.Shown(row)} is not a time: write it as 2025-03-24T18:23:42Z"
        );

    /// <summary>One time can fall on a whole minute. If all do, the file has lost its seconds.</summary>
    private void RequireDetailElsewhere(Row row)
    {
        detailSeen = table.Rows().Any(other => cells.Parse(other)?.Detail >= needed);
        if (!detailSeen)
        {
            string lacking = needed == TimeDetail.Second ? "seconds" : "time of day";
            throw new InputException(
                Place(row),
                $"the times, such as {cells.Shown(row)}, have no {lacking}",
                "A spreadsheet drops them unless the cells' format shows them: export the file again."
            );
        }
    }

    private double ReadClock(Row row, TimeText text)
    {
        if (text.OrderOpen && text.Day != text.Month)
        {
            dayFirst ??= SettleOrder(row);
        }

        return text.Clock(dayFirst ?? false)
            ?? throw new RowException(
                $"{Name} {cells.Shown(row)} is not a date between {TimeText.FirstYear} and {TimeText.LastYear}"
            );
    }

    private SourceLine Place(Row row) => table.Header.Place with { Line = row.Line };

    /// <summary>Whether the day comes first, going by the file's dates that exist in one order only.</summary>
    private bool SettleOrder(Row row)
    {
        bool someNeedDayFirst = false;
        bool someNeedMonthFirst = false;
        foreach (var text in table.Rows().Select(cells.Parse).OfType<TimeText>().Where(text => text.OrderOpen))
        {
            bool existsDayFirst = text.Clock(dayFirst: true) is not null;
            bool existsMonthFirst = text.Clock(dayFirst: false) is not null;
            someNeedDayFirst |= existsDayFirst && !existsMonthFirst;
            someNeedMonthFirst |= existsMonthFirst && !existsDayFirst;
        }

        if (someNeedDayFirst == someNeedMonthFirst)
        {
            throw new InputException(
                Place(row),
                $"{cells.Shown(row)} could have the day or the month first",
                "Set date_order = \"day-first\" or \"month-first\" for this input.",
                new SettingRequest(InputSetting.DateOrder, Example: "day-first")
            );
        }

        return someNeedDayFirst;
    }

    private int LocalOffset(Row row, double clock)
    {
        if (recent.Clock.Contains(clock))
        {
            return recent.OffsetS;
        }

        var local = Instant.FromUnixTimeMilliseconds(UnixTime.ToMilliseconds(clock)).InUtc().LocalDateTime;
        zone ??= clockZone.Settle(local, Place(row), cells.Shown(row));
        var mapping = zone.MapLocal(local);
        if (mapping.Count == 0)
        {
            throw new RowException(
                $"{Name} {cells.Shown(row)} does not exist in {zone.Id}, where the clocks went forward then: "
                    + "check the timezone setting"
            );
        }

        if (mapping.Count > 1)
        {
            return RepeatedOffset(row, mapping);
        }

        recent = SteadyOffset.Within(mapping.EarlyInterval);
        return recent.OffsetS;
    }

    private int RepeatedOffset(Row row, ZoneLocalMapping mapping)
    {
        var change = mapping.LateInterval.Start;
        int firstOffsetS = mapping.EarlyInterval.WallOffset.Seconds;
        int secondOffsetS = mapping.LateInterval.WallOffset.Seconds;
        if (!clockChanges.TryGetValue(change, out var occurrences))
        {
            var repeated = new Period(
                change.ToUnixTimeSeconds() + secondOffsetS,
                change.ToUnixTimeSeconds() + firstOffsetS
            );
            occurrences = ClockChange.Settle(LocalRowsIn(repeated.Widened(AroundRepeatS)), repeated);
            clockChanges[change] = occurrences;
        }

        if (!occurrences.TryGetValue(row.Line, out var occurrence))
        {
            throw new RowException(
                $"{Name} {cells.Shown(row)} occurs twice in {mapping.Zone.Id}, "
                    + "and the order of the rows does not tell which is meant: add its offset from UTC"
            );
        }

        return occurrence == Occurrence.First ? firstOffsetS : secondOffsetS;
    }

    private List<ClockedRow> LocalRowsIn(Period span)
    {
        List<ClockedRow> rows = [];
        foreach (var row in table.Rows())
        {
            if (
                cells.Parse(row) is { OffsetS: null } text
                && text.Clock(dayFirst ?? false) is { } clock
                && span.Contains(clock)
            )
            {
                rows.Add(new(row.Line, row[series].ToString(), clock));
            }
        }

        return rows;
    }

    /// <summary>A span of the local clock over which the offset from UTC is certain.</summary>
    private readonly record struct SteadyOffset(Period Clock, int OffsetS)
    {
        public static SteadyOffset Within(ZoneInterval interval)
        {
            int offsetS = interval.WallOffset.Seconds;
            double start = interval.HasStart ? interval.Start.ToUnixTimeSeconds() : double.NegativeInfinity;
            double end = interval.HasEnd ? interval.End.ToUnixTimeSeconds() : double.PositiveInfinity;
            return new(new Period(start + offsetS, end + offsetS).Widened(-NearChangeS), offsetS);
        }
    }
}
