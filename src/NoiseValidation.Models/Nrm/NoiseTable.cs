using NoiseValidation.Models.Paths;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Nrm;

/// <summary>The words for what a table's thrust is measured in.</summary>
internal static class ThrustUnit
{
    public const string Rpm = "rpm";
    public const string Kilonewton = "kn";

    /// <summary>A label for a column of the noise table, never interpolated.</summary>
    public const string Index = "index";

    /// <summary>That of the ANP aircraft which a class is built from.</summary>
    public const string Anp = "anp";

    /// <summary>Those that a user's table can have.</summary>
    public static IReadOnlyList<string> All { get; } = [Rpm, Kilonewton, Index];
}

/// <summary>A class's A-weighted level by thrust and slant distance (Hooijmeijer, figure 3.4).</summary>
/// <param name="Thrusts">Ascending.</param>
/// <param name="DistancesM">Ascending; at least two.</param>
/// <param name="LevelsDb">By distance, then by thrust.</param>
internal sealed record NoiseTable(
    string Class,
    string Unit,
    bool Shielded,
    double[] Thrusts,
    double[] DistancesM,
    double[][] LevelsDb
) : ILevelTable
{
    /// <summary>Keeps the logarithm finite for a receiver on the runway itself.</summary>
    private const double NearestM = 1;

    private readonly double[] logDistances = [.. DistancesM.Select(distance => Math.Log(distance))];

    double[] ILevelTable.Powers => Thrusts;

    /// <inheritdoc cref="ILevelTable.Plus"/>
    public NoiseTable Plus(double[][] offsetsDb) =>
        this with
        {
            LevelsDb =
            [
                .. LevelsDb.Select(
                    (levels, distance) =>
                        levels.Select((level, thrust) => level + offsetsDb[thrust][distance]).ToArray()
                ),
            ],
        };

    ILevelTable ILevelTable.Plus(double[][] offsetsDb) => Plus(offsetsDb);

    /// <summary>Linear in lg s and in thrust, and continuing the outermost pair beyond the table's edges.</summary>
    public double LevelDb(double thrust, double slantDistanceM)
    {
        var (row, down) = Interpolation.Locate(logDistances, Math.Log(Math.Max(slantDistanceM, NearestM)));
        if (Thrusts.Length == 1)
        {
            return Interpolation.Between(LevelsDb[row][0], LevelsDb[row + 1][0], down);
        }

        var (column, across) = Interpolation.Locate(Thrusts, thrust);
        return Interpolation.Between(
            Interpolation.Between(LevelsDb[row][column], LevelsDb[row][column + 1], across),
            Interpolation.Between(LevelsDb[row + 1][column], LevelsDb[row + 1][column + 1], across),
            down
        );
    }

    /// <summary>How far a level lies from that at the nearest thrust and distance that the table has.</summary>
    public double OutsideDb(double thrust, double slantDistanceM)
    {
        double edgeDb = LevelDb(
            Math.Clamp(thrust, Thrusts[0], Thrusts[^1]),
            Math.Clamp(slantDistanceM, DistancesM[0], DistancesM[^1])
        );
        return Math.Abs(LevelDb(thrust, slantDistanceM) - edgeDb);
    }

    /// <summary>
    /// The thrust itself, or the table's nearest if the level right under the aircraft would be a guess.
    /// </summary>
    public double HeldThrust(double thrust, double heightM)
    {
        double edge = Math.Clamp(thrust, Thrusts[0], Thrusts[^1]);
        double distanceM = Math.Clamp(heightM, DistancesM[0], DistancesM[^1]);
        return edge != thrust && OutsideDb(thrust, distanceM) > Prediction.MostOutsideTableDb ? edge : thrust;
    }

    /// <summary>Why this table cannot serve a profile, or null if it can.</summary>
    public string? Mismatch(NrmProfile profile)
    {
        if (profile.Unit != Unit)
        {
            return $"profile {profile.Name} gives thrust as {profile.Unit}, "
                + $"but the noise table of class {Class} as {Unit}";
        }

        bool exactOnly = Unit == ThrustUnit.Index || Thrusts.Length == 1;
        return exactOnly && profile.Points.FirstOrDefault(point => !Thrusts.Contains(point.Thrust)) is { } odd
            ? $"profile {profile.Name} uses thrust {odd.Thrust}, "
                + $"which the noise table of class {Class} does not have"
            : null;
    }
}
