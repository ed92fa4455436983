using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Files;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>A package on disk.</summary>
internal sealed class Package
{
    private readonly string folder;

    /// <exception cref="InputException">It has no manifest.</exception>
    public Package(string folder)
    {
        this.folder = folder;
        if (!File.Exists(Path.Combine(folder, PackageFiles.Manifest)))
        {
            throw new InputException(
                new SourceLine(folder, 0),
                Directory.Exists(folder)
                    ? $"it has no {PackageFiles.Manifest}, so it is no package"
                    : "there is no such folder",
                "Name a folder that 'noiseval report --package' wrote."
            );
        }

        Manifest = Manifest.Read(FileNamed(PackageFiles.Manifest));
    }

    public Manifest Manifest { get; }

    public string ManifestSha256 => FileNamed(PackageFiles.Manifest).Sha256();

    public PackageRecord Record => field ??= PackageJson.ReadRecord(FileNamed(PackageFiles.Record));

    public bool IsOfThisBuild => Record.Build == Product.Build;

    /// <summary>The names of the files that are there, without the manifest.</summary>
    public HashSet<string> Names =>
        field ??= [
            .. Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))
                .Where(name => name != PackageFiles.Manifest),
        ];

    public InputFile FileNamed(string name) => InputFile.At(Path.Combine(folder, name), name);

    /// <summary>Each file that is not as the manifest has it, with how. No name in the manifest leads out of the folder.</summary>
    public List<(string Name, string Fault)> Damage()
    {
        string? FaultOf(DigestLine listed)
        {
            if (!Names.Contains(listed.Name))
            {
                return "is missing";
            }

            return FileNamed(listed.Name).Sha256() == listed.Sha256
                ? null
                : "has been changed: its SHA-256 is not the manifest's";
        }

        var added = Names.Except(Manifest.Files.Select(listed => listed.Name)).Order(StringComparer.Ordinal);
        return
        [
            .. from each in Manifest.Files.Zip(SideBySide.Select(Manifest.Files, FaultOf))
            where each.Second is not null
            select (each.First.Name, each.Second),
            .. added.Select(name => (name, "is not in the manifest")),
        ];
    }
}
