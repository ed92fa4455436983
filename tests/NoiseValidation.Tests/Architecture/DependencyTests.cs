using System.Text.RegularExpressions;

namespace NoiseValidation.Tests.Architecture;

/// <summary>Holds the directions that docs/architecture.md gives.</summary>
public class DependencyTests
{
    /// <summary>What each project may use, besides all that those may.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Domain"] = [],
        ["Results"] = ["Domain"],
        ["Acoustics"] = ["Domain"],
        ["Models"] = ["Acoustics", "Results"],
        ["Analysis"] = ["Acoustics", "Results"],
        ["Formats"] = ["Models"],
        ["Storage"] = ["Results"],
        ["Reports"] = ["Analysis"],
        ["Pipeline"] = ["Formats", "Storage", "Reports"],
        ["Simulation"] = ["Formats"],
        ["Cli"] = ["Pipeline", "Simulation"],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Fact]
    public void ProjectsUseOnlyThoseBelowThem() => Assert.All(Solution.Projects, project =>
        {
            var used = project
                .Value.GetReferencedAssemblies()
                .Select(assembly => assembly.Name ?? "")
                .Where(name => name.StartsWith(Solution.Prefix, StringComparison.Ordinal))
                .Select(name => name[Solution.Prefix.Length..]);

            Assert.Empty(used.Except(Below(project.Key)));
        });

    [Fact]
    public void DomainHoldsOnlyWhatIsObserved()
    {
        string[] subjects =
        [
            "Airports",
            "Audio",
            "Events",
            "Flights",
            "Geometry",
            "Provenance",
            "Quantities",
            "Weather",
            "Wording",
        ];

        Assert.Equal(subjects, SourceFolders("Domain").Order());
        Assert.DoesNotContain(Solution.Projects["Domain"].GetTypes(), type =>
            Regex.IsMatch(type.Name, "Row|Table|Tally|Column")
        );
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void AFilesNamespaceIsItsFolder(string project) =>
        Assert.All(SourceFiles(project).Where(file => Path.GetFileName(file) != "Program.cs"), file =>
            Assert.Contains($"namespace {NamespaceOf(file)};", File.ReadLines(file))
        );

    /// <summary>The compiler copies a constant to where it is used, so only the usings show that it came from another folder.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void FoldersFormNoCycle(string project)
    {
        var assembly = Solution.Projects[project];
        var inCode =
            from type in assembly.GetTypes()
            from used in TypeUses.Of(type)
            where used.Assembly == assembly
            select new Use(type.Namespace ?? "", used.Namespace ?? "", $"{type.FullName} uses {used.Name}");
        var inUsings =
            from file in SourceFiles(project)
            from line in File.ReadLines(file)
            where line.StartsWith($"using {Solution.Prefix}{project}.", StringComparison.Ordinal)
            select new Use(NamespaceOf(file), line["using ".Length..^1], $"{Path.GetFileName(file)}: {line}");
        var uses = inCode
            .Concat(inUsings)
            .Where(use => use.From != use.To && use.To.Length > 0)
            .DistinctBy(use => (use.From, use.To))
            .ToList();

        // A use cannot be part of a cycle if nothing uses its start, or its end uses nothing.
        bool IsAtAnEnd(Use use) =>
            !uses.Exists(other => other.To == use.From) || !uses.Exists(other => other.From == use.To);
        while (uses.Find(IsAtAnEnd) is { } loose)
        {
            uses.Remove(loose);
        }

        Assert.True(uses.Count == 0, string.Join('\n', uses.Select(use => use.Example)));
    }

    private static IEnumerable<string> Below(string project) =>
        MayUse[project].SelectMany(used => Below(used).Append(used));

    private static IEnumerable<string> SourceFolders(string project) =>
        Directory
            .GetDirectories(Solution.FolderOf(project))
            .Select(folder => Path.GetFileName(folder))
            .Except(["bin", "obj"]);

    private static IEnumerable<string> SourceFiles(string project)
    {
        string root = Solution.FolderOf(project);
        var inFolders = SourceFolders(project)
            .SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories));
        return Directory.GetFiles(root, "*.cs").Concat(inFolders);
    }

    private static string NamespaceOf(string file) =>
        Path.GetRelativePath(Path.Combine(Surroundings.Repository, "src"), Path.GetDirectoryName(file) ?? "")
            .Replace(Path.DirectorySeparatorChar, '.');

    private sealed record Use(string From, string To, string Example);
}
