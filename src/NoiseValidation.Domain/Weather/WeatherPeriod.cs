namespace NoiseValidation.Domain;

/// <summary>Surface weather over a period. A null was not reported.</summary>
/// <param name="PressureHpa">Reduced to sea level.</param>
/// <param name="WindFromDeg">Clockwise from north; null also when calm or variable.</param>
internal sealed record WeatherPeriod(
    Period Period,
    double? TemperatureC,
    double? HumidityPct,
    double? PressureHpa,
    double? WindMps,
    double? WindFromDeg,
    double? RainMm,
    SourceLine Source);
