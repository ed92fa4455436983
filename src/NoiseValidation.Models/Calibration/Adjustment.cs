using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Calibration;

/// <summary>What a type's calibration makes of one class's tables. Null for an operation that is left alone.</summary>
internal delegate AdjustedTables? Adjustment(Operation operation, string modelClass, ClassTables tables);

internal static class Adjustments
{
    /// <summary>What follows the type in the name of a calibrated aircraft or class.</summary>
    public const string Suffix = "-CAL";
}
