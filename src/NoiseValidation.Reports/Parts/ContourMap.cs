namespace NoiseValidation.Reports.Parts;

/// <summary>What <c>noiseval contours</c> draws.</summary>
/// <param name="Sets">One, or the two that are compared.</param>
internal sealed record ContourMap(string Name, bool Simulated, Airport Airport, IReadOnlyList<ContourSet> Sets)
{
    public string Title =>
        $"{Name}{(Simulated ? " (simulated data)" : "")}: {Sets[0].Map.Metric.Title} of {Sets[0].Account.Days}";

    public MapContent Content =>
        new(
            Title,
            Airport,
            [
                .. Airport
                    .Stations.Where(station => station.IsPlaced)
                    .Select(station => new MapStation(station.Name, Airport.Microphone(station))),
            ],
            Sets
        )
        {
            ShowsDifference = Sets.Count == 2,
        };
}
