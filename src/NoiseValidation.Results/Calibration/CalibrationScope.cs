namespace NoiseValidation.Results.Calibration;

/// <summary>
/// What a set of calibrated tables was fitted on, at one station. Judged there and then, it is flattered.
/// </summary>
internal sealed record CalibrationScope(string Station, DateOnly FirstDay, DateOnly LastDay)
{
    /// <summary>The file beside the tables that holds these.</summary>
    public const string FileName = "Calibration.csv";

    public bool Covers(string station, DateOnly day) =>
        day >= FirstDay && day <= LastDay && Station.Equals(station, StringComparison.OrdinalIgnoreCase);
}
