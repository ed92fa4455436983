namespace NoiseValidation.Domain.Weather;

/// <summary>The weather at any time. Each quantity holds until its own next value, up to its row's limit.</summary>
internal sealed class WeatherSeries
{
    /// <summary>The rows in order of their starts. Of rows with the same start, the one that counts is last.</summary>
    private readonly WeatherPeriod[] rows;

    private readonly double[] starts;
    private readonly double longestHoldS;
    private readonly double elevationM;

    /// <summary>The times at which any value begins or ceases to hold, in order.</summary>
    private readonly double[] changes;

    /// <summary>The weather from each change to the next. Every fix of a track asks for it, so it is kept.</summary>
    private readonly Lazy<WeatherPeriod?>[] spells;

    /// <param name="periods">Of those with the same start, the first that has a quantity gives it.</param>
    /// <param name="elevationM">The airport's.</param>
    public WeatherSeries(IEnumerable<WeatherPeriod> periods, double elevationM = 0)
    {
        this.elevationM = elevationM;
        rows = [.. periods.Reverse().OrderBy(row => row.Period.Start)];
        starts = [.. rows.Select(row => row.Period.Start)];
        longestHoldS = rows.Select(row => ChangesOf(row).Max() - row.Period.Start).DefaultIfEmpty().Max();
        changes = [.. rows.SelectMany(ChangesOf).Distinct().Order()];
        spells = [.. changes.Select(time => new Lazy<WeatherPeriod?>(() => Combined(time)))];
    }

    /// <summary>
    /// Null if no quantity is known. Its period and source are those of the row that gives the wind, or else of the
    /// latest that gives anything.
    /// </summary>
    public WeatherPeriod? At(double time)
    {
        int spell = Interpolation.CountUpTo(changes, time) - 1;
        return spell < 0 ? null : spells[spell].Value;
    }

    private static double[] ChangesOf(WeatherPeriod row) =>
        [
            row.Period.Start,
            row.Period.End,
            row.Period.Start + row.Hold.ChangeableS,
            row.Period.Start + row.Hold.SteadyS,
        ];

    private WeatherPeriod? Combined(double time)
    {
        var recent = LatestFirst(time);
        var changeable = recent.FindAll(row => Holds(row, row.Hold.ChangeableS, time));
        var steady = recent.FindAll(row => Holds(row, row.Hold.SteadyS, time) && TellsAir(row));
        var wind = changeable.Find(row => row.WindMps is not null);
        var direction = changeable.Find(row => row.WindFromDeg is not null || row.WindIsVariable || row.WindMps == 0);
        var rain = RainRow(changeable, time);
        if ((wind ?? steady.FirstOrDefault() ?? rain) is not { } main)
        {
            return null;
        }

        double? temperatureC = steady.Find(row => row.TemperatureC is not null)?.TemperatureC;
        return main with
        {
            TemperatureC = temperatureC,
            HumidityPct = steady.Find(row => row.HumidityPct is not null)?.HumidityPct,
            PressureHpa = steady
                .Select(row => row.QnhHpa(elevationM, temperatureC))
                .FirstOrDefault(qnh => qnh is not null),
            PressureKind = PressureKind.Qnh,
            WindMps = wind?.WindMps,
            WindFromDeg = direction?.WindFromDeg,
            RainMm = rain?.RainMm,
            Rain = rain?.Rain ?? RainKind.Held,
        };
    }

    private static bool Holds(WeatherPeriod row, double holdS, double time) =>
        time < Math.Max(row.Period.End, row.Period.Start + holdS);

    private static bool TellsAir(WeatherPeriod row) =>
        (row.TemperatureC ?? row.HumidityPct ?? row.PressureHpa) is not null;

    /// <summary>
    /// An amount measured over this time comes first: the largest, since a gauge can be read more than once while it
    /// fills. An empty gauge does not undo a report of rain, unless that was of an earlier period.
    /// </summary>
    private static WeatherPeriod? RainRow(List<WeatherPeriod> holding, double time)
    {
        var measured = holding
            .Where(row => row is { Rain: RainKind.Total, RainMm: not null } && row.Period.Contains(time))
            .DistinctBy(row => row.Period)
            .MaxBy(row => row.RainMm);
        if (measured?.RainMm > 0)
        {
            return measured;
        }

        var reported = holding.Find(row => row.TellsRain && row.Rain != RainKind.Total);
        bool isOutdated = reported is null || reported.Period.End <= measured?.Period.Start;
        return isOutdated ? measured : reported;
    }

    /// <summary>The rows that have started by this time, and not so long before that none can still hold.</summary>
    private List<WeatherPeriod> LatestFirst(double time)
    {
        List<WeatherPeriod> recent = [];
        for (int i = Interpolation.CountUpTo(starts, time) - 1; i >= 0 && time - starts[i] < longestHoldS; i--)
        {
            recent.Add(rows[i]);
        }

        return recent;
    }
}
