using NoiseValidation.Acoustics.Ground;

namespace NoiseValidation.Models.Propagation;

/// <summary>Level by the angle from the direction of flight, the same for every thrust.</summary>
/// <param name="AnglesDeg">Ascending, from 0 to 180.</param>
internal sealed record Directivity(double[] AnglesDeg, double[] LevelsDb)
{
    /// <summary>
    /// What an overhead pass gains at its loudest. It is taken off, since the noise table already has it.
    /// </summary>
    private readonly double peakDb = Enumerable
        .Range(1, 179)
        .Max(angle => Raw(AnglesDeg, LevelsDb, angle) + 20 * Math.Log10(Math.Sin(Units.Radians(angle))));

    public double Db(double angleDeg) => Raw(AnglesDeg, LevelsDb, angleDeg) - peakDb;

    private static double Raw(double[] angles, double[] levels, double angleDeg) =>
        Interpolation.Clamped(angles, levels, angleDeg);
}

internal sealed record PropagationSettings
{
    /// <summary>The ground for a station that does not name its own.</summary>
    public GroundSurface Ground { get; init; } = GroundSurface.Grass;

    /// <summary>The roughness length of the land, for the wind's profile.</summary>
    public double RoughnessM { get; init; } = 0.1;

    /// <summary>What turbulence scatters into a shadow zone, relative to the free field.</summary>
    public double ShadowFloorDb { get; init; } = -20;

    /// <summary>The user's.</summary>
    public IReadOnlyDictionary<Operation, Directivity> Directivities { get; init; } =
        new Dictionary<Operation, Directivity>();

    public IReadOnlyList<SourceFile> Sources { get; init; } = [];
}
