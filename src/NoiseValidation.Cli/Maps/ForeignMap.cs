using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Grids;

namespace NoiseValidation.Cli.Maps;

/// <summary>Another tool's grid, read at our own receivers so that the two can be compared.</summary>
internal sealed class ForeignMap
{
    private readonly string path;
    private readonly GeoGrid grid;
    private readonly LocalPlane plane;

    /// <param name="tell">Is told what is assumed of it.</param>
    /// <exception cref="InputException">It is no grid, or says that it is of another metric.</exception>
    public ForeignMap(string path, LocalPlane plane, MapMetric metric, Action<string> tell)
    {
        this.path = path;
        this.plane = plane;
        var file = InputFile.At(path);
        grid = GridFiles.Read(path, path, plane.Origin, tell) is [var only]
            ? only
            : throw file.Refusal("it holds several grids", "Unpack it, and name one.");
        if (MapMetric.Parse(grid.Quantity) is not { } own)
        {
            tell($"{path} does not say which metric it has, and is taken as {metric.Title}");
        }
        else if (own != metric)
        {
            throw file.Refusal(
                $"it is a map of {own.Title}, and this is one of {metric.Title}",
                $"Give --metric {own.Name}."
            );
        }
    }

    /// <summary>The file's name with its ending, by which it differs from any model's.</summary>
    public string Label => Path.GetFileName(path);

    public NoiseMap Like(NoiseMap own)
    {
        var receivers = own.Receivers;
        double?[] values =
        [
            .. (receivers.Grid?.Points() ?? receivers.Places).Select(point => grid.At(plane.ToGeo(point))),
        ];
        if (Array.TrueForAll(values, value => value is null))
        {
            throw InputFile
                .At(path)
                .Refusal(
                    "it has no value anywhere on this map",
                    "Check that it is of this airport, and its .prj file."
                );
        }

        float[] filled = receivers.Grid?.Filled(values) ?? Array.ConvertAll(values, value => (float)(value ?? 0));
        return new(
            filled,
            path,
            receivers with
            {
                Gaps = MapGaps.Among(values, "its file has none there"),
            },
            own.Metric,
            own.Time
        );
    }
}
