namespace NoiseValidation.Analysis.Selection;

/// <summary>The range a quantity must lie in. A null end is open.</summary>
internal readonly record struct Limits(double? Min, double? Max, bool Inclusive = true)
{
    public bool IsOpen => Min is null && Max is null;

    public bool Allow(double value) => !IsTooLow(value) && !IsTooHigh(value);

    /// <summary>Why <paramref name="value"/> is outside, or null if it is inside.</summary>
    public string? Violation(string quantity, double? value, string unit) =>
        value switch
        {
            null when !IsOpen => $"{quantity} is unknown",
            { } known when IsTooLow(known) => $"{quantity} {(Inclusive ? "under" : "not over")} {Min} {unit}",
            { } known when IsTooHigh(known) => $"{quantity} {(Inclusive ? "over" : "not under")} {Max} {unit}",
            _ => null,
        };

    private bool IsTooLow(double value) => Inclusive ? value < Min : value <= Min;

    private bool IsTooHigh(double value) => Inclusive ? value > Max : value >= Max;
}

internal sealed record WeatherWindow
{
    public static WeatherWindow All { get; } = new();

    /// <summary>Hooijmeijer's table 5.1.</summary>
    public static WeatherWindow Isa { get; } =
        new()
        {
            PressureHpa = new(980, 1050, Inclusive: false),
            TemperatureC = new(13, 16, Inclusive: false),
            HumidityPct = new(60, 80, Inclusive: false),
            WindMps = new(null, 2, Inclusive: false),
            RainMm = new(null, 0),
        };

    public Limits PressureHpa { get; init; }

    public Limits TemperatureC { get; init; }

    public Limits HumidityPct { get; init; }

    public Limits WindMps { get; init; }

    public Limits RainMm { get; init; }

    public IEnumerable<string> Violations(WeatherPeriod? weather)
    {
        if (this == All)
        {
            return [];
        }

        if (weather is null)
        {
            return ["no weather for the event's time"];
        }

        ReadOnlySpan<string?> checks =
        [
            WindMps.Violation("wind", weather.WindMps, "m/s"),
            RainViolation(weather),
            TemperatureC.Violation("temperature", weather.TemperatureC, "°C"),
            HumidityPct.Violation("humidity", weather.HumidityPct, "%"),
            PressureHpa.Violation("pressure", weather.PressureHpa, "hPa"),
        ];
        List<string> violations = [];
        foreach (string? violation in checks)
        {
            if (violation is not null)
            {
                violations.Add($"weather: {violation}");
            }
        }

        return violations;
    }

    private string? RainViolation(WeatherPeriod weather) =>
        weather.Rain == RainKind.UnknownAmount && !RainMm.IsOpen
            ? "rain of unknown amount"
            : RainMm.Violation("rain", weather.RainMm, "mm");
}
