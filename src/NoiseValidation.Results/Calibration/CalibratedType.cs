namespace NoiseValidation.Results.Calibration;

/// <summary>What a calibration's folder says of the measurements behind one type and operation.</summary>
/// <param name="LastDay">The last that it was fitted on.</param>
/// <param name="MeanDb">What it adds to the SEL, on average over the measured passes.</param>
/// <param name="SharedSdDb">The part of the offset's standard uncertainty that all types have alike.</param>
/// <param name="OwnSdDb">The part that is this type's alone.</param>
/// <param name="DaySdDb">How much the weather moved one day's mean error, while it was fitted.</param>
/// <param name="FarM">The farthest slant distance that was measured.</param>
/// <param name="HeightsM">The heights that were measured.</param>
internal sealed record CalibratedType(
    ModelId Model,
    Operation Operation,
    string Type,
    DateOnly LastDay,
    double MeanDb,
    double SharedSdDb,
    double OwnSdDb,
    double DaySdDb,
    double FarM,
    Extent HeightsM
);
