namespace NoiseValidation.Domain.Weather;

/// <summary>One level of a measured or forecast profile of the atmosphere.</summary>
/// <param name="Time">Of the profile, which all its levels share. Null for one that holds at all times.</param>
/// <param name="HeightM">Above the ground.</param>
/// <param name="Wind">Its velocity.</param>
internal sealed record SoundingLevel(double? Time, double HeightM, double TemperatureC, Point3 Wind);
