using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Grids;

/// <summary>An SRTM tile: a square degree of big-endian 16-bit metres, from the north, edges included.</summary>
internal static partial class SrtmTile
{
    /// <summary>The points along a side, at 3 and at 1 second of arc.</summary>
    private static readonly int[] Sides = [1201, 3601];

    public static bool Recognises(InputFile file) =>
        Path.GetFileName(file.Name).Contains(".hgt", StringComparison.OrdinalIgnoreCase);

    public static GeoGrid Read(InputFile file)
    {
        if (Corner().Match(Path.GetFileName(file.Name)) is not { Success: true } corner)
        {
            throw file.Refusal(
                "its name does not say where it lies",
                "Give it back its own name, such as N43E007.hgt."
            );
        }

        using var stream = file.Open();
        byte[] bytes = new byte[sizeof(short) * Sides[^1] * Sides[^1] + 1];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        int side = Array.Find(Sides, each => sizeof(short) * each * each == length);
        if (side == 0)
        {
            throw file.Refusal(
                $"it does not have {Sides[0]:N0} or {Sides[1]:N0} heights along a side",
                "Fetch the tile again."
            );
        }

        float[] heights = new float[side * side];
        for (int i = 0; i < heights.Length; i++)
        {
            short height = BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(sizeof(short) * i));
            heights[i] = height == short.MinValue ? float.NaN : height;
        }

        double Degrees(string group, string negative) =>
            int.Parse(corner.Groups[group].Value, CultureInfo.InvariantCulture)
            * (corner.Groups[negative].Success ? -1 : 1);

        double step = 1.0 / (side - 1);
        return new(
            new(new(Degrees("lon", "west"), Degrees("lat", "south")), step, step, side, side),
            Projection.Degrees,
            heights
        );
    }

    [GeneratedRegex("(?:N|(?<south>S))(?<lat>[0-9]{2})(?:E|(?<west>W))(?<lon>[0-9]{3})", RegexOptions.IgnoreCase)]
    private static partial Regex Corner();
}
