namespace NoiseValidation.Results.Maps;

/// <summary>A calibrated contour at either end of the calibration's 95 % interval.</summary>
/// <param name="Least">Where every offset is at its lower end. Its level is the contour's own, plus the margin.</param>
internal sealed record ContourBounds(Contour Least, Contour Most);

/// <summary>How sure a calibrated map is, and where it rests on no measurement.</summary>
/// <param name="Bounds">For each contour. Null for a count, on which a margin in dB cannot be laid.</param>
/// <param name="MeasuredShares">
/// For each contour, the share of its area that rests on measurements. Null if it has none.
/// </param>
/// <param name="Unmeasured">The rest of the lowest contour's area.</param>
internal sealed record CalibrationDoubt(
    IReadOnlyList<ContourBounds?> Bounds,
    IReadOnlyList<double?> MeasuredShares,
    Contour Unmeasured
);
