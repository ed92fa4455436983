namespace NoiseValidation.Results.Maps;

internal enum DayPeriod
{
    [Word("day")]
    Day,

    [Word("evening")]
    Evening,

    [Word("night")]
    Night,
}

/// <summary>The local hours at which the periods start (Directive 2002/49/EC, annex I).</summary>
internal sealed record DayPeriods(int DayStarts, int EveningStarts, int NightStarts)
{
    /// <summary>What a period's energy is multiplied by in Lden: 5 dB in the evening, and 10 dB at night.</summary>
    public static double LdenWeight(DayPeriod period) =>
        Decibels.ToEnergy(
            period switch
            {
                DayPeriod.Night => 10,
                DayPeriod.Evening => 5,
                _ => 0,
            }
        );

    /// <summary>The hours of the clock that make up a period.</summary>
    public List<int> HoursOf(DayPeriod period) =>
        [.. Enumerable.Range(0, HourSpan.HoursADay).Where(hour => At(hour) == period)];

    public DayPeriod At(int hour)
    {
        if (hour < DayStarts || hour >= NightStarts)
        {
            return DayPeriod.Night;
        }

        return hour >= EveningStarts ? DayPeriod.Evening : DayPeriod.Day;
    }
}
