using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Grids;

/// <summary>Reads the grids in a file, and finds their coordinates.</summary>
internal static class GridFiles
{
    /// <param name="name">What messages call it.</param>
    /// <param name="tell">Is told of coordinates that are assumed.</param>
    /// <returns>One, unless it is an archive of several.</returns>
    public static List<GeoGrid> Read(string path, string name, GeoPoint airport, Action<string> tell)
    {
        static bool IsProjection(InputFile part) => part.Name.EndsWith(".prj", StringComparison.OrdinalIgnoreCase);

        var file = InputFile.At(path, name);
        var packed = file.Unpacked().Where(IsProjection).Select(Projection.Read).FirstOrDefault();
        GeoGrid GridIn(InputFile part) =>
            SrtmTile.Recognises(part)
                ? SrtmTile.Read(part)
                : TextGrid.Read(part, extent =>
                    packed ?? ProjectionOf(path, part, extent.SouthWest, extent.NorthEast, airport, tell)
                );

        List<GeoGrid> grids = [.. file.Unpacked().Where(part => !IsProjection(part)).Select(GridIn)];
        return grids.Count > 0
            ? grids
            : throw file.Refusal("it holds no grid", "Name the .asc file, and leave its .prj file beside it.");
    }

    /// <summary>That of the .prj file beside a path, or else the likely one.</summary>
    public static Projection ProjectionOf(
        string path,
        InputFile file,
        MapPoint corner,
        MapPoint opposite,
        GeoPoint airport,
        Action<string> tell
    )
    {
        string beside = Path.ChangeExtension(path, ".prj");
        if (File.Exists(beside))
        {
            return Projection.Read(InputFile.At(beside, Path.ChangeExtension(file.Name, ".prj")));
        }

        var likely = Projection.Likely(file, corner, opposite, airport);
        tell($"{file.Name} has no .prj file, and is taken to be in {likely.Name}, which puts it at the airport");
        return likely;
    }
}
