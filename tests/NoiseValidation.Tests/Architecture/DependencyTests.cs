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

    /// <summary>Each may use only those before it. The files outside any folder come before all.</summary>
    private static readonly string[] PipelineFolders =
    [
        "Files",
        "Calendar",
        "Settings",
        "Ingest",
        "Modelling",
        "Days",
        "Audio",
        "Thrust",
        "Stages",
        "Planning",
        "Nightly",
        "Summaries",
        "Runs",
        "Setup",
        "Workers",
    ];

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
            "Words",
        ];

        Assert.Equal(subjects, SourceFolders("Domain").Order());
        Assert.DoesNotContain(Solution.Projects["Domain"].GetTypes(), type =>
            Regex.IsMatch(type.Name, "Row|Table|Tally|Column")
        );
    }

    [Fact]
    public void PipelinesFoldersHaveNoCycles()
    {
        string root = Solution.FolderOf("Pipeline");

        Assert.Equal(PipelineFolders.Order(), SourceFolders("Pipeline").Order());
        Assert.All(Directory.GetFiles(root, "*.cs"), file => Assert.Empty(FoldersUsedIn(file)));
        foreach (var (level, folder) in PipelineFolders.Index())
        {
            Assert.All(Directory.GetFiles(Path.Combine(root, folder)), file =>
            {
                Assert.Contains($"namespace NoiseValidation.Pipeline.{folder};", File.ReadAllText(file));
                Assert.Empty(FoldersUsedIn(file).Except(PipelineFolders[..(level + 1)]));
            });
        }
    }

    private static IEnumerable<string> Below(string project) =>
        MayUse[project].SelectMany(used => Below(used).Append(used));

    private static IEnumerable<string> SourceFolders(string project) =>
        Directory
            .GetDirectories(Solution.FolderOf(project))
            .Select(folder => Path.GetFileName(folder))
            .Except(["bin", "obj"]);

    /// <summary>
    /// A folder is a namespace, so its types can be reached only by a using or with its name in front.
    /// </summary>
    private static IEnumerable<string> FoldersUsedIn(string file)
    {
        string source = File.ReadAllText(file);
        return PipelineFolders.Where(folder =>
        {
            string name = $"NoiseValidation.Pipeline.{folder}";
            var types = Solution
                .Projects["Pipeline"]
                .GetTypes()
                .Where(type => type.Namespace == name && !type.IsNested);
            return source.Contains($"using {name};", StringComparison.Ordinal)
                || types.Any(type => Regex.IsMatch(source, $@"\b{folder}\.{type.Name}\b"));
        });
    }
}
