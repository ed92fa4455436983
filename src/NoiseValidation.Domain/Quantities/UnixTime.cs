using System.Globalization;

namespace NoiseValidation.Domain.Quantities;

/// <summary>
/// Every time inside the product is a <c>double</c>: seconds since 1970-01-01 UTC, kept to the millisecond.
/// </summary>
internal static class UnixTime
{
    public static double From(DateTimeOffset time) => time.ToUnixTimeMilliseconds() / 1000.0;

    public static long ToMilliseconds(double time) => (long)Math.Round(time * 1000);

    public static double Rounded(double time) => ToMilliseconds(time) / 1000.0;

    public static DateTime ToUtc(double time) =>
        DateTimeOffset.FromUnixTimeMilliseconds(ToMilliseconds(time)).UtcDateTime;

    /// <summary>ISO 8601 in UTC, with milliseconds only where there are any.</summary>
    public static string ToIso(double time)
    {
        var utc = ToUtc(time);
        return utc.Millisecond == 0 ? $"{utc:s}Z" : $"{utc:s}.{utc.Millisecond:D3}Z";
    }

    /// <summary>The seconds from each of the different times to the next, in order of time.</summary>
    public static IEnumerable<double> Steps(IEnumerable<double> times)
    {
        double[] ordered = [.. times.Distinct().Order()];
        return ordered.Zip(ordered.Skip(1), (time, next) => next - time);
    }

    public static DateOnly ParseDay(string iso) => DateOnly.ParseExact(iso, "O", CultureInfo.InvariantCulture);

    public static string ToIso(this DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);
}
