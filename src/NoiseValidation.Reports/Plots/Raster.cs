using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;
using OxyPlot.Annotations;

namespace NoiseValidation.Reports.Plots;

/// <summary>
/// Draws a grid of values as a picture inside a plot. OxyPlot's own PNG encoder does not compress, and would make a
/// report megabytes larger.
/// </summary>
internal static class Raster
{
    /// <param name="shade">
    /// For a column and a row counted from the bottom: an index into the <paramref name="palette"/>.
    /// </param>
    public static ImageAnnotation Image(
        int columns,
        int rows,
        Func<int, int, int> shade,
        IReadOnlyList<OxyColor> palette,
        double left,
        double right,
        double bottom,
        double top
    ) =>
        new()
        {
            ImageSource = new(Png(columns, rows, shade, palette)),
            X = new(left, PlotLengthUnit.Data),
            Y = new(top, PlotLengthUnit.Data),
            Width = new(right - left, PlotLengthUnit.Data),
            Height = new(top - bottom, PlotLengthUnit.Data),
            HorizontalAlignment = HorizontalAlignment.Left,
            VerticalAlignment = VerticalAlignment.Top,
            Layer = AnnotationLayer.BelowSeries,
        };

    public static byte[] Png(int columns, int rows, Func<int, int, int> shade, IReadOnlyList<OxyColor> palette)
    {
        // 8 bits for each pixel, into a palette; deflated, with the standard filters, and not interlaced.
        byte[] header = [.. BigEndian((uint)columns), .. BigEndian((uint)rows), 8, 3, 0, 0, 0];
        byte[] colours = [.. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })];
        byte[] pixels = Deflated(columns, rows, (column, row) =>
            (byte)Math.Clamp(shade(column, row), 0, palette.Count - 1)
        );
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk("IHDR"u8, header),
            .. Chunk("PLTE"u8, colours),
            .. Chunk("IDAT"u8, pixels),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Deflated(int columns, int rows, Func<int, int, byte> pixel)
    {
        const byte noFilter = 0;
        using var bytes = new MemoryStream();
        using (var deflate = new ZLibStream(bytes, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (int row = rows - 1; row >= 0; row--)
            {
                deflate.Write([noFilter, .. Enumerable.Range(0, columns).Select(column => pixel(column, row))]);
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> name, byte[] data) =>
        [.. BigEndian((uint)data.Length), .. name, .. data, .. BigEndian(Crc32.HashToUInt32([.. name, .. data]))];

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
