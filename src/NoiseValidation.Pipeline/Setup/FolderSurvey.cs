using NoiseValidation.Analysis.Lists;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Files;

namespace NoiseValidation.Pipeline.Setup;

/// <param name="Path">Relative to the folder.</param>
internal sealed record TriedFile(string Path, InputTrial Trial);

internal sealed record RecognisedFile(string Path, InputTrial Trial, FileGuess Guess);

/// <summary>What the files in a folder seem to be.</summary>
internal sealed class FolderSurvey
{
    private const int MostFiles = 200_000;
    private const int DeepestFolder = 12;

    private static readonly string[] NotInputs =
    [
        ".toml",
        ".md",
        ".html",
        ".pdf",
        ".png",
        ".jpg",
        ".db",
        ".lock",
        ".docx",
    ];

    private readonly IRunProgress progress;

    public FolderSurvey(string folder, IRunProgress progress)
    {
        this.progress = progress;
        Folder = folder;
        var paths = DataFiles();
        Anp = FindAnp(paths);
        Clips = paths.FindAll(path => Extension(path) is ".mp3" or ".wav");

        // A table with a column for each station is recognised only once the stations are known.
        var first = Try(paths.Except(Clips).Where(path => !IsInAnp(path)), stations: []);
        var stations = first.SelectMany(file => file.Trial.Records).OfType<Station>().Select(station => station.Name);
        var second = Try(first.Where(file => file.Trial.Guess is null).Select(file => file.Path), [.. stations]);
        foreach (var (path, trial) in first.Concat(second))
        {
            if (trial.Guess is { } guess)
            {
                Recognised.Add(new(path, trial, guess));
            }
        }

        Unrecognised = second.FindAll(file => file.Trial.Guess is null);
    }

    public string Folder { get; }

    /// <summary>The folders or zips of the ANP database's releases, with EASA's supplements last.</summary>
    public List<string> Anp { get; }

    public List<string> Clips { get; }

    public List<RecognisedFile> Recognised { get; } = [];

    public List<TriedFile> Unrecognised { get; }

    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    private List<string> DataFiles()
    {
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder };
        var paths = FileFinder
            .OutsidePackages(Folder, Directory.EnumerateFiles(Folder, "*", everywhere))
            .Take(MostFiles + 1)
            .Select(path => FileFinder.Relative(Folder, path))
            .Where(MayBeData)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (paths.Count is 0 or > MostFiles)
        {
            throw new InputException(
                new SourceLine(Folder, 0),
                paths.Count == 0 ? "it holds no data files" : $"it holds over {MostFiles:N0} files",
                "Name the folder that has your tracks and measurements."
            );
        }

        return paths;
    }

    private static bool MayBeData(string path) =>
        !path.StartsWith("out/", StringComparison.Ordinal)
        && !FileFinder.IsHidden(Path.GetFileName(path))
        && !NotInputs.Contains(Extension(path));

    private static List<string> FindAnp(List<string> paths)
    {
        static bool IsSupplement(string path) =>
            Path.GetFileName(path).StartsWith("EASA_ANP", StringComparison.OrdinalIgnoreCase);

        var unpacked = paths
            .Where(AnpRelease.IsNpdFile)
            .OrderBy(IsSupplement)
            .Select(path => Path.GetDirectoryName(path)?.Replace('\\', '/') ?? "")
            .Where(parent => parent.Length > 0)
            .Distinct()
            .ToList();
        return unpacked.Count > 0 ? unpacked : [.. paths.Where(IsAnpZip).OrderBy(IsSupplement)];
    }

    private static bool IsAnpZip(string path) =>
        Extension(path) == ".zip" && Path.GetFileName(path).Contains("anp", StringComparison.OrdinalIgnoreCase);

    private bool IsInAnp(string path) =>
        Anp.Exists(release => $"{path}/".StartsWith($"{release}/", StringComparison.Ordinal));

    private List<TriedFile> Try(IEnumerable<string> paths, List<string> stations)
    {
        List<string> all = [.. paths];
        int begun = 0;
        return SideBySide.Select(all, path =>
        {
            progress.Advance("Looking into the files", Interlocked.Increment(ref begun) - 1, all.Count);
            return Try(path, stations);
        });
    }

    /// <summary>
    /// Of the records, only those that place the airport are kept, and an event that has its geometry.
    /// </summary>
    private TriedFile Try(string path, List<string> stations)
    {
        var trial = InputTrial.Of(InputFile.At(Path.Combine(Folder, path), path), stations);
        return new(
            path,
            trial with
            {
                Records =
                [
                    .. trial.Records.Where(record => record is Station or Runway),
                    .. trial.Records.OfType<NoiseEvent>().Where(ListedMovement.HasGeometry).Take(1),
                ],
            }
        );
    }
}
