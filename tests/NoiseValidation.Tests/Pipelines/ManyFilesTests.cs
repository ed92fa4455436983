using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Pipelines;

/// <summary>With many files, a run first asks a few of them and their folders whether anything is new.</summary>
public class ManyFilesTests
{
    private const int Clips = InputWatch.FewFiles + 20;
    private const string FullLook = "Reading inputs";

    [Fact]
    public void NothingNewIsToldWithoutReadingAndEachKindOfChangeIsSeen()
    {
        using var campaign = WithClips();
        string first = campaign.Run().Succeeded().Output;
        void AssertSeen(string expected, Action change)
        {
            Assert.DoesNotContain(FullLook, campaign.Run().Succeeded().Error);
            change();

            // A folder that has only just changed is not trusted.
            Thread.Sleep(50);
            var outcome = campaign.Run().Succeeded();
            Assert.Contains(expected, outcome.Output + outcome.Error);
        }

        Assert.Equal(first.Split('\n')[0], campaign.Run().Output.Split('\n')[0]);
        AssertSeen("Read 3 files", () => campaign.AddDay(2, Campaign.Noon + 86_400));
        AssertSeen("Read 1 file", () => campaign.Files.Edit("flights.csv", text => text.Replace("A320", "A319")));
        AssertSeen("Read 1 file", () => WriteClip(campaign, "later", Clips));
        AssertSeen("Read 1 file", () => WriteClip(campaign, "later", Clips, samples: 90));
        AssertSeen("No longer among the inputs", () =>
            File.Delete(Directory.GetFiles(campaign.Files["clips/first"]).Order().First())
        );
        AssertSeen("Writing the report", () => File.Delete(campaign.Files["out/report/index.html"]));
        AssertSeen("Writing the report", () =>
            campaign.Files.Edit("pipeline.toml", text => text + "\n[models]\nrun = [\"nrm-track\"]")
        );
        Assert.Contains(FullLook, campaign.Run("--prune").Error);
    }

    [Fact]
    public void StatusAndExportTrustTheSameFewFilesForHalfADay()
    {
        using var campaign = WithClips().Ran();
        string Status(double hoursLater = 0) =>
            Tool.RunAt(DateTimeOffset.UtcNow.AddHours(hoursLater), ["status", campaign.Pipeline, .. campaign.Store])
                .Succeeded()
                .Output;

        // The first clip is not among the newest, so only a look at every file shows that it was rewritten.
        WriteClip(campaign, "first", number: 0, samples: 90);
        Assert.DoesNotContain("not yet read", Status());
        Assert.Contains("not yet read", Status(hoursLater: 13));

        WriteClip(campaign, "first", Clips);
        Assert.Contains("not yet read", Status());
        Assert.Contains("not yet read", campaign.Export("thrust").Error);
        Assert.Contains("Read 2 files", campaign.Run().Succeeded().Output);
    }

    private static Campaign WithClips()
    {
        var campaign = Campaign.Small();
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace(
                "input = [",
                "input = [{ kind = \"audio\", path = \"clips/*/*.wav\", name_pattern = \"{station}_{unix}\" },"
            )
        );
        for (int number = 0; number < Clips; number++)
        {
            WriteClip(campaign, "first", number);
        }

        Thread.Sleep(50);
        return campaign;
    }

    private static void WriteClip(Campaign campaign, string folder, int number, int samples = 80) =>
        campaign.Files.Write(
            $"clips/{folder}/A_{Campaign.Noon + 3600 + number}.wav",
            SimulatedAudio.ToWav(new float[samples])
        );
}
