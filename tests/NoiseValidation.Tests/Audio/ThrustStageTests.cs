using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

public class ThrustStageTests
{
    /// <summary>A clip at station A of the small campaign's flights that start at the given times.</summary>
    private static byte[] Clip(double start, double durationS, params (double Takeoff, double N1)[] flights)
    {
        float[] sum = new float[(int)durationS * SimulatedAudio.RateHz];
        foreach (var (takeoff, n1) in flights)
        {
            var sound = new SoundPath(
                new(
                    takeoff,
                    [.. Enumerable.Range(0, 240).Select(second => Scene.Departure(second))],
                    new Coverage[240]
                ),
                new(6000, 0, 10),
                340.3
            );
            var fan = SimulatedFan.Usual(new("", 24, 5175), _ => n1, false, new(1));
            System.Numerics.Tensors.TensorPrimitives.Add(
                sum,
                SimulatedAudio.Render(
                    sound,
                    fan,
                    start,
                    durationS,
                    time => 25 - 20 * Math.Log10(sound.LineOfSight(time).Length),
                    new(1)
                ),
                sum
            );
        }

        return SimulatedAudio.ToWav(sum);
    }

    private static Campaign WithAudio(int days, string input, string extra = "")
    {
        var campaign = Campaign.Small(days, $"[models]\nrun = [\"nrm-thrust\"]\n{extra}");
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("input = [", $"input = [\n  {{ kind = \"audio\", {input} }},")
        );
        return campaign;
    }

    [Fact]
    public void TheFanSpeedComesFromTheBestSourceAndTheSourceIsRecorded()
    {
        using var campaign = WithAudio(
            3,
            "path = \"audio/*.wav\", name_pattern = \"{station}_{yyyyMMdd-HHmmss}\", timezone = \"Europe/Amsterdam\", archived = true"
        );
        campaign.Files.Write(
            "audio/A_20250603-140115.wav",
            Clip(Campaign.Noon + 86_400 + 75, 40, (Campaign.Noon + 86_400, 90))
        );
        var rows = campaign.Ran().Comparisons("nrm-thrust");
        Assert.All(rows[..6], row => Assert.Contains("no fan speed", row["excluded"]));
        Assert.Equal(
            ["own clip", "same flight", "type median", "type median", "", ""],
            rows[6..12].Select(row => row["n1_source"])
        );
        Assert.Equal(90, rows[12].Number("n1_pct"), 0.3);

        // Its reading outlives the clip.
        string before = campaign.Export("comparisons").Output;
        File.Delete(campaign.Files["audio/A_20250603-140115.wav"]);
        Assert.Equal(before, campaign.Ran().Export("comparisons").Output);
    }

    [Fact]
    public void OneClipCanHoldTwoFlyoversAndBadClipsStopNothing()
    {
        using var campaign = WithAudio(1, "path = \"audio/index.csv\"");
        campaign.Files.Write(
            "audio/long.wav",
            Clip(Campaign.Noon + 60, 680, (Campaign.Noon, 92), (Campaign.Noon + 600, 84))
        );
        campaign.Files.Write("audio/empty.mp3", "");
        campaign.Files.Write("audio/text.mp3", "404 not found");
        campaign.Files.Write(
            "audio/index.csv",
            "file,station,start\nlong.wav,A,2025-06-02T12:01:00Z\nempty.mp3,B,2025-06-02T12:21:40Z\ntext.mp3,A,2025-06-02T15:00:00Z\nlate.wav,A,2025-06-02T16:00:00Z\n"
        );
        var rows = campaign.Ran().Rows("thrust");
        Assert.Equal(
            [("AAA1", 92), ("AAA2", 84)],
            rows[..2].Select(row => (row["flight"], Math.Round(row.Number("n1_pct"))))
        );
        Assert.Equal(
            [
                "the file is empty",
                "the file is not MP3 or WAV audio, or is truncated to nearly nothing",
                "the file is missing",
            ],
            rows[2..].Select(row => row["status"])
        );

        campaign.Files.Write("audio/late.wav", SimulatedAudio.ToWav(new float[16_000]));
        Assert.Equal("no flight passes during the clip", campaign.Ran().Rows("thrust")[^1]["status"]);
    }

    [Fact]
    public void AUsersEngineOverridesTheTypes()
    {
        using var campaign = WithAudio(
            1,
            "path = \"index.csv\"",
            "[[engine]]\nname = \"Made-up\"\nblades = 24\nrated_rpm = 5750\nairlines = [\"AAA\"]"
        );
        campaign.Files.Write("a.wav", Clip(Campaign.Noon + 75, 40, (Campaign.Noon, 90)));
        campaign.Files.Write("index.csv", "file,station,start\na.wav,A,2025-06-02T12:01:15Z\n");
        var row = Assert.Single(campaign.Ran().Rows("thrust"));
        Assert.Equal(("Made-up", 81), (row["engine"], Math.Round(row.Number("n1_pct"))));
    }
}
