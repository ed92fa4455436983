namespace NoiseValidation.Pipeline.Files;

/// <summary>The names of what a package holds.</summary>
internal static class PackageFiles
{
    public const string Manifest = "manifest.sha256";
    public const string Record = "package.json";
    public const string Report = "report.html";
    public const string Document = "document.html";
    public const string Settings = "pipeline.toml";
    public const string AnalystText = "analyst.txt";
    public const string Calibrations = "calibration";

    // The tables that only a package has.
    public const string Uncertainty = "uncertainty";
    public const string ErrorChanges = "error_changes";
    public const string LevelChanges = "level_changes";

    public static string Table(string view) => $"{view}.csv";

    /// <summary>A day's events and passes, with all their digits.</summary>
    public static string Day(DateOnly day) => $"days/{day.ToIso()}.json.gz";

    /// <summary>Whether a folder is a package, or is becoming one.</summary>
    public static bool IsPackage(string folder) =>
        DraftFolder.IsDraft(folder)
        || (File.Exists(Path.Combine(folder, Manifest)) && File.Exists(Path.Combine(folder, Record)));
}
