namespace NoiseValidation.Results.Calibration;

/// <summary>What is added to one level of a type: a line in the logarithm of the slant distance.</summary>
/// <param name="LevelDb">At <see cref="ReferenceM"/>.</param>
/// <param name="SlopeDb">For each doubling of the distance.</param>
/// <param name="BeyondDb">What it fades to beyond the measured distances and powers.</param>
internal sealed record Offset(double LevelDb, double SlopeDb, double BeyondDb)
{
    public const double ReferenceM = 500;

    public double At(double distanceM) => LevelDb + SlopeDb * Math.Log2(distanceM / ReferenceM);
}

/// <summary>What a calibration asks of one type's tables and profile, for one operation.</summary>
/// <param name="ThrustDb">What the thrust is to add to the SEL for each doubling of the height.</param>
/// <param name="DistancesM">The slant distances that were measured.</param>
/// <param name="HeightsM">The heights on its profile that were measured.</param>
internal sealed record TypeOffsets(Offset Sel, Offset Lamax, double ThrustDb, Extent DistancesM, Extent HeightsM)
{
    /// <summary>The geometric mean of the measured distances.</summary>
    public required double MiddleDistanceM { get; init; }

    /// <summary>The geometric mean of the measured heights, at which the thrust stays as it is.</summary>
    public required double MiddleHeightM { get; init; }

    /// <summary>The most that a table's entry and the thrust may change together.</summary>
    public double CapDb { get; init; } = double.PositiveInfinity;
}
