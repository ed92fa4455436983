using System.Text.Json;
using System.Xml.Linq;

namespace NoiseValidation.Tests.Cases;

/// <summary>Landings at Schiphol, recorded by TU Delft. The two known tones are model-labelled.</summary>
[TakesLong]
public class FlyoverTests
{
    /// <summary>Each encoding, without and with the camera's height and speed.</summary>
    public static TheoryData<string, bool> Ways { get; } =
        new()
        {
            { "44k", false },
            { "44k", true },
            { "8k", false },
            { "8k", true },
        };

    [TheoryNeeding(Need.Shared)]
    [MemberData(nameof(Ways))]
    public void TheLineThatHoldsStillWhileTheEnginesMoveIsNotAnswered(string encoding, bool withGeometry)
    {
        // The table gives this line's 1,405 Hz. It has no harmonic and rests for 25 s, while lines at 970 Hz and its
        // multiples move.
        var answer = Hear(Flyovers()[0], encoding, withGeometry);

        string? status = answer.GetProperty("status").GetString();
        if (status == "ok")
        {
            Assert.Equal(970, answer.GetProperty("tone_hz").GetDouble(), 0.04 * 970);
        }
        else
        {
            Assert.Contains("holds still", status);
        }

        Assert.Contains(answer.GetProperty("airframe_hz").EnumerateArray(), hz => Math.Abs(hz.GetDouble() - 1405) < 15);
    }

    /// <summary>The known tone is the one after the move.</summary>
    [TheoryNeeding(Need.Shared)]
    [MemberData(nameof(Ways))]
    public void TheToneIsFoundThoughTheThrottleMoves(string encoding, bool withGeometry) =>
        AssertFound("2017-08-14_13-23-36", encoding, withGeometry, withinShare: 0.04);

    [TheoryNeeding(Need.Shared)]
    [MemberData(nameof(Ways))]
    public void AWeakOrWanderingToneIsAnsweredOnlyWithItsHarmonics(string encoding, bool withGeometry)
    {
        var weak = Flyovers().FindAll(flyover => flyover["tone_hz"].Length == 0);
        Assert.Equal(6, weak.Count);
        Assert.All(weak, flyover =>
        {
            var answer = Hear(flyover, encoding, withGeometry);
            bool isAnswered = answer.GetProperty("status").GetString() == "ok";
            Assert.Equal(isAnswered, answer.GetProperty("n1_pct").ValueKind != JsonValueKind.Null);
            Assert.Equal(isAnswered, answer.GetProperty("harmonics").GetArrayLength() >= 2);
        });
    }

    [FactNeeding(Need.Shared)]
    public void TheCalibratedRecordingHasItsLevelAndAPlot()
    {
        using var files = new Scratch();
        var answer = Thrust("2017-08-14_13-13-48.wav", "--full-scale", "10", "--plot", files["plot.svg"]);
        Assert.Equal(93.7, answer.GetProperty("lasmax_db").GetDouble(), 0.3);

        var plot = XDocument.Load(files["plot.svg"]);
        Assert.Equal(2, plot.Descendants().Count(element => element.Name.LocalName == "image"));
    }

    private static void AssertFound(string recording, string encoding, bool withGeometry, double withinShare)
    {
        var flyover = Flyovers().Single(row => row["recording"] == recording);
        var answer = Hear(flyover, encoding, withGeometry);
        double knownHz = flyover.Number("tone_hz");
        Assert.Equal("ok", answer.GetProperty("status").GetString());
        Assert.Equal(knownHz, answer.GetProperty("tone_hz").GetDouble(), withinShare * knownHz);
    }

    private static List<CsvRow> Flyovers() => CsvRow.Load(Surroundings.Shared("data/flyovers/flyovers.csv"));

    private static JsonElement Hear(CsvRow flyover, string encoding, bool withGeometry)
    {
        string[] geometry = withGeometry ? ["--height", flyover["height_m"], "--speed", flyover["speed_mps"]] : [];
        return Thrust($"{flyover["recording"]}.{encoding}.mp3", geometry);
    }

    private static JsonElement Thrust(string file, params string[] more)
    {
        string audio = Surroundings.Shared($"data/flyovers/{file}");
        var outcome = Tool.Run(["thrust", audio, "--engine", "CFM56-7B", "--operation", "arrival", .. more]);
        return JsonDocument.Parse(outcome.Succeeded().Bytes).RootElement;
    }
}
