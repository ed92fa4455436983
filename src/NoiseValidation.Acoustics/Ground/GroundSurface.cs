using System.Globalization;
using System.Numerics;

namespace NoiseValidation.Acoustics.Ground;

/// <summary>Flat ground of one kind. Complex quantities follow exp(-i w t).</summary>
/// <param name="FlowResistivity">Effective, in kPa s / m².</param>
internal readonly record struct GroundSurface(double FlowResistivity)
{
    private const double SoftestResistivity = 5;
    private const double HardestResistivity = 1e6;

    /// <summary>The named kinds of ground, from the ranges of Embleton and others (Sousa, table 1.1).</summary>
    public static IReadOnlyDictionary<string, GroundSurface> Named { get; } =
        new Dictionary<string, GroundSurface>
        {
            ["snow"] = new(20),
            ["forest"] = new(50),
            ["grass"] = new(200),
            ["soil"] = new(500),
            ["gravel"] = new(2000),
            ["asphalt"] = new(30_000),
            ["water"] = new(200_000),
        };

    public static string Choices => $"one of {string.Join(", ", Named.Keys)}, or a flow resistivity in kPa s/m²";

    public static GroundSurface Grass => Named["grass"];

    /// <summary>A name, or a flow resistivity.</summary>
    public static GroundSurface? Parse(string text)
    {
        if (Named.TryGetValue(text.ToLowerInvariant(), out var named))
        {
            return named;
        }

        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double resistivity);
        return isNumber && resistivity is >= SoftestResistivity and <= HardestResistivity ? new(resistivity) : null;
    }

    /// <summary>Relative to that of air: Delany and Bazley (Sousa 1.23).</summary>
    public Complex Impedance(double hz) =>
        new(
            1 + 0.0511 * Math.Pow(1000 * FlowResistivity / hz, 0.75),
            0.0768 * Math.Pow(1000 * FlowResistivity / hz, 0.73)
        );

    /// <summary>
    /// Of a spherical wave (Weyl and Van der Pol). Near grazing it differs much from the plane wave's of Sousa 1.21.
    /// </summary>
    /// <param name="grazingSine">Of the angle between the ray and the ground.</param>
    /// <param name="wavenumberTimesPath">k times the reflected ray's length.</param>
    public static Complex Reflection(Complex impedance, double grazingSine, double wavenumberTimesPath)
    {
        var admittance = impedance.Inverse();
        var plane = (grazingSine - admittance) * (grazingSine + admittance).Inverse();
        var numericalDistance = new Complex(0.5, 0.5) * Math.Sqrt(wavenumberTimesPath) * (grazingSine + admittance);
        var boundaryLoss =
            1 + Complex.ImaginaryOne * Math.Sqrt(Math.PI) * numericalDistance * Faddeeva.W(numericalDistance);
        return plane + (1 - plane) * boundaryLoss;
    }
}
