using System.Buffers.Binary;
using System.Globalization;
using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Grids;

/// <summary>A PNG or JPEG picture, with the world file that places it.</summary>
internal static class WorldImage
{
    /// <summary>A page holds the whole picture.</summary>
    private const int MostBytes = 20 << 20;

    /// <summary>The picture's coordinates are taken as even over this distance around the airport.</summary>
    private const double EvenM = 10_000;

    public static bool Recognises(InputFile file) => MediaType(file) is not null;

    /// <param name="tell">Is told of coordinates that are assumed.</param>
    public static MapImage Read(string path, LocalPlane plane, Action<string> tell)
    {
        var file = InputFile.At(path);
        using var stream = file.Open();
        if (stream.Length > MostBytes)
        {
            throw file.Refusal(
                $"it is larger than the limit of {MostBytes >> 20} MB",
                "Save it with fewer pixels, or as JPEG."
            );
        }

        byte[] bytes = file.CopyInMemory().ToArray();
        var (width, height) = SizeOf(bytes)
            ?? throw file.Refusal("the picture is damaged", "Save it again as PNG or JPEG.");
        var world = World.Beside(path);

        // A world file places the middle of the first pixel, and not its corner.
        var corner = world.At(-0.5, -0.5);
        var projection = GridFiles.ProjectionOf(
            path,
            file,
            corner,
            world.At(width - 0.5, height - 0.5),
            plane.Origin,
            tell
        );
        var inPlane = InPlane(projection, plane);
        var upperLeft = inPlane(corner);
        return new(
            $"data:{MediaType(file)};base64,{Convert.ToBase64String(bytes)}",
            upperLeft,
            Across: inPlane(world.At(width - 0.5, -0.5)) - upperLeft,
            Down: inPlane(world.At(-0.5, height - 0.5)) - upperLeft
        );
    }

    private static string? MediaType(InputFile file) =>
        file.Head switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xFF, 0xD8, ..] => "image/jpeg",
            _ => null,
        };

    /// <summary>The inverse of a projection, as the straight-line map that fits it around the airport.</summary>
    private static Func<MapPoint, Point3> InPlane(Projection projection, LocalPlane plane)
    {
        Point3 Projected(double x, double y)
        {
            var point = projection.Of(plane.ToGeo(new(x, y, 0)));
            return new(point.X, point.Y, 0);
        }

        var middle = Projected(0, 0);
        var east = (Projected(EvenM, 0) - Projected(-EvenM, 0)) * (0.5 / EvenM);
        var north = (Projected(0, EvenM) - Projected(0, -EvenM)) * (0.5 / EvenM);
        return point =>
        {
            var offset = new Point3(point.X, point.Y, 0) - middle;
            return new(offset.Cross(north) / east.Cross(north), east.Cross(offset) / east.Cross(north), 0);
        };
    }

    /// <summary>From a PNG's first chunk, or from a JPEG's start of frame. Null if there is none.</summary>
    private static (int Width, int Height)? SizeOf(ReadOnlySpan<byte> bytes)
    {
        const int pngSizeAt = 16;
        if (bytes[0] != 0xFF)
        {
            return bytes.Length < pngSizeAt + 8
                ? null
                : (
                    BinaryPrimitives.ReadInt32BigEndian(bytes[pngSizeAt..]),
                    BinaryPrimitives.ReadInt32BigEndian(bytes[(pngSizeAt + 4)..])
                );
        }

        // Each segment is 0xFF, its kind and its length. A frame's goes on with its precision, its height and its width.
        for (
            int at = 2;
            at + 9 <= bytes.Length && bytes[at] == 0xFF;
            at += 2 + BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 2)..])
        )
        {
            if (bytes[at + 1] is 0xC0 or 0xC1 or 0xC2)
            {
                return (
                    BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 7)..]),
                    BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 5)..])
                );
            }
        }

        return null;
    }

    /// <summary>The six numbers of a world file, in its order.</summary>
    private sealed record World(
        double XPerColumn,
        double YPerColumn,
        double XPerRow,
        double YPerRow,
        double X,
        double Y
    )
    {
        /// <summary>For map.png it is map.pgw, map.pngw or map.wld.</summary>
        public static World Beside(string path)
        {
            string ending = Path.GetExtension(path).TrimStart('.');
            string[] endings = ending.Length > 0 ? [$"{ending[0]}{ending[^1]}w", $"{ending}w", "wld"] : ["wld"];
            string[] paths = Array.ConvertAll(endings, each => Path.ChangeExtension(path, each));
            var file = InputFile.At(
                Array.Find(paths, File.Exists)
                    ?? throw InputFile
                        .At(path)
                        .Refusal("it has no world file", $"Export it from your GIS with one, as {paths[0]}.")
            );
            double[] numbers =
            [
                .. TextDecoding
                    .ReadAll(file)
                    .Replace(',', '.')
                    .Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(word =>
                        double.TryParse(word, CultureInfo.InvariantCulture, out double number) ? number : double.NaN
                    ),
            ];
            return numbers.Length == 6 && numbers.All(double.IsFinite)
                ? new(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5])
                : throw file.Refusal(
                    "it is not six numbers, one on each line",
                    "Export the picture and its world file again."
                );
        }

        public MapPoint At(double column, double row) =>
            new(X + XPerColumn * column + XPerRow * row, Y + YPerColumn * column + YPerRow * row);
    }
}
