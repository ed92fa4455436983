namespace NoiseValidation.Domain;

internal sealed class WeatherSeries
{
    private const double LongestPeriodS = 86_400;

    private readonly WeatherPeriod[] periods;
    private readonly double[] starts;

    /// <param name="periods">No two with the same start.</param>
    public WeatherSeries(IEnumerable<WeatherPeriod> periods)
    {
        this.periods = [.. periods.OrderBy(weather => weather.Period.Start)];
        starts = [.. this.periods.Select(weather => weather.Period.Start)];
    }

    /// <summary>The latest period that holds <paramref name="time"/>, or null. Weather is never carried past its period.</summary>
    public WeatherPeriod? At(double time)
    {
        int found = Array.BinarySearch(starts, time);
        for (int i = found >= 0 ? found : ~found - 1; i >= 0 && time - starts[i] < LongestPeriodS; i--)
        {
            if (periods[i].Period.Contains(time))
            {
                return periods[i];
            }
        }

        return null;
    }
}
