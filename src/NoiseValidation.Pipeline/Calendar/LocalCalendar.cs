using System.Globalization;
using NodaTime;
using Period = NoiseValidation.Domain.Quantities.Period;

namespace NoiseValidation.Pipeline.Calendar;

/// <summary>Days in the airport's time zone. Those on which the clocks change have 23 or 25 hours.</summary>
internal sealed class LocalCalendar(string timeZone)
{
    private readonly DateTimeZone zone = DateTimeZoneProviders.Tzdb[timeZone];

    /// <summary>Null unless it is written as 2025-03-24.</summary>
    public static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day : null;

    public DateOnly DayOf(double time) => Local(time).Date.ToDateOnly();

    public int HourOf(double time) => Local(time).Hour;

    /// <summary>The number of a time's hour, as in <see cref="HourSpan"/>.</summary>
    public int ClockHourOf(double time) => HourSpan.NumberOf(DayOf(time), HourOf(time));

    public Period PeriodOf(DateOnly day) => new(StartOf(day), StartOf(day.AddDays(1)));

    /// <summary>
    /// The instant of a local clock time, given as seconds since 1970. Where it occurs twice, the first.
    /// </summary>
    public double FromClock(double clock) =>
        zone.AtLeniently(LocalDateTime.FromDateTime(UnixTime.ToUtc(clock))).ToInstant().ToUnixTimeMilliseconds()
        / 1000.0;

    /// <summary>How far the clock is ahead of UTC.</summary>
    public TimeSpan OffsetAt(double time) =>
        zone.GetUtcOffset(Instant.FromUnixTimeSeconds((long)Math.Floor(time))).ToTimeSpan();

    /// <summary>A time by the local clock, with its offset: 2025-03-24T19:23:42+01:00.</summary>
    public string ToIso(double time) =>
        DateTimeOffset
            .FromUnixTimeSeconds((long)Math.Floor(time))
            .ToOffset(OffsetAt(time))
            .ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    private LocalDateTime Local(double time) =>
        Instant.FromUnixTimeMilliseconds((long)Math.Floor(time * 1000)).InZone(zone).LocalDateTime;

    private double StartOf(DateOnly day) =>
        zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant().ToUnixTimeSeconds();
}
