namespace NoiseValidation.Domain.Events;

/// <summary>
/// A monitor's A-weighted equivalent level over the second that starts at <paramref name="Second"/> (Unix time).
/// </summary>
internal readonly record struct LevelSample(string Station, long Second, double LevelDb, SourceLine Source);
