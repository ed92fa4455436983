namespace NoiseValidation.Models.Footprints;

/// <summary>A whole flight as a model flies it.</summary>
/// <param name="Kernel">It takes receivers that count from the <paramref name="Origin"/>.</param>
/// <param name="Corners">Of its path, which count from there too.</param>
/// <param name="TrackEnd">Where its track ends, away from the runway.</param>
internal sealed record MappedFlight(IFlightKernel Kernel, Point3 Origin, IReadOnlyList<Point3> Corners, Point3 TrackEnd)
{
    public bool SoundsLike(MappedFlight? other) =>
        other is not null && Origin == other.Origin && Kernel.IsSameAs(other.Kernel);
}

/// <summary>A model's answer for a whole flight.</summary>
/// <param name="Flight">Null if <paramref name="Problem"/> says why there is none.</param>
internal sealed record Mapping(MappedFlight? Flight, string Problem = "")
{
    public IReadOnlyList<string> StandIns { get; init; } = [];
}
