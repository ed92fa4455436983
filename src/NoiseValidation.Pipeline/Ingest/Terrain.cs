using System.Collections.Concurrent;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Grids;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>The ground around an airport, on which a map's receivers stand. Without files it is level.</summary>
internal sealed class Terrain(IReadOnlyList<TerrainFile> files, Airport airport)
{
    private const string NoHeight = "the terrain has no height there";

    /// <summary>No land lies outside these, so such a value is a void that its file does not declare.</summary>
    private const double LowestM = -500;

    private const double HighestM = 9000;

    /// <summary>SRTM's heights are good to 16 m. A runway that lies twice as far off the ground is suspect.</summary>
    private const double MostOffRunwayM = 32;

    private readonly ConcurrentDictionary<MapGrid, Lazy<MapReceivers>> onGrids = [];
    private readonly List<string> notes = [];
    private List<GeoGrid>? grids;

    public IReadOnlyList<SourceFile> Sources =>
        field ??= [.. files.Select(file => InputFile.At(file.FullPath, file.Name).AsSource("terrain"))];

    private List<GeoGrid> Grids =>
        LazyInitializer.EnsureInitialized(ref grids, () =>
            [
                .. files
                    .SelectMany(file => GridFiles.Read(file.FullPath, file.Name, airport.Plane.Origin, notes.Add))
                    .Select(OfLand),
            ]
        );

    /// <summary>What was assumed of the files, and where they disagree with the runways.</summary>
    public List<string> Warnings()
    {
        var off =
            from runway in airport.Runways
            let groundM = HeightM(runway.Start)
            where Math.Abs(groundM - runway.ElevationM ?? 0) > MostOffRunwayM
            select $"the terrain is {groundM:0} m high at runway {runway.Name}, whose elevation is {runway.ElevationM:0} m. Check that both are in metres above sea level";
        List<string> first = [.. off.Take(1)];
        return [.. notes.Distinct(), .. first];
    }

    public MapReceivers On(MapGrid grid, double countedOverDb) =>
        onGrids.GetOrAdd(grid, _ => new(() => On(grid))).Value with
        {
            CountedOverDb = countedOverDb,
        };

    /// <summary>A place stands on the terrain unless it has an elevation of its own.</summary>
    public MapReceivers At(IReadOnlyList<Station> places, double countedOverDb)
    {
        double?[] groundsM =
        [
            .. places.Select(place =>
                place.ElevationM ?? (files.Count > 0 ? HeightM(place.Position) : airport.ElevationM)
            ),
        ];
        var microphones = places.Zip(groundsM, (place, groundM) =>
            airport.Microphone(place with { ElevationM = groundM })
        );
        return new(Grid: null, [.. microphones], countedOverDb) { Gaps = MapGaps.Among(groundsM, NoHeight) };
    }

    /// <summary>A point in a gap gets the nearest known height, only so that contours can be traced past it.</summary>
    private MapReceivers On(MapGrid grid)
    {
        if (files.Count == 0)
        {
            return new(grid, Places: [], CountedOverDb: 0);
        }

        var points = grid.Points();
        double?[] heightsM = Array.ConvertAll(points, point =>
            HeightM(airport.Plane.ToGeo(point)) - airport.ElevationM
        );
        if (Array.TrueForAll(heightsM, height => height is null))
        {
            throw new InputException(
                new SourceLine(files[0].Name, 0),
                "the terrain has no height anywhere on the map",
                "Give the tile or the grid in which the airport lies."
            );
        }

        var placed = points.Zip(grid.Filled(heightsM), (point, heightM) => point with { Z = heightM });
        return new(grid, [.. placed], CountedOverDb: 0) { Gaps = MapGaps.Among(heightsM, NoHeight) };
    }

    /// <summary>Above sea level, from the first file that has one.</summary>
    private double? HeightM(GeoPoint place) =>
        Grids.Select(grid => grid.At(place)).FirstOrDefault(height => height is not null);

    private static GeoGrid OfLand(GeoGrid grid) =>
        grid with
        {
            Values = Array.ConvertAll(grid.Values, heightM =>
                heightM > LowestM && heightM < HighestM ? heightM : float.NaN
            ),
        };
}
