using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads [nrm]: first <see cref="Tables"/>, then <see cref="Settings"/>.</summary>
internal static class NrmSection
{
    public static NrmTableFiles Tables(TomlSection section, string folder)
    {
        var classes = Files(section, "classes", folder).ToLookup(file => CalibrationsBeside([file], folder).Count > 0);
        var profiles = Files(section, "profiles", folder);
        var noise = Files(section, "noise", folder);
        var codes = section
            .Section("codes")
            .TextsByKey()
            .ToDictionary(entry => entry.Key, entry => NrmClassification.Code(entry.Value));
        string FolderOf(InputFile table) => Path.GetFullPath(Path.Combine(folder, table.Name, ".."));
        return new([.. classes[false]], profiles, noise, codes)
        {
            RatedRpm = Numbers(section.Section("rated_rpm")),
            CalibratedClasses = [.. classes[true]],
            Calibrations = CalibrationsBeside(noise, folder),
            Folders = [.. classes[true].Concat(profiles).Concat(noise).Select(FolderOf).Distinct()],
        };
    }

    public static NrmSettings Settings(TomlSection section) =>
        AnalysisSections.Finished(section, new NrmSettings(), usual =>
            usual with
            {
                StepS = section.Number("step_s", 0.05, 10) ?? usual.StepS,
                ApproachRpm = section.Number("approach_rpm", 1000, 5500) ?? usual.ApproachRpm,
                ApproachSpeedMps = section.Number("approach_speed_mps", 30, 150) ?? usual.ApproachSpeedMps,
                GlideDeg = section.Number("glide_deg", 1, 10) ?? usual.GlideDeg,
                ThresholdHeightM = section.Number("threshold_height_m", 0, 50) ?? usual.ThresholdHeightM,
                Lateral = new()
                {
                    Quadratic = section.Number("lateral_quadratic", -100, 100) ?? usual.Lateral.Quadratic,
                    Linear = section.Number("lateral_linear", -100, 100) ?? usual.Lateral.Linear,
                    Constant = section.Number("lateral_constant", -100, 100) ?? usual.Lateral.Constant,
                    ShieldingDb = section.Number("shielding_db", 0, 20) ?? usual.Lateral.ShieldingDb,
                },
            }
        );

    private static List<InputFile> CalibrationsBeside(List<InputFile> tables, string folder) =>
        [
            .. tables
                .Select(table =>
                    Path.Join(Path.GetDirectoryName(table.Name), CalibrationScope.FileName).Replace('\\', '/')
                )
                .Distinct()
                .Where(path => CalibrationFile.ModelIn(Path.Combine(folder, path)) is not null)
                .Select(path => InputFile.At(Path.Combine(folder, path), path)),
        ];

    private static Dictionary<string, double> Numbers(TomlSection byClass) =>
        byClass
            .Values.Keys.DistinctBy(NrmClassification.Code)
            .ToDictionary(NrmClassification.Code, code => byClass.Number(code, 500, 50_000) ?? 0);

    public static InputFile? OneFile(TomlSection section, string key, string folder)
    {
        var files = Files(section, key, folder);
        return files.Count <= 1 ? files.FirstOrDefault() : throw section.Wrong(key, "one file");
    }

    /// <summary>A pattern that finds nothing is kept as a path, so that reading it gives the error.</summary>
    public static List<InputFile> Files(TomlSection section, string key, string folder) =>
        [
            .. (section.Texts(key) ?? [])
                .SelectMany(pattern => FileFinder.Find(folder, pattern).DefaultIfEmpty(pattern))
                .Distinct()
                .Select(path => InputFile.At(Path.Combine(folder, path), path)),
        ];
}
