namespace NoiseValidation.Formats.Export;

/// <summary>A grid in Esri's ASCII layout, with the projection file by which a GIS places it.</summary>
internal static class AsciiGridWriter
{
    private const string NoData = "-9999";

    /// <summary>The rows run from north to south.</summary>
    /// <param name="valueAt">By a point's index. Null where it has no value.</param>
    public static string Grid(MapGrid grid, Func<int, double?> valueAt)
    {
        string header =
            $"ncols {grid.Columns}\nnrows {grid.Rows}\nxllcenter {grid.FromX}\nyllcenter {grid.FromY}\ncellsize {grid.StepM}\nNODATA_value {NoData}\n";
        string Row(int fromNorth)
        {
            var points = Enumerable.Range((grid.Rows - 1 - fromNorth) * grid.Columns, grid.Columns);
            return string.Join(
                    ' ',
                    points.Select(i => valueAt(i) is { } value ? $"{Math.Round(value, 2) + 0.0:F2}" : NoData)
                ) + "\n";
        }

        return header + string.Concat(SideBySide.Select(grid.Rows, Row));
    }

    /// <summary>The airport's plane keeps distances and directions from its middle, as this projection does.</summary>
    public static string Projection(GeoPoint origin) =>
        "PROJCS[\"Airport_Azimuthal_Equidistant\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
        + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Azimuthal_Equidistant\"],"
        + "PARAMETER[\"False_Easting\",0.0],PARAMETER[\"False_Northing\",0.0],"
        + $"PARAMETER[\"Central_Meridian\",{origin.Lon:0.0#######}],PARAMETER[\"Latitude_Of_Origin\",{origin.Lat:0.0#######}],UNIT[\"Meter\",1.0]]";
}
