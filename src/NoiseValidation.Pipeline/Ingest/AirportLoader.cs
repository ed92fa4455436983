using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Formats;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>Puts the runways and stations together, and checks that they make one airport.</summary>
internal static class AirportLoader
{
    private const double LargestAirportM = 20_000;

    /// <summary>A list that has been replaced by another is not used. One that has only been archived is.</summary>
    public static Airport Load(InputStore inputs, PipelineSettings settings)
    {
        List<T> Listed<T>(InputCodec<T> codec) =>
            inputs.Timeless(codec, presentOnly: true) is { Count: > 0 } present ? present : inputs.Timeless(codec);
        var runways = Listed(InputCodecs.Runways);
        var stations = Listed(InputCodecs.Stations);
        if (settings.UsesTracks)
        {
            RequireAny(runways, "runway");
        }

        if (
            (settings.UsesTracks && !settings.HasTraffic)
            || settings.Inputs.Any(input => input.Kind == InputKinds.Stations)
        )
        {
            RequireAny(stations, "station");
        }

        return Assemble(
            runways,
            stations.Count > 0 ? stations : NamedIn(inputs.Timeless(InputCodecs.FirstEvents), runways),
            settings.Tracks
        );
    }

    public static Airport Assemble(List<Runway> runways, List<Station> stations, TrackSettings tracks)
    {
        var airport = new Airport(
            runways.GroupBy(runway => runway.Name, StringComparer.OrdinalIgnoreCase).Select(Agreed),
            StationRows.Distinct(stations)
        );
        if (runways.Count > 0)
        {
            RequireRunwaysTogether(airport);
            RequireInRange(airport.Sites, airport, tracks.RadiusM);
        }
        return airport;
    }

    /// <summary>Without a stations file, the stations are those that the events name.</summary>
    private static List<Station> NamedIn(List<NoiseEvent> events, List<Runway> runways)
    {
        var airport = runways.Select(runway => runway.Start).FirstOrDefault();
        var named = events
            .OrderBy(heard => heard.Station, StringComparer.Ordinal)
            .DistinctBy(heard => StationNames.PlainForm(heard.Station));
        return [.. named.Select(heard => Station.Unplaced(heard.Station, airport, heard.Source))];
    }

    private static double AwayM(Airport airport, GeoPoint point) => airport.Plane.ToLocal(point).GroundLength;

    private static void RequireRunwaysTogether(Airport airport)
    {
        var outlier = airport.Runways.MaxBy(runway => AwayM(airport, runway.Start));

        if (outlier is not null && AwayM(airport, outlier.Start) > LargestAirportM)
        {
            throw new InputException(
                outlier.Source,
                $"runway {outlier.Name} lies far from the others",
                "A pipeline is for one airport: check its position."
            );
        }
    }

    /// <summary>
    /// One station out of range may be real. All of them, or one whose mirror image is in range, are a mistake.
    /// </summary>
    public static void RequireInRange(IReadOnlyList<Station> sites, Airport airport, double radiusM)
    {
        InputException TooFar(Station station, string remedy) =>
            new(
                station.Source,
                $"station {station.Name} is {AwayM(airport, station.Position) / 1000:0} km from the runways",
                remedy
            );

        var far = sites.Where(station => AwayM(airport, station.Position) > radiusM).ToList();
        var swapped = far.Find(station => AwayM(airport, new(station.Position.Lon, station.Position.Lat)) <= radiusM);
        if (swapped is not null)
        {
            throw TooFar(
                swapped,
                "Latitude and longitude are probably swapped, here or in the runways: "
                    + "correct the file, or map them with the columns setting."
            );
        }

        if (far.Count > 0 && far.Count == sites.Count)
        {
            throw TooFar(far[0], "Check its position, and that these are the right runways.");
        }
    }

    private static void RequireAny<T>(List<T> rows, string what)
    {
        if (rows.Count == 0)
        {
            throw new InputException($"The inputs list no {what}. Add at least one to the {what}s file.");
        }
    }

    /// <summary>One row for each name. Those that share a name must agree in their content.</summary>
    private static Runway Agreed(IGrouping<string, Runway> same)
    {
        var first = same.First();
        if (same.FirstOrDefault(row => row with { Source = first.Source } != first) is { } rival)
        {
            throw new InputException(
                rival.Source,
                $"runway {same.Key} is also at {first.Source}, with other values",
                "Keep the one that is right."
            );
        }

        return first;
    }
}
