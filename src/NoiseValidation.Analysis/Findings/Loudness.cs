using NoiseValidation.Analysis.Correlation;

namespace NoiseValidation.Analysis.Findings;

/// <summary>How loud a pass is by its geometry alone. Passes in one band of it are taken to be alike.</summary>
internal static class Loudness
{
    /// <summary>That of <see cref="Audibility"/>, for each doubling of the distance.</summary>
    public const double FallPerDoublingDb = 7.5;

    private const double BandDb = 5;

    /// <summary>In dB, up to a constant.</summary>
    public static double Of(double distanceM, double elevationDeg)
    {
        var (sine, cosine) = Math.SinCos(Units.Radians(elevationDeg));
        return Audibility.LevelDb(new Point3(cosine, 0, sine) * distanceM);
    }

    public static int BandOf(double loudnessDb) => (int)Math.Floor(loudnessDb / BandDb);

    public static int BandOf(ComparisonRow row) => BandOf(Of(row.DistanceM, row.ElevationDeg));
}
