using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Runs;

/// <summary>Whatever happens to the files, a store that is kept gives what a fresh one gives.</summary>
public class KeptStoreTests
{
    private const string Index = "file,station,start\nclip.wav,A,2025-06-02T12:01:20Z\n";

    private static readonly DateTime LongAgo = new(2025, 6, 14, 3, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALargeFileThatKeepsItsSizeAndTimeIsReadAgain(bool byRenaming)
    {
        using var campaign = Campaign.Small();
        void Deliver(string name, int selDb)
        {
            string padding = new('x', 300_000);
            string path = campaign.Files.Write(
                name,
                $"station,time,sel_db,note\nA,2025-06-02T12:01:36Z,{selDb},{padding}\n"
            );
            File.SetLastWriteTimeUtc(path, LongAgo);
            File.Move(path, campaign.Files["events/1.csv"], overwrite: true);
        }

        Deliver("events/1.csv", 82);
        campaign.Ran();
        Deliver(byRenaming ? "upload" : "events/1.csv", 85);

        Assert.Contains("not yet read: events/1.csv", campaign.Export("events").Error);
        Assert.Equal(85, Assert.Single(campaign.Ran().Rows("events")).Number("sel_db"));
        AssertAsFresh(campaign);
    }

    [Fact]
    public void TheOldestOfManyClipsIsHeardWhenItIsRewritten()
    {
        using var campaign = WithAudio("path = \"clips/*.wav\", name_pattern = \"{station}_{unix}\"");
        string ClipName(int number) => $"clips/A_{Campaign.Noon + 80 + 40 * number}.wav";
        for (int number = 0; number < 1010; number++)
        {
            campaign.Files.Write(ClipName(number), "");
        }

        Assert.Equal("the file is empty", campaign.Ran().Rows("thrust")[0]["status"]);
        campaign.Files.Write(ClipName(0), Silence());

        Assert.Contains("Read 1 file", campaign.Run().Succeeded().Output);
        Assert.NotEqual("the file is empty", campaign.Rows("thrust")[0]["status"]);
        AssertAsFresh(campaign);
    }

    [Fact]
    public void AListedClipThatIsPrunedIsMissingAtOnce()
    {
        using var campaign = WithListedClip().Ran();
        File.Delete(campaign.Files["clip.wav"]);

        campaign.Run().Refused("clip.wav", "archived = true", "--prune");

        Assert.Equal("the file is missing", Assert.Single(campaign.Ran("--prune").Rows("thrust"))["status"]);
        Assert.Contains("Nothing new", campaign.Run().Succeeded().Output);
        AssertAsFresh(campaign);
    }

    [Fact]
    public void AClipThatNeverCameLeavesWithItsRowInTheIndex()
    {
        using var campaign = WithListedClip();
        campaign.Files.Write("clips.csv", Index + "never.wav,A,2025-06-02T12:11:20Z\n");
        Assert.Equal(2, campaign.Ran().Rows("thrust").Count);

        campaign.Files.Write("clips.csv", Index);

        AssertAsFresh(campaign.Ran());
    }

    [Fact]
    public void AnIndexThatANightSetsAsideKeepsItsClips()
    {
        using var campaign = WithListedClip().Ran();
        string before = campaign.Export("thrust").Output;
        campaign.Files.Write("clips.csv", "not,an\nindex,now\n");

        Assert.Contains("Set aside: clips.csv", campaign.Run("--nightly", "--prune").Succeeded().Error);

        Assert.Equal(before, campaign.Export("thrust").Output);
    }

    [Fact]
    public void AFileThatIsReplacedUnderAnotherNameCountsOnce()
    {
        using var campaign = Campaign.Small();
        string corrected = File.ReadAllText(campaign.Files["tracks/1.csv"]);
        campaign.Files.Write("tracks/1.csv", corrected.Replace("T12:", "T10:"));
        campaign.Ran();
        File.Delete(campaign.Files["tracks/1.csv"]);
        campaign.Files.Write("tracks/corrected.csv", corrected);

        Tool.Run(["contours", campaign.Pipeline, .. campaign.Store, "--model", "nrm-track"])
            .Refused("tracks/1.csv", "archived = true", "noiseval run PIPELINE --prune");

        Assert.Equal(3, campaign.Ran("--prune").Rows("flights").Count);
        AssertAsFresh(campaign);
    }

    [Fact]
    public void OneInputsArchivingExcusesNoOtherAndTheRefusalSaysWhatPruningWouldCost()
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.Files.Edit("pipeline.toml", text => text.Replace("events/*.csv\"", "events/*.csv\", archived = true"));
        campaign.Ran();
        File.Delete(campaign.Files["events/1.csv"]);
        File.Delete(campaign.Files["weather/1.csv"]);

        campaign.Run().Refused("store: weather/1.csv.", "also removes the data of 1 archived file");
    }

    [Fact]
    public void AnInputThatIsTakenOutOfThePipelineIsGoneToo()
    {
        using var campaign = Campaign.Small().Ran();
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("{ kind = \"weather\", path = \"weather/*.csv\" },", "")
        );

        campaign.Run().Refused("weather/1.csv", "--prune");

        AssertAsFresh(campaign.Ran("--prune"));
    }

    private static byte[] Silence() => SimulatedAudio.ToWav(new float[8000]);

    private static Campaign WithAudio(string settings)
    {
        var campaign = Campaign.Small();
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("input = [", $"input = [{{ kind = \"audio\", {settings} }},")
        );
        return campaign;
    }

    private static Campaign WithListedClip()
    {
        var campaign = WithAudio("path = \"clips.csv\"");
        campaign.Files.Write("clips.csv", Index);
        campaign.Files.Write("clip.wav", Silence());
        return campaign;
    }

    private static void AssertAsFresh(Campaign kept)
    {
        using var fresh = new Campaign { Pipeline = kept.Pipeline };
        Assert.Equal(fresh.Ran().Everything(), kept.Everything());
    }
}
