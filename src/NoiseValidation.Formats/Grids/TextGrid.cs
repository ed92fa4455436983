using System.Globalization;
using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Grids;

/// <summary>
/// A grid as text: lines of a key and a value, and then the values in rows from the north. It is Esri's ASCII grid, or
/// that of NLR's ENVIRA, which is in RD New.
/// </summary>
internal sealed class TextGrid
{
    private const int MostValues = 40_000_000;
    private const int MostHeaderLines = 100;

    /// <summary>Esri's mark of a void, where the header gives none.</summary>
    private const double UsualNoData = -9999;

    private readonly InputFile file;
    private readonly Dictionary<string, string> header = new(StringComparer.OrdinalIgnoreCase);

    private TextGrid(InputFile file) => this.file = file;

    /// <param name="projectionOf">That of an Esri grid with this extent.</param>
    public static GeoGrid Read(InputFile file, Func<GridExtent, Projection> projectionOf)
    {
        using var reader = TextDecoding.Open(file);
        return new TextGrid(file).Read(reader, projectionOf);
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The values are parted by spaces, so a comma can only be a decimal mark.</summary>
    private static double? NumberIn(string word) =>
        double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    private GeoGrid Read(TextReader reader, Func<GridExtent, Projection> projectionOf)
    {
        int line = 0;
        string[] words = [];
        while (line++ < MostHeaderLines && reader.ReadLine() is { } text)
        {
            words = Words(text);
            bool hasSize = header.ContainsKey("nrows") || header.ContainsKey("NY");
            if (hasSize && words is [var first, ..] && NumberIn(first) is not null)
            {
                break;
            }

            if (words is [var key, .. var rest])
            {
                header[key] = string.Join(' ', rest);
            }

            words = [];
        }

        bool isEnvira = header.ContainsKey("X-ONDER");
        var extent = isEnvira ? EnviraExtent() : EsriExtent();
        var projection = isEnvira ? Projection.Dutch : projectionOf(extent);
        return new(extent, projection, Values(reader, words, line, extent.Columns * extent.Rows))
        {
            Quantity = header.GetValueOrDefault("EENHEID", ""),
        };
    }

    private GridExtent EnviraExtent() =>
        Checked(
            new(Number("X-ONDER"), Number("Y-ONDER")),
            Number("X-STAP"),
            Number("Y-STAP"),
            Number("NX"),
            Number("NY")
        );

    private GridExtent EsriExtent()
    {
        var (columns, rows) = (Number("ncols"), Number("nrows"));

        // GDAL writes dx and dy for cells that are not square.
        double stepX = Number(header.ContainsKey("dx") ? "dx" : "cellsize");
        double stepY = Number(header.ContainsKey("dy") ? "dy" : "cellsize");
        double Middle(string axis, double step) =>
            header.ContainsKey($"{axis}llcenter") ? Number($"{axis}llcenter") : Number($"{axis}llcorner") + step / 2;

        return Checked(new(Middle("x", stepX), Middle("y", stepY)), stepX, stepY, columns, rows);
    }

    private GridExtent Checked(MapPoint southWest, double stepX, double stepY, double columns, double rows) =>
        stepX > 0 && stepY > 0 && columns >= 2 && rows >= 2 && columns * rows <= MostValues
            ? new(southWest, stepX, stepY, (int)columns, (int)rows)
            : throw file.Refusal(
                $"it has {columns:N0} by {rows:N0} values, {stepX} apart",
                $"A grid needs a positive step, and from 2 by 2 to {MostValues:N0} values. Cut it to the airport, or make it coarser."
            );

    private double Number(string key) =>
        NumberIn(header.GetValueOrDefault(key, "")) is { } number && double.IsFinite(number)
            ? number
            : throw file.Refusal(
                $"its header has no number for '{key}'",
                "Give an Esri ASCII grid (.asc), an ENVIRA grid or an SRTM tile (.hgt)."
            );

    /// <param name="words">Those of the first line of values.</param>
    private float[] Values(TextReader reader, string[] words, int line, int count)
    {
        double noData = NumberIn(header.GetValueOrDefault("NODATA_value", "")) ?? UsualNoData;
        float[] values = new float[count];
        int read = 0;
        for (
            string[]? next = words;
            next is not null;
            next = reader.ReadLine() is { } text ? Words(text) : null, line++
        )
        {
            foreach (string word in next)
            {
                if (NumberIn(word) is not { } value || read == count)
                {
                    string cause =
                        read == count
                            ? $"it has more than the {count:N0} values that its header gives"
                            : $"{RowException.Quote(word)} is not a number";
                    throw new InputException(file.Line(line), cause, "Export the grid again.");
                }

                values[read++] = (float)value == (float)noData || !double.IsFinite(value) ? float.NaN : (float)value;
            }
        }

        return read == count
            ? values
            : throw file.Refusal($"it ends after {read:N0} of {count:N0} values", "Fetch or export the grid again.");
    }
}
