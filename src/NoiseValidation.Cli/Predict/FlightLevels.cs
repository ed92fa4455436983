using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Cli.Predict;

/// <summary>One flight's levels, in the order of the receivers.</summary>
internal sealed record FlightLevels(PlannedFlight Flight, float[] SelDb, float[] LamaxDb)
{
    /// <summary>Empty unless they were asked for.</summary>
    public IReadOnlyList<LevelHistory> Histories { get; init; } = [];

    public static FlightLevels Of(PlannedFlight flight, Exposure[] exposures) =>
        new(
            flight,
            Array.ConvertAll(exposures, exposure => (float)exposure.SelDb),
            Array.ConvertAll(exposures, exposure => (float)exposure.LamaxDb)
        );
}
