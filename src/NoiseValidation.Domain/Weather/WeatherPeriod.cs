namespace NoiseValidation.Domain.Weather;

/// <summary>Surface weather over a period. A null was not reported.</summary>
/// <param name="PressureHpa">Of its <see cref="PressureKind"/>. A <see cref="WeatherSeries"/> gives the QNH.</param>
/// <param name="WindFromDeg">Clockwise from north; null also when calm or variable.</param>
internal sealed record WeatherPeriod(
    Period Period,
    double? TemperatureC,
    double? HumidityPct,
    double? PressureHpa,
    double? WindMps,
    double? WindFromDeg,
    double? RainMm,
    SourceLine Source
)
{
    /// <summary>How long after the period's start its values may stand, where that is longer than the period.</summary>
    public WeatherHold Hold { get; init; }

    public RainKind Rain { get; init; }
    public PressureKind PressureKind { get; init; }

    /// <summary>Whether the wind is said to vary in direction, so that no earlier direction holds.</summary>
    public bool WindIsVariable { get; init; }

    /// <summary>Whether it says that it rains, or that it does not.</summary>
    public bool TellsRain => RainMm is not null || Rain == RainKind.UnknownAmount;

    /// <summary>An amount that was measured over just this period, and nothing else.</summary>
    public static WeatherPeriod OfRain(Period period, double rainMm, SourceLine source) =>
        new(period, null, null, null, null, null, rainMm, source) { Rain = RainKind.Total };

    /// <param name="temperatureC">Stands in where it has none of its own.</param>
    /// <returns>Null also for a station pressure that cannot have been measured at this elevation.</returns>
    public double? QnhHpa(double elevationM, double? temperatureC = null)
    {
        if (PressureHpa is not { } hpa)
        {
            return null;
        }

        double qnhHpa = AirPressure.QnhHpa(PressureKind, hpa, TemperatureC ?? temperatureC, elevationM);
        bool isLikely = qnhHpa is >= AirPressure.LowestUsualHpa and <= AirPressure.HighestUsualHpa;
        return isLikely || PressureKind != PressureKind.Station ? qnhHpa : null;
    }

    /// <summary>The wind's velocity; zero where it is unknown or has no direction.</summary>
    public Point3 WindVelocity() => WindFromDeg is { } from ? Velocity(WindMps ?? 0, from) : default;

    public static Point3 Velocity(double speedMps, double fromDeg) =>
        new Point3(-Math.Sin(Units.Radians(fromDeg)), -Math.Cos(Units.Radians(fromDeg)), 0) * speedMps;
}

/// <summary>What a row says of rain, which here takes in drizzle, snow and hail. The numbers are stored.</summary>
internal enum RainKind
{
    /// <summary>The amount, if there is one, holds until the next.</summary>
    Held = 0,

    /// <summary>The amount was measured over the row's period, and says nothing of any other time.</summary>
    Total = 1,

    /// <summary>It rains, and there is no amount.</summary>
    UnknownAmount = 2,
}

/// <summary>The longest that a row's values stand for lack of newer ones, from the start of its period.</summary>
/// <param name="ChangeableS">For wind and rain.</param>
/// <param name="SteadyS">For temperature, humidity and pressure.</param>
internal readonly record struct WeatherHold(double ChangeableS, double SteadyS)
{
    /// <summary>No period or hold is longer.</summary>
    public const int LongestS = 6 * 3600;

    /// <summary>Wind and rain last to an hourly report that is late. The rest outlast one that is missing.</summary>
    public static WeatherHold Usual { get; } = new(ChangeableS: 65 * 60, SteadyS: 120 * 60);

    public WeatherHold AtLeast(double seconds) => new(Math.Max(ChangeableS, seconds), Math.Max(SteadyS, seconds));
}
