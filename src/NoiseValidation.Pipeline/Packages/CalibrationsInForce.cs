using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>Finds the files of the calibrations that a pipeline calculates or maps with.</summary>
internal static class CalibrationsInForce
{
    /// <summary>Each under its name in a package. They are numbered, since two folders can have one name.</summary>
    public static IEnumerable<InputFile> Files(ModelCatalog catalog)
    {
        var settings = catalog.Settings;
        var releases = (settings.Anp?.Releases ?? []).Where(release =>
            release.ReadTables([]).ContainsKey(AnpRelease.Calibration)
        );
        var paths = releases
            .Select(release => release.Path)
            .Concat(settings.NrmTables.Folders.Where(folder => new CalibrationFolder(folder).IsCalibration))
            .Concat(settings.Maps.Select(map => map.Calibration).OfType<string>())
            .Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return paths.Distinct().SelectMany((path, index) => FilesAt(path, $"{PackageFiles.Calibrations}/{index + 1}"));
    }

    /// <param name="path">Of a calibration's folder, of the folder above it, or of an archive with it.</param>
    private static IEnumerable<InputFile> FilesAt(string path, string copy)
    {
        if (File.Exists(path))
        {
            return [InputFile.At(path, $"{copy}/tables{Path.GetExtension(path)}")];
        }

        string folder = new AnpRelease(path, path).TablesFolder();
        return new CalibrationFolder(folder)
            .Names.Append(CalibrationFolder.ManifestName)
            .Where(name => File.Exists(Path.Combine(folder, name)))
            .Select(name => InputFile.At(Path.Combine(folder, name), $"{copy}/{name}"));
    }
}
