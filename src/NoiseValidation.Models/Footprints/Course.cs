using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Footprints;

/// <summary>Where a movement goes and on what kind of day, whatever type flies it.</summary>
/// <param name="Route">Its positions count from the <paramref name="Origin"/>.</param>
/// <param name="Origin">The start of roll or the threshold, in the airport's plane.</param>
/// <param name="OuterEnd">Where the route is last known, away from the runway.</param>
internal sealed record Course(Route Route, Point3 Origin, Point3 OuterEnd, FlightConditions Day)
{
    /// <summary>The heights and speeds that were flown. Without them the prescribed ones hold.</summary>
    public WholeTrack? Flown { get; init; }

    /// <summary>It holds along <see cref="Flown"/>.</summary>
    public IThrust Thrust { get; init; } = PrescribedThrust.Instance;

    /// <summary>Where the path ends on the runway's side; null if it is known all the way.</summary>
    public Point3? SeenTo { get; init; }

    /// <summary>Whether the day's air is known well enough to give the absorption.</summary>
    public bool KnowsAbsorption { get; init; }

    public Air Air => Day.Air;

    /// <summary>
    /// A whole flight's nodes or segments, without those between the runway and <see cref="SeenTo"/>.
    /// </summary>
    public List<T> SeenPart<T>(List<T> whole, Func<T, Point3> positionOf, bool isArrival)
    {
        if (SeenTo - Origin is not { } end)
        {
            return whole;
        }

        int nearest = Enumerable.Range(1, whole.Count - 2).MinBy(i => (positionOf(whole[i]) - end).GroundLength);
        return isArrival ? whole[..(nearest + 1)] : whole[nearest..];
    }
}
