namespace NoiseValidation.Results.Comparisons;

/// <summary>What to add to a model's levels for one type: a line in the logarithm of the slant distance.</summary>
/// <param name="LevelDb">At <see cref="ReferenceM"/>.</param>
/// <param name="SlopeDb">For each doubling of the distance.</param>
/// <param name="NearM">The distances that were measured. Beyond them the offset keeps its value at the edge.</param>
[SummaryTable("calibration")]
internal sealed record CalibrationLine(
    ModelId Model,
    Operation Operation,
    string Type,
    int N,
    int Flights,
    double LevelDb,
    double SlopeDb,
    double NearM,
    double FarM
)
{
    public const double ReferenceM = 500;

    public double OffsetDb(double distanceM) =>
        LevelDb + SlopeDb * Math.Log2(Math.Clamp(distanceM, NearM, FarM) / ReferenceM);
}
