using NoiseValidation.Formats.Calibration;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Calibration;

/// <summary>Makes NRM's three tables of the calibrated types.</summary>
internal static class NrmCalibration
{
    public static CalibratedTables Tables(ModelCatalog catalog, Dictionary<string, Adjustment> byType)
    {
        var classes = byType
            .SelectMany(type => CalibratedClass.Of(catalog.Nrm, catalog.Settings.Nrm, type.Key, type.Value))
            .ToList();
        return new([.. NrmWriter.Write(classes)], classes.ConvertAll(ChangeOf), folder => Usage(folder, classes));
    }

    private static TableChange ChangeOf(CalibratedClass each)
    {
        var thrusts =
            from pair in each.Before.Profiles.Zip(each.Profiles, (before, after) => (Before: before, After: after))
            from point in pair.After.Points
            select new ThrustPoint(pair.After.Name, point.HeightM, pair.Before.ThrustAt(point.DistanceM), point.Thrust);
        return new(
            $"{each.After.Class}, from class {each.Before.Table.Class}",
            [new("Level", each.Before.Table, each.After)],
            [.. thrusts]
        );
    }

    private static string Usage(string folder, List<CalibratedClass> classes)
    {
        var rated = classes
            .Where(each => each.RatedRpm is not null)
            .Select(each => $"{TomlText.Quoted(each.After.Class)} = {each.RatedRpm}");
        string Key(string key, string file) => $"{key} = {TomlText.Quoted(Path.Combine(folder, file))}";
        return string.Join(
            '\n',
            "Name the tables in the pipeline file:",
            "[nrm]",
            Key("classes", NrmWriter.Classes),
            Key("profiles", NrmWriter.Profiles),
            Key("noise", NrmWriter.Noise),
            $"rated_rpm = {{ {string.Join(", ", rated)} }}"
        );
    }
}
