using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Cli.Predict;

/// <summary>One flight's levels, in the order of the receivers.</summary>
internal sealed record FlightLevels(PlannedFlight Flight, float[] SelDb, float[] LamaxDb)
{
    public static FlightLevels Of(PlannedFlight flight, Exposure[] exposures) =>
        new(
            flight,
            Array.ConvertAll(exposures, exposure => (float)exposure.SelDb),
            Array.ConvertAll(exposures, exposure => (float)exposure.LamaxDb)
        );

    /// <summary>Calculates the levels for a method that gives a level history for one receiver at a time.</summary>
    public static FlightLevels AtEach(PlannedFlight flight, Point3[] points, Func<Point3, Exposure> exposureAt) =>
        Of(flight, [.. SideBySide.Select(points, exposureAt)]);
}
