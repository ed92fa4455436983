using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Cli.Predict;

/// <summary>A finished flight, with the noise data of whichever aircraft flies it.</summary>
internal sealed record PlannedFlight(string Name, WholeFlight Whole, NoiseTable? NrmTable, NoiseData? AnpNoise)
{
    /// <summary>The same flight with each power that would give a guess held at its table's edge.</summary>
    public PlannedFlight WithinTable() =>
        this is { AnpNoise: { } noise, Whole.Profile: AnpProfile profile }
            ? this with
            {
                Whole = Whole with { Profile = noise.Held(profile) },
            }
            : this;

    /// <summary>
    /// The places among the points of those whose level at closest approach lies too far outside the noise table.
    /// </summary>
    public List<int> OutsideTable(Point3[] points)
    {
        const double stepS = 5;
        var path = Whole.InSteps(stepS);
        bool IsOutside(int i)
        {
            var (thrust, distanceM) = path.ClosestTo(points[i]);
            return (AnpNoise?.OutsideDb(thrust, distanceM) ?? NrmTable?.OutsideDb(thrust, distanceM))
                > Prediction.MostOutsideTableDb;
        }

        return [.. ParallelEnumerable.Range(0, points.Length).AsOrdered().Where(IsOutside)];
    }
}
