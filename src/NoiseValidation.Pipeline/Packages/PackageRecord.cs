using System.Runtime.InteropServices;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>What a package is of, and what made it.</summary>
/// <param name="Format">It goes up when an earlier release could no longer read the package.</param>
/// <param name="Platform">The runtime and the system, on which the last digits of a sum can depend.</param>
/// <param name="Settings">As a <see cref="SettingList"/>, without passwords.</param>
/// <param name="Tallies">The digest of each day's sums, which tells later on which days have changed.</param>
internal sealed record PackageRecord(
    int Format,
    string Name,
    bool Simulated,
    DateRange Dates,
    string TimeZone,
    string Version,
    string Build,
    string Platform,
    List<string> Settings,
    Dictionary<DateOnly, string> Tallies,
    Scope Scope
)
{
    public const int CurrentFormat = 1;

    public static PackageRecord Of(Study study, Scope scope) =>
        new(
            CurrentFormat,
            study.Settings.Name,
            study.Settings.Simulated,
            scope.Dates,
            study.Settings.TimeZone,
            Product.Version,
            Product.Build,
            $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}",
            SettingList.Of(study.Settings).ConvertAll(PostgresUrl.Redacted),
            scope.Days.ToDictionary(day => day, day => study.Record(StageId.Tally, day)?.Output ?? ""),
            scope
        );

    /// <summary>Null if it is this build.</summary>
    public string? OtherBuild() =>
        Build == Product.Build
            ? null
            : $"The package was written by noiseval {Version}, build {Build}, and this is {Product.Version}, build {Product.Build}.";
}
