using Microsoft.Extensions.FileSystemGlobbing;

namespace NoiseValidation.Pipeline.Files;

/// <summary>
/// Expands a pipeline's paths and globs, in which * is any part of a name and ** any depth of folders.
/// </summary>
internal static class FileFinder
{
    /// <returns>
    /// Paths relative to <paramref name="folder"/>, with forward slashes, in order. Hidden files, Office's lock
    /// files and packages are passed over.
    /// </returns>
    public static List<string> Find(string folder, string pattern)
    {
        var (root, glob) = Split(folder, pattern);
        return [.. FullPaths(root, glob).Select(path => Relative(folder, path)).Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether the pattern would find <paramref name="path"/> if the file were there.</summary>
    public static bool Covers(string folder, string pattern, string path)
    {
        var (root, glob) = Split(folder, pattern);
        return glob.Length == 0
            ? Relative(folder, root) == path
            : new Matcher().AddInclude(glob).Match(root, Path.GetFullPath(path, folder)).HasMatches;
    }

    public static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    public static bool IsHidden(string name) => name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal);

    /// <summary>A package has tables such as events.csv, which a search must never take for inputs.</summary>
    /// <param name="root">The folder that is searched. It may itself be a package, since the user has named it.</param>
    /// <param name="paths">Full ones, under it.</param>
    public static IEnumerable<string> OutsidePackages(string root, IEnumerable<string> paths)
    {
        int rootLength = Path.TrimEndingDirectorySeparator(root).Length;
        Dictionary<string, bool> known = [];
        bool IsInPackage(string path)
        {
            if (Path.GetDirectoryName(path) is not { } folder || folder.Length <= rootLength)
            {
                return false;
            }

            if (!known.TryGetValue(folder, out bool isInside))
            {
                isInside = PackageFiles.IsPackage(folder) || IsInPackage(folder);
                known[folder] = isInside;
            }

            return isInside;
        }

        return paths.Where(path => !IsInPackage(path));
    }

    private static IEnumerable<string> FullPaths(string root, string glob)
    {
        if (glob.Length == 0)
        {
            return File.Exists(root) ? [root] : [];
        }

        if (!Directory.Exists(root))
        {
            return [];
        }

        var found = new Matcher().AddInclude(glob).GetResultsInFullPath(root);
        return OutsidePackages(root, found.Where(path => !IsHidden(Path.GetFileName(path))));
    }

    /// <summary>The full path up to the first part with a star, and the rest.</summary>
    private static (string Root, string Glob) Split(string folder, string pattern)
    {
        string path = pattern.Replace('\\', '/');
        int star = path.IndexOf('*');
        int cut = star >= 0 ? path.LastIndexOf('/', star) + 1 : path.Length;
        return (Path.GetFullPath(cut == 0 ? "." : path[..cut], folder), path[cut..]);
    }
}
