using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Formats.Nrm;

/// <param name="SpeedMps">Over the segment from this row to the next.</param>
internal sealed record ProfileRow(double DistanceM, double HeightM, double Thrust, double? SpeedMps, SourceLine Place);

/// <param name="Code">Of its class.</param>
internal sealed record NoiseHeading(string Code, string Unit, bool Shielded);

internal readonly record struct NoiseCell(double Thrust, double DistanceM, double LevelDb);

/// <summary>Checks the rows of a profile or a noise table, from either layout, and puts them together.</summary>
internal static class TableAssembly
{
    public static NrmProfile Profile(string name, string unit, List<ProfileRow> rows, SourceLine place)
    {
        var number = ProfileNumber.Parse(name)
            ?? throw new InputException(
                place,
                $"'{name}' is not a profile number",
                "Write class, procedure and distance class together, as in 4690500."
            );
        RequireSegments(number, rows, place);
        bool climbs = rows[^1].HeightM > rows[0].HeightM;
        if (!number.IsArrival && !climbs)
        {
            throw new InputException(
                place,
                $"profile {number} is a start by its number, but does not climb",
                "Procedures 00 to 08 are starts, and 10 to 12 landings."
            );
        }

        if (number.IsArrival && !climbs && rows[0].DistanceM >= 0)
        {
            throw new InputException(
                place,
                $"landing profile {number} starts at or past the threshold",
                "Count its distances from the threshold: negative before it, or listed outward from it."
            );
        }

        bool listedOutward = number.IsArrival && climbs;
        var points = listedOutward ? TurnedRound(rows) : AsListed(rows);
        return new(number.ToString(), number.IsArrival, unit, [.. points]);
    }

    public static NoiseTable Noise(NoiseHeading heading, List<NoiseCell> cells, SourceLine place)
    {
        double[] thrusts = [.. cells.Select(cell => cell.Thrust).Distinct().Order()];
        double[] distances = [.. cells.Select(cell => cell.DistanceM).Distinct().Order()];
        var levels = cells.ToLookup(cell => (cell.Thrust, cell.DistanceM), cell => cell.LevelDb);
        bool eachOnce = levels.Count == cells.Count && cells.Count == (long)thrusts.Length * distances.Length;
        if (distances.Length < 2 || !eachOnce)
        {
            throw new InputException(
                place,
                $"the noise table of class {heading.Code} is not a full grid",
                "Give exactly one level for each thrust at each of two or more distances."
            );
        }

        double[] LevelsAt(double distance) => Array.ConvertAll(thrusts, thrust => levels[(thrust, distance)].First());
        double[][] grid = Array.ConvertAll(distances, LevelsAt);
        for (int i = 1; i < grid.Length; i++)
        {
            if (grid[i].Zip(grid[i - 1], (farther, nearer) => farther > nearer).Contains(true))
            {
                throw new InputException(
                    place,
                    $"the noise table of class {heading.Code} gets louder with distance at {distances[i]} m",
                    "Look for a misprint there."
                );
            }
        }

        return new(NrmClassification.Code(heading.Code), heading.Unit, heading.Shielded, thrusts, distances, grid);
    }

    private static void RequireSegments(ProfileNumber number, List<ProfileRow> rows, SourceLine place)
    {
        if (rows.Count < 2)
        {
            throw new InputException(
                place,
                $"profile {number} has fewer than two points",
                "Give it one row for each point."
            );
        }

        foreach (var (row, next) in rows.Zip(rows.Skip(1)))
        {
            if (next.DistanceM <= row.DistanceM)
            {
                throw new InputException(
                    next.Place,
                    $"the distance in profile {number} does not increase",
                    "List its points in order of distance."
                );
            }

            if (row.SpeedMps is not (>= 1 and <= 300))
            {
                throw new InputException(
                    row.Place,
                    $"the segment of profile {number} that starts here has no speed from 1 to 300 m/s",
                    "Give each point but the last the speed up to the next."
                );
            }
        }
    }

    private static IEnumerable<ProfilePoint> AsListed(List<ProfileRow> rows) =>
        rows.Select((row, i) => new ProfilePoint(row.DistanceM, row.HeightM, row.Thrust, SpeedOf(rows, segment: i)));

    /// <summary>Puts a landing that is listed outward from the threshold into flight order.</summary>
    private static IEnumerable<ProfilePoint> TurnedRound(List<ProfileRow> rows) =>
        rows.Select(
                (row, i) => new ProfilePoint(-row.DistanceM, row.HeightM, row.Thrust, SpeedOf(rows, segment: i - 1))
            )
            .Reverse();

    /// <summary>Past either end, that of the nearest segment.</summary>
    private static double SpeedOf(List<ProfileRow> rows, int segment) =>
        rows[Math.Clamp(segment, 0, rows.Count - 2)].SpeedMps.GetValueOrDefault();
}
