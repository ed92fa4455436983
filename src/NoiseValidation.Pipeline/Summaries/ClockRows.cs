using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Pipeline.Summaries;

internal static class ClockRows
{
    /// <summary>Every zone's hours and clock changes fall on a quarter of an hour.</summary>
    private const double StepS = 900;

    /// <summary>A flight's last pass can come this long after its day.</summary>
    private const double ReachS = 2 * DayInputs.ReachS;

    public static IEnumerable<ClockRow> Of(IEnumerable<DateOnly> days, LocalCalendar calendar, DayPeriods periods)
    {
        (DayPeriod Period, TimeSpan Offset) StateAt(double time) =>
            (periods.At(calendar.HourOf(time)), calendar.OffsetAt(time));

        foreach (var day in days)
        {
            var reach = calendar.PeriodOf(day).Widened(ReachS);
            double start = reach.Start;
            var state = StateAt(start);
            for (double time = start + StepS; start < reach.End; time += StepS)
            {
                var next = StateAt(time);
                if (next != state || time >= reach.End)
                {
                    string offset = $"{(state.Offset < TimeSpan.Zero ? '-' : '+')}{state.Offset:hh\\:mm}";
                    yield return new(day, start, time, state.Period, (int)state.Offset.TotalSeconds, offset);
                    (start, state) = (time, next);
                }
            }
        }
    }
}
