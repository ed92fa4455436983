using System.Formats.Tar;
using System.IO.Compression;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Packages;

namespace NoiseValidation.Tests.Packages;

/// <summary>A package is kept for years, so every later release must read it.</summary>
public class ReleasedPackageTests
{
    /// <summary>A method may change its findings. The events, and the plain statistics of these few, stay.</summary>
    [Fact]
    public void APackageOfFormat1StillGivesItsStatisticsFromItsEvents()
    {
        using var files = new Scratch();
        string sample = Path.Combine(
            Surroundings.Repository,
            "tests",
            "NoiseValidation.Tests",
            "Packages",
            "format-1.tar.gz"
        );
        using (var archive = new GZipStream(File.OpenRead(sample), CompressionMode.Decompress))
        {
            TarFile.ExtractToDirectory(archive, files.Folder, overwriteFiles: false);
        }

        var package = new Package(files["format-1"]);
        var verification = new PackageCheck(
            package,
            ProgressDisplay.IfSlow(new(Stream.Null, TextWriter.Null, _ => null))
        ).Run();

        Assert.Empty(package.Damage());
        Assert.Contains("statistics", verification.Recomputed);
        Assert.Contains("verdicts", verification.Recomputed);
        Assert.DoesNotContain(verification.Differences, difference =>
            difference.StartsWith("comparisons.csv", StringComparison.Ordinal)
            || difference.StartsWith("statistics.csv", StringComparison.Ordinal)
        );
    }
}
