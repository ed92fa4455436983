using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Asterix;

/// <summary>
/// Gives a day to each record of a recording that has only the time of day. It first takes all the records' times, so
/// that the file as a whole decides, and no single record can move it.
/// </summary>
internal sealed class RecordingDays
{
    private const double DayS = TimeText.DayS;

    /// <summary>Records that follow each other within this long, forwards or backwards, form a stretch.</summary>
    private const double LongestStepS = 600;

    /// <summary>A day's file can start this much before its midnight, where clocks differ or files overlap.</summary>
    private const double LongestLeadS = 900;

    /// <summary>It is the next day's if it goes on after midnight this many times as long as it leads.</summary>
    private const double RestToLead = 10;

    /// <summary>So few records from the evening before, with nothing after them, are left over from then.</summary>
    private const int MostStale = 2;

    private readonly List<Stretch> stretches = [];

    /// <summary>Where <see cref="TimeOf"/> has got to.</summary>
    private int current;

    /// <summary>How many records have been added.</summary>
    public int Count { get; private set; }

    /// <summary>The period from the first record to the last, once they are placed.</summary>
    public Period Span => new(stretches[0].Start, stretches[^1].End);

    /// <summary>The instant with this time of day that is nearest to another.</summary>
    public static double Nearest(double timeOfDayS, double to) =>
        timeOfDayS + DayS * Math.Round((to - timeOfDayS) / DayS);

    /// <summary>Takes the next record's time.</summary>
    public void Add(double timeOfDayS)
    {
        if (stretches is [.., var last] && last.IsContinuedBy(timeOfDayS))
        {
            last.End = Nearest(timeOfDayS, last.End);
        }
        else
        {
            stretches.Add(new(Count, timeOfDayS));
        }

        Count++;
    }

    /// <summary>Puts the records on their days, after the last has been added.</summary>
    /// <param name="midnight">That which starts the file's date.</param>
    /// <param name="namedStart">The date and time in the file's name, if it has both.</param>
    public void Place(double midnight, double? namedStart)
    {
        var first = stretches[0];
        PlaceAfterFirst(mayLead: DayS - first.Start <= LongestLeadS);

        double start = midnight + first.Start + DaysBeforeOrAfter() * DayS;
        if (namedStart is { } named && Math.Abs(Nearest(first.Start, named) - named) <= LongestLeadS)
        {
            start = Nearest(first.Start, named);
        }

        double shiftS = start - first.Start;
        stretches.ForEach(stretch => stretch.Shift(shiftS));
    }

    /// <summary>The time of a record. Each must be asked for in the order in which they were added.</summary>
    /// <param name="index">Of the record, from 0.</param>
    public double TimeOf(int index, double timeOfDayS)
    {
        while (current + 1 < stretches.Count && stretches[current + 1].FirstRecord <= index)
        {
            current++;
        }

        var stretch = stretches[current];
        stretch.Reached = Nearest(timeOfDayS, stretch.Reached);
        return stretch.Reached;
    }

    /// <summary>The first record's day, counted from the file's date: 0, unless the rest is on another day.</summary>
    private int DaysBeforeOrAfter()
    {
        double leadS = DayS - stretches[0].Start;
        bool leadsBriefly = leadS <= LongestLeadS && Span.End - DayS > RestToLead * leadS;
        bool startsStale =
            stretches is [_, { FirstRecord: <= MostStale, Start: >= DayS }, ..] && Count > RestToLead * MostStale;
        if (leadsBriefly || startsStale)
        {
            return -1;
        }

        return Span.End < 0 ? 1 : 0;
    }

    /// <summary>
    /// A stretch is on the day of the one before, unless its time is earlier and midnight lies between them the short
    /// way round. A stray one, after which the recording goes on where it was, does not count as the one before.
    /// </summary>
    private void PlaceAfterFirst(bool mayLead)
    {
        var before = stretches[0];
        for (int i = 1; i < stretches.Count; i++)
        {
            var stretch = stretches[i];
            bool isBrief = Math.Abs(stretch.End - stretch.Start) <= LongestStepS;
            bool isStray = isBrief && i + 1 < stretches.Count && before.IsContinuedBy(stretches[i + 1].Start);
            double nearest = Nearest(stretch.Start, before.End);
            double sameDay = DayS * Math.Floor(before.End / DayS) + stretch.Start;

            double start = Math.Max(sameDay, nearest);
            if (isStray || before.IsContinuedBy(stretch.Start))
            {
                start = nearest;
            }
            else if (mayLead && before.End is >= DayS - LongestLeadS and < DayS && sameDay < before.End)
            {
                start = sameDay + DayS;
            }

            stretch.Shift(start - stretch.Start);
            before = isStray ? before : stretch;
        }
    }

    /// <summary>Its times count from the midnight before its first record, until it is shifted.</summary>
    private sealed class Stretch(int firstRecord, double start)
    {
        public int FirstRecord => firstRecord;

        public double Start { get; private set; } = start;

        public double End { get; set; } = start;

        /// <summary>The time of the record that was last asked for.</summary>
        public double Reached { get; set; } = start;

        public bool IsContinuedBy(double timeOfDayS) => Math.Abs(Nearest(timeOfDayS, End) - End) <= LongestStepS;

        public void Shift(double seconds)
        {
            Start += seconds;
            End += seconds;
            Reached += seconds;
        }
    }
}
