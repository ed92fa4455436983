using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Models.Anp;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Formats.Anp;

/// <summary>Where the ANP database's releases are, and the user's own tables of types.</summary>
/// <param name="Releases">A later one replaces an earlier one's aircraft whole.</param>
internal sealed record AnpFiles(IReadOnlyList<AnpRelease> Releases, IReadOnlyList<InputFile> Types)
{
    public const string WhereToGet =
        "Download the Aircraft Noise and Performance (ANP) database from EASA, "
        + "and give its folder or zip with --anp or as path under [anp].";

    public string Name => string.Join(" with ", Releases.Select(release => release.Name));

    public static AnpFiles At(params IEnumerable<string> paths) => new([.. paths.Select(AnpRelease.At)], Types: []);

    public AnpDatabase Load()
    {
        List<SourceFile> sources = [];
        Dictionary<string, AnpAircraft> fleet = [];
        List<InputFile> assignments = [];
        List<InputFile> calibrated = [];
        List<CalibrationScope> fittedOn = [];
        List<string> warnings = [];
        var noise = new AnpNoise();
        foreach (var release in Releases)
        {
            var tables = release.ReadTables(sources);
            var own = noise.Read(tables);
            var read = new AnpFleet(own);
            AnpPerformance.Add(read, tables);
            warnings.AddRange(read.Warnings().Select(warning => $"ANP: {warning}"));
            assignments.InsertRange(0, tables.TryGetValue(AnpRelease.Types, out var assigned) ? [assigned.File] : []);
            calibrated.InsertRange(
                0,
                tables.TryGetValue(AnpRelease.CalibratedTypes, out var measured) ? [measured.File] : []
            );
            fittedOn.AddRange(
                tables.TryGetValue(AnpRelease.Calibration, out var scopes) ? CalibrationFile.Read(scopes.File) : []
            );
            foreach (var aircraft in own.Values)
            {
                GenericProcedures.Complete(aircraft);
                fleet[aircraft.Id] = aircraft;
            }
        }

        noise.RequireNoStrayCurve();
        InputFile[] types = [.. Types, AnpTypes.BuiltIn];
        InputFile[] representatives = [BuiltInFile.Named("nrm-representatives.csv")];
        sources.AddRange(types.Concat(representatives).Select(file => file.AsSource("anp types")));
        return new(fleet, AnpTypes.Read([.. assignments, .. types]), AnpTypes.Read(representatives), sources)
        {
            FittedOn = fittedOn,
            Calibrated = CalibratedTypesFile.Read(calibrated),
            Warnings = warnings,
        };
    }
}
