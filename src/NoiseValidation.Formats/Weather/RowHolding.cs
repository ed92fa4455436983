using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Weather;

/// <summary>How long a file's rows hold, so that a long hole in it stays a hole in the weather.</summary>
/// <param name="PeriodS">The time that one row stands for when none is missing.</param>
internal sealed record RowHolding(double PeriodS, WeatherHold Hold)
{
    private const double LongestSpacingS = 3 * 3600;

    /// <summary>The spacing that is assumed for a file with only one time.</summary>
    private const double AssumedSpacingS = 3600;

    /// <summary>
    /// Finds the holding from the input's setting, or else from the times of its rows. The file's log is told.
    /// </summary>
    public static RowHolding Of(Source source, IEnumerable<double> times)
    {
        if (source.Options.PeriodMinutes is { } minutes)
        {
            return new(60 * minutes, new(ChangeableS: 60 * minutes, SteadyS: 60 * minutes));
        }

        double spacingS = Math.Min(LongestSpacingS, UsualStepS(times));
        var hold = WeatherHold.Usual.AtLeast(spacingS);
        source.Log.Note(
            $"each value holds until the next, wind and rain for at most {hold.ChangeableS / 60:0.#} minutes "
                + $"and the rest for {hold.SteadyS / 60:0.#} (set period_minutes if that is wrong)"
        );
        return new(spacingS, hold);
    }

    /// <summary>Gives a file's values their periods, and an amount that ends at its time a row of its own.</summary>
    /// <param name="values">Of their periods, only the start counts.</param>
    public static IEnumerable<WeatherPeriod> Held(Source source, List<WeatherPeriod> values, bool amountsEndAtStamp)
    {
        var holding = Of(source, values.Select(row => row.Period.Start));
        if (!amountsEndAtStamp)
        {
            return values.Select(holding.Apply);
        }

        var amounts = values.FindAll(row => row.RainMm is not null);
        double usualS = Math.Min(WeatherHold.LongestS, UsualStepS(amounts.Select(row => row.Period.Start)));
        double fellOverS = source.Layout.AmountPeriodS ?? usualS;
        if (amounts.Count > 0)
        {
            source.Log.Note($"an amount of rain is that of the {fellOverS / 60:0.#} minutes before its time");
        }

        WeatherPeriod Fallen(WeatherPeriod row) =>
            WeatherPeriod.OfRain(new(row.Period.Start - fellOverS, row.Period.Start), row.RainMm ?? 0, row.Source);
        var others = values.Select(row => holding.Apply(row with { RainMm = null }));
        return others.Concat(amounts.Select(Fallen)).OrderBy(row => row.Period.Start);
    }

    /// <summary>The median. Of two middle steps, the shorter.</summary>
    private static double UsualStepS(IEnumerable<double> times)
    {
        double[] steps = [.. UnixTime.Steps(times).Order()];
        return steps.Length == 0 ? AssumedSpacingS : steps[(steps.Length - 1) / 2];
    }

    /// <param name="row">Of its period, only the start counts.</param>
    public WeatherPeriod Apply(WeatherPeriod row) =>
        row with
        {
            Period = new(row.Period.Start, row.Period.Start + PeriodS),
            Hold = Hold,
        };
}
