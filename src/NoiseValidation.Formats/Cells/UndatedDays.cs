using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>The date of each row of a table that has only the time of day: that of its first row, until midnight.</summary>
internal sealed class UndatedDays
{
    /// <summary>The clock goes back by this much where summer time ends.</summary>
    private const double HourS = 3600;

    private readonly DateOnly first;

    /// <summary>The first line of each later day.</summary>
    private readonly List<int> turns = [];

    /// <param name="series">The column of the station or flight, or -1.</param>
    /// <exception cref="InputException">The order of the rows does not tell where a day ends.</exception>
    public UndatedDays(ITable table, TimeCells cells, int series, DateOnly first)
    {
        this.first = first;
        HashSet<string> seen = [];
        double? before = null;
        foreach (var row in table.Rows())
        {
            if (cells.TimeOfDay(row) is not { } time)
            {
                continue;
            }

            bool startsSeries = seen.Add(row[series].ToString());
            double stepS = time.SecondOfDay - (before ?? time.SecondOfDay);
            before = time.SecondOfDay;
            bool passesMidnight = stepS < -TimeText.DayS / 2;
            bool goesBack = stepS < -HourS || stepS > TimeText.DayS - HourS;
            if (passesMidnight && !startsSeries)
            {
                turns.Add(row.Line);
            }
            else if (passesMidnight || (goesBack && (!startsSeries || turns.Count > 0)))
            {
                throw new InputException(
                    table.Header.Place with
                    {
                        Line = row.Line,
                    },
                    $"the times have no date, and the order of the rows does not tell on which day {cells.Shown(row)} is",
                    "Add a column with the date, or sort the rows by time."
                );
            }
        }
    }

    public TimeText Of(Row row)
    {
        int place = turns.BinarySearch(row.Line);
        var day = first.AddDays(place < 0 ? ~place : place + 1);
        return new(day.Year, day.Month, day.Day, OrderOpen: false, SecondOfDay: 0, OffsetS: null, TimeDetail.Day);
    }
}
