namespace NoiseValidation.Pipeline.Days;

/// <summary>The weather of all files together. Where two give a quantity for one time, the first counts.</summary>
internal sealed class StoredWeather(IEnumerable<WeatherPeriod> stored, double elevationM)
{
    /// <summary>Some eight metres of height.</summary>
    private const double PressureMattersHpa = 1;

    private readonly List<WeatherPeriod> rows = [.. stored];

    /// <summary>Where to look for a period's weather, which is filed under the time from which it holds.</summary>
    public static Period FiledWithin(Period period) => period with { Start = period.Start - WeatherHold.LongestS };

    public WeatherSeries Series() => new(rows, elevationM);

    public void TellDoubts(Notices notices)
    {
        TellContradictions(notices);
        foreach (var row in rows.Where(row => row.PressureHpa is not null))
        {
            if (PressureDoubt(row) is { } doubt)
            {
                notices.Add(doubt, row.Period.Start, row.Source);
            }
        }
    }

    private string? PressureDoubt(WeatherPeriod row)
    {
        if (row.QnhHpa(elevationM) is not { } qnhHpa)
        {
            return "station pressures that are unlikely at the airport's elevation were not used "
                + "(set elevation_m for that input to the barometer's)";
        }

        double? otherwiseHpa = (row with { PressureKind = PressureKind.SeaLevel }).QnhHpa(elevationM);
        bool matters =
            row.PressureKind == PressureKind.Unstated && Math.Abs(qnhHpa - otherwiseHpa ?? 0) > PressureMattersHpa;
        return matters
            ? "pressure_hpa is taken as QNH, which at this elevation is not the sea-level pressure "
                + "(name the column qnh_hpa or sea_level_pressure_hpa)"
            : null;
    }

    private void TellContradictions(Notices notices)
    {
        foreach (var rivals in rows.GroupBy(row => row.Period.Start))
        {
            List<WeatherPeriod> earlier = [];
            foreach (var row in rivals)
            {
                if (earlier.Exists(other => Contradict(row, other)))
                {
                    notices.Add(
                        "weather rows that contradict an earlier one for the same time were not used",
                        row.Period.Start,
                        row.Source
                    );
                }

                earlier.Add(row);
            }
        }
    }

    private static bool Contradict(WeatherPeriod row, WeatherPeriod other) =>
        Differ(row.TemperatureC, other.TemperatureC)
        || Differ(row.HumidityPct, other.HumidityPct)
        || (row.PressureKind == other.PressureKind && Differ(row.PressureHpa, other.PressureHpa))
        || Differ(row.WindMps, other.WindMps)
        || Differ(row.WindFromDeg, other.WindFromDeg)
        || DifferInRain(row, other);

    private static bool Differ(double? value, double? other) =>
        value is not null && other is not null && value != other;

    /// <summary>A total is a rival only of another over the same period.</summary>
    private static bool DifferInRain(WeatherPeriod row, WeatherPeriod other)
    {
        if (row.Rain == RainKind.Total || other.Rain == RainKind.Total)
        {
            return row.Rain == other.Rain && row.Period == other.Period && Differ(row.RainMm, other.RainMm);
        }

        return row.TellsRain && other.TellsRain && row.RainMm != other.RainMm;
    }
}
