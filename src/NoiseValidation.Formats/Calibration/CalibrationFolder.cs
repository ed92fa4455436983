using System.Security.Cryptography;
using System.Text;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Formats.Calibration;

/// <summary>
/// Tells which of a folder's files <c>calibrate</c> wrote, and whether they are still as it wrote them.
/// </summary>
internal sealed class CalibrationFolder
{
    public const string PageName = "calibration.html";

    /// <summary>It lists the other files with their SHA-256, as <c>sha256sum</c> does.</summary>
    public const string ManifestName = "calibration.sha256";

    private readonly string folder;

    /// <summary>The SHA-256 by the file's name. It is null in a folder from a release that wrote no manifest.</summary>
    private readonly Dictionary<string, string?> digests;

    public CalibrationFolder(string folder)
    {
        this.folder = folder;
        digests = File.Exists(PathOf(ManifestName))
            ? ReadManifest()
            : NamesWithoutManifest().ToDictionary(name => name, string? (_) => null);
    }

    public bool IsCalibration => digests.Count > 0;

    /// <summary>
    /// The names of the calibration's files, there or not, without the manifest. Any other is the user's.
    /// </summary>
    public IEnumerable<string> Names => digests.Keys;

    public static TextFile ManifestOf(IEnumerable<TextFile> files)
    {
        static string Line(TextFile file) =>
            $"{new DigestLine(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(file.Text))), file.Name)}\n";
        return new(ManifestName, string.Concat(files.Select(Line)));
    }

    /// <summary>The names of the files that are there, with other content than they were written with.</summary>
    public List<string> Changed() =>
        [
            .. Names.Where(name =>
                digests[name] is { } digest
                && File.Exists(PathOf(name))
                && InputFile.At(PathOf(name)).Sha256() != digest
            ),
        ];

    /// <summary>Refuses a calibration that lacks a table, or whose files are not all from one writing.</summary>
    public void RequireWhole()
    {
        if (Names.FirstOrDefault(name => name != PageName && !File.Exists(PathOf(name))) is { } missing)
        {
            throw new InputException(
                new SourceLine(folder, 0),
                $"the calibration is incomplete: {missing} is missing",
                "Run 'noiseval calibrate' again."
            );
        }

        if (Changed() is [var changed, ..])
        {
            throw new InputException(
                new SourceLine(folder, 0),
                $"the calibration is a mixture: {changed} is not the one that was written with the other files",
                $"Run 'noiseval calibrate' again. To use tables that you changed on purpose, delete {ManifestName}."
            );
        }
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    private Dictionary<string, string?> ReadManifest()
    {
        var manifest = InputFile.At(PathOf(ManifestName));
        Dictionary<string, string?> listed = [];
        foreach (var (index, line) in TextDecoding.ReadAll(manifest).Trim().Split('\n').Index())
        {
            // Only the names that calibrate writes are believed, since it removes these files when it writes again.
            if (DigestLine.Parse(line) is not var (digest, name) || !IsEverWritten(name))
            {
                throw new InputException(
                    manifest.Line(index + 1),
                    "this is not the digest and the name of a calibration's file",
                    "Run 'noiseval calibrate' again, into a new folder."
                );
            }

            listed[name] = digest;
        }

        return listed;
    }

    private static bool IsEverWritten(string name) =>
        name is PageName or CalibrationScope.FileName or CalibratedTypesFile.Name or AnpWriter.ThrustChangesName
        || NrmWriter.Names.Contains(name)
        || AnpWriter.Names.Contains(name);

    /// <summary>
    /// Such a folder is known by its <see cref="CalibrationFile"/>, whose model tells which tables it has.
    /// </summary>
    private IEnumerable<string> NamesWithoutManifest()
    {
        if (CalibrationFile.ModelIn(PathOf(CalibrationScope.FileName)) is not { } model)
        {
            return [];
        }

        bool isAnp =
            model.Method == Method.Doc29 || (model.Method != Method.Nrm && !File.Exists(PathOf(NrmWriter.Classes)));
        string[] ofLaterReleases = [CalibratedTypesFile.Name, AnpWriter.ThrustChangesName];
        return
        [
            CalibrationScope.FileName,
            PageName,
            .. isAnp ? AnpWriter.Names : NrmWriter.Names,
            .. ofLaterReleases.Where(name => File.Exists(PathOf(name))),
        ];
    }
}
