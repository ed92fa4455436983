namespace NoiseValidation.Domain.Airports;

/// <summary>The runways and monitors, placed in the plane in which all geometry is done.</summary>
internal sealed class Airport
{
    private readonly Dictionary<string, Station[]> sitesByName;
    private readonly Dictionary<string, Runway> runwaysByName;

    public Airport(IEnumerable<Runway> runways, IEnumerable<Station> stations)
    {
        Runways = [.. runways.OrderBy(runway => runway.Name, StringComparer.Ordinal)];
        Sites =
        [
            .. stations
                .OrderBy(site => site.Name, StringComparer.Ordinal)
                .ThenBy(site => site.From)
                .ThenBy(site => site.Holds.Start),
        ];
        runwaysByName = Runways.DistinctBy(runway => runway.Name).ToDictionary(runway => runway.Name);
        var byName = Sites.ToLookup(site => site.Name);
        sitesByName = byName.ToDictionary(sites => sites.Key, sites => sites.ToArray());
        Stations = [.. byName.Select(sites => sites.Last())];
        ElevationM =
            Runways.Count > 0 ? Runways.Average(runway => runway.ElevationM) : Sites.Min(site => site.ElevationM) ?? 0;
        Plane = new LocalPlane(
            Runways.Count > 0 ? MiddleOf(Runways) : Sites.Select(site => site.Position).FirstOrDefault()
        );
    }

    /// <summary>Empty where a pipeline has only an event list.</summary>
    public IReadOnlyList<Runway> Runways { get; }

    /// <summary>One for each name, at its latest position.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>Every position of every station, by name and then by date.</summary>
    public IReadOnlyList<Station> Sites { get; }

    /// <summary>The mean of the runways', or else the lowest station's, above sea level. It is z = 0.</summary>
    public double ElevationM { get; }

    public LocalPlane Plane { get; }

    public Point3 Microphone(Station station) =>
        Plane.ToLocal(station.Position, (station.ElevationM ?? ElevationM) - ElevationM + station.HeightM);

    /// <summary>Those that stand anywhere on a local day, each where it stands then.</summary>
    public IEnumerable<Station> StationsOn(DateOnly day) => Sites.Where(site => site.HoldsOn(day));

    /// <summary>A listed station where it stood at a time, or else where it stood nearest to that time.</summary>
    public Station SiteAt(string name, double time) =>
        sitesByName[name] is [var only] ? only : Nearest(sitesByName[name], time);

    public Runway? FindRunway(string name) => runwaysByName.GetValueOrDefault(name);

    /// <summary>The z of a runway's surface.</summary>
    public double HeightOf(Runway runway) => runway.ElevationM - ElevationM;

    private static Station Nearest(Station[] sites, double time) =>
        Array.Find(sites, site => site.Holds.Contains(time))
        ?? sites.OrderBy(site => Math.Max(site.Holds.Start - time, time - site.Holds.End)).First();

    private static GeoPoint MiddleOf(IReadOnlyList<Runway> runways)
    {
        var first = new LocalPlane(runways[0].Start);
        var sum = runways.Aggregate(default(Point3), (total, runway) =>
            total + first.ToLocal(runway.Start) + first.ToLocal(runway.End)
        );
        return first.ToGeo(sum * (0.5 / runways.Count));
    }
}
