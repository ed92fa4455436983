using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Models.Propagation;

namespace NoiseValidation.Formats.Weather;

/// <summary>The small tables that the physical models take.</summary>
internal static class PropagationFiles
{
    private const int MostLevels = 2000;

    /// <summary>height_m, wind_mps and temperature_k, with the wind along +x.</summary>
    public static LayeredAtmosphere Atmosphere(InputFile file)
    {
        var source = Source.Strict(file, "height_m", "wind_mps", "temperature_k");
        var height = source.Number("height_m", 0, 50_000);
        var wind = source.Number("wind_mps", -120, 120);
        var temperature = source.Number("temperature_k", 170, 335) with { Hint = "it must be in kelvin" };
        HashSet<double> heightsSeen = [];

        AtmosphereLevel Parse(Row row)
        {
            double heightM = height.Required(row);
            if (!heightsSeen.Add(heightM))
            {
                throw new RowException("this height is given twice");
            }

            return new(heightM, temperature.Required(row), new Point3(wind.Required(row), 0, 0));
        }

        List<AtmosphereLevel> levels = [.. source.Rows(Parse).Take(MostLevels + 1).OrderBy(level => level.HeightM)];
        if (levels.Count is 0 or > MostLevels)
        {
            throw file.Refusal(
                $"it must have from 1 to {MostLevels} heights",
                "Give a row for each, under height_m,wind_mps,temperature_k."
            );
        }

        return new(levels);
    }

    /// <summary>
    /// angle_deg from the direction of flight and level_db, for both operations unless a column says which.
    /// </summary>
    public static Dictionary<Operation, Directivity> Directivities(InputFile file)
    {
        var source = Source.Strict(file, "operation", "angle_deg", "level_db");
        var operation = source.Text("operation", required: false);
        var angle = source.Number("angle_deg", 0, 180);
        var level = source.Number("level_db", -60, 60);
        DirectivityRow Parse(Row row) =>
            new(PlainFlights.OperationOf(operation.Code(row)), angle.Required(row), level.Required(row));

        return source
            .Rows(Parse)
            .SelectMany(ForEachOperation)
            .OrderBy(row => row.AngleDeg)
            .GroupBy(row => row.Operation)
            .ToDictionary(rows => rows.Key, rows => Assemble(rows, file));
    }

    private static IEnumerable<DirectivityRow> ForEachOperation(DirectivityRow row) =>
        row.Operation == Operation.Unknown ? Operations.AtRunway.Select(each => row with { Operation = each }) : [row];

    private static Directivity Assemble(IGrouping<Operation, DirectivityRow> rows, InputFile file)
    {
        double[] angles = [.. rows.Select(row => row.AngleDeg)];
        if (angles.Length < 2 || angles.Distinct().Count() < angles.Length)
        {
            throw file.Refusal(
                $"the {rows.Key.Word()} directivity needs two or more different angles",
                "Give each angle once."
            );
        }

        return new(angles, [.. rows.Select(row => row.LevelDb)]);
    }

    private sealed record DirectivityRow(Operation Operation, double AngleDeg, double LevelDb);
}
