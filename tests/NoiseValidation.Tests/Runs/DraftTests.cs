using NoiseValidation.Cli;
using NoiseValidation.Cli.Output;

namespace NoiseValidation.Tests.Runs;

public class DraftTests
{
    /// <summary>Higher than any system numbers its processes.</summary>
    public const int GoneProcess = 999_999_999;

    [Fact]
    public void ARunClearsTheDraftsOfKilledCommandsAndNoOtherFile()
    {
        using var campaign = Campaign.Small().Ran();
        string[] abandoned =
        [
            campaign.Files.Write($"out/report/index.html.{GoneProcess}-1.part", "half"),
            campaign.Files.Write($"out/report/nights/latest.json.{GoneProcess}-7.part", "half"),
            campaign.Files.Write($"out/contours/a.asc.{GoneProcess}-1.part", "half"),
        ];
        string[] kept =
        [
            campaign.Files.Write($"out/report/index.html.{Environment.ProcessId}-999.part", "being written here"),
            campaign.Files.Write($"out/cache/a.{GoneProcess}-1.part", "being written on another machine"),
            campaign.Files.Write("out/report/download.part", "the user's"),
        ];
        using var elsewhere = new FileStream(kept[1], FileMode.Open, FileAccess.Write, FileShare.Delete);

        Assert.Contains("Nothing new", campaign.Run().Succeeded().Output);

        Assert.DoesNotContain(abandoned, File.Exists);
        Assert.All(kept, path => Assert.True(File.Exists(path), path));
    }

    [Fact]
    public void AFileThatCannotBeWrittenIsNamedWithItsOption()
    {
        using var campaign = Campaign.Small();
        string path = Directory.CreateDirectory(campaign.Files["map.geojson"]).FullName;

        var outcome = Tool.Run([
            "contours",
            campaign.Pipeline,
            .. campaign.Store,
            "--model",
            "nrm-track",
            "--radius",
            "2",
            "--geojson",
            path,
        ]);

        Assert.Equal(1, outcome.Status);
        Assert.Contains($"Cannot write {path}: ", outcome.Error);
        Assert.Contains("choose another --geojson", outcome.Error);
        Assert.Empty(Directory.GetFiles(campaign.Files.Folder, "*.part"));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("parquet")]
    public void AFullStandardOutputIsNamed(string format)
    {
        using var campaign = Campaign.Small().Ran();
        using var output = new StandardOutput(new FullDisk());
        using var messages = new StringWriter();

        int status = CommandLine.Run(
            ["export", campaign.Pipeline, "comparisons", "--format", format, .. campaign.Store],
            new(output, messages, _ => null)
        );

        Assert.Equal(1, status);
        Assert.Contains("Cannot write standard output: No space left on device.", messages.ToString());
        Assert.DoesNotContain("--out", messages.ToString());
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
