using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Footprints;

/// <summary>A whole flight as a model flies it.</summary>
/// <param name="Kernel">It takes receivers that count from the <paramref name="Origin"/>.</param>
/// <param name="Corners">Of its path, which count from there too.</param>
/// <param name="TrackEnd">Where its track ends, away from the runway.</param>
internal sealed record MappedFlight(
    IFlightKernel Kernel,
    Point3 Origin,
    IReadOnlyList<Point3> Corners,
    Point3 TrackEnd
);

/// <summary>A method's answer for a whole flight.</summary>
/// <param name="Flight">Null if <paramref name="Problem"/> says why there is none.</param>
internal sealed record Mapping(MappedFlight? Flight, string Problem = "")
{
    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>The stand-in of a flight whose power lies too far outside its noise table somewhere.</summary>
    public static string HeldPower(string aircraft) =>
        $"the nearest power in the noise table of {aircraft} stands in where the level would lie "
        + $"over {Prediction.MostOutsideTableDb} dB outside it";

    /// <summary>A whole flight's nodes or segments, without those between the runway and <paramref name="seenTo"/>.</summary>
    /// <param name="seenTo">As in <see cref="IMappingMethod.Map"/>, but counted from the flight's origin.</param>
    public static List<T> SeenPart<T>(List<T> whole, Func<T, Point3> positionOf, Point3? seenTo, bool isArrival)
    {
        if (seenTo is not { } end)
        {
            return whole;
        }

        int nearest = Enumerable.Range(1, whole.Count - 2).MinBy(i => (positionOf(whole[i]) - end).GroundLength);
        return isArrival ? whole[..(nearest + 1)] : whole[nearest..];
    }
}

/// <summary>A method that is fast enough to calculate every flight on a map.</summary>
internal interface IMappingMethod
{
    /// <param name="atRunway">The flight, heard where it is nearest the runway.</param>
    /// <param name="seenTo">Where the path ends on the runway's side; null if it is known all the way.</param>
    Mapping Map(Flyover atRunway, ModelInputs inputs, Point3? seenTo);
}

/// <summary>Flown heights and speeds, with a prescribed profile's thrust exactly as that has it.</summary>
internal sealed record TrackedProfile(AnpProfile Flown, IProfile Prescribed) : IProfile
{
    public string Name => Flown.Name;

    public bool IsArrival => Flown.IsArrival;

    public (double FromM, double ToM) Extent => Flown.Extent;

    public double TopSpeedMps => Flown.TopSpeedMps;

    public double HeightAt(double distanceM) => Flown.HeightAt(distanceM);

    public double ThrustAt(double distanceM) => Prescribed.ThrustAt(distanceM);

    public double SpeedAt(double distanceM) => Flown.SpeedAt(distanceM);

    public double NextBreak(double distanceM) => Flown.NextBreak(distanceM);
}
