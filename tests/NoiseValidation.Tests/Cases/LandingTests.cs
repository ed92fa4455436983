using System.Text.Json;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Cases;

/// <summary>Real landings at Schiphol with their types. Their tones are model-labelled.</summary>
public class LandingTests
{
    public static TheoryData<bool> AsGivenAndAt8Khz { get; } = [false, true];

    /// <summary>The one known miss is reported in docs/validation.md.</summary>
    [TheoryNeeding(Need.Shared)]
    [InlineData(false, "")]
    [InlineData(true, "e75l-1")]
    public void EachLabelledToneIsAnsweredWithinItsRange(bool at8Khz, string knownMiss)
    {
        var labelled = Landings(row => row["tone_hz"].Length > 0);

        var tones = labelled.ConvertAll(row =>
            ToneOf(row, at8Khz, "--engine", "given", "--blades", row["blades"], "--rpm", row["rpm"])
        );

        Assert.Equal(5, tones.OfType<double>().Count());
        var missed = labelled.Where(
            (row, i) => 100 * Math.Abs(tones[i] / row.Number("tone_hz") - 1 ?? 0) > row.Number("within_pct")
        );
        Assert.Equal(knownMiss, string.Join(' ', missed.Select(row => row["recording"])));
    }

    [TheoryNeeding(Need.Shared)]
    [MemberData(nameof(AsGivenAndAt8Khz))]
    public void NoAirframeToneIsAnswered(bool at8Khz)
    {
        var airbuses = Landings(row => row["airframe_hz"].Length > 0);

        Assert.Equal(2, airbuses.Count);
        Assert.All(airbuses, row =>
        {
            Assert.Null(ToneOf(row, at8Khz, "--engine", "LEAP-1A"));
            Assert.Null(ToneOf(row, at8Khz, "--engine", "CFM56-5B"));
        });
    }

    [TheoryNeeding(Need.Shared)]
    [MemberData(nameof(AsGivenAndAt8Khz))]
    public void ThoseWithoutAToneAreDeclined(bool at8Khz)
    {
        var toneless = Landings(row => row["seen"] == "No tone");

        Assert.Equal(2, toneless.Count);
        Assert.All(toneless, row => Assert.Null(ToneOf(row, at8Khz, "--type", row["type"])));
    }

    /// <summary>
    /// These two have many ridges that are nearly equally good. A gain that is a power of two rounds no sample, and
    /// must change nothing. Any other rounds them anew, which may choose another of those ridges.
    /// </summary>
    [TheoryNeeding(Need.Shared)]
    [InlineData("b737-1")]
    [InlineData("e75l-1")]
    public void AnotherVolumeGivesTheSameTone(string recording)
    {
        var audio = AudioFile.Decode(File.ReadAllBytes(Surroundings.Shared($"data/landings/{recording}.wav")));
        var landing = Assert.Single(Landings(row => row["recording"] == recording));
        var engine = new Engine("given", (int)landing.Number("blades"), landing.Number("rpm"));
        var query = new FanQuery(Operation.Arrival, [engine], []);

        FanToneResult At(float gain)
        {
            var scaled = audio with { Samples = Array.ConvertAll(audio.Samples.ToArray(), sample => gain * sample) };
            var levels = new AudioLevels(scaled, new(0, scaled.DurationS));
            var pass = new StraightPass(levels, Operation.Arrival, heightM: null, speedMps: null);
            return FanToneFinder.Find(scaled, pass, query);
        }

        var asRecorded = At(gain: 1);

        Assert.True(asRecorded.ToneHz > 0);
        Assert.All([0.25f, 2f], gain => Assert.Equal(asRecorded.ToneHz ?? 0, At(gain).ToneHz ?? 0, tolerance: 0.1));
        Assert.All([0.3f, 0.7f, 1.0013f, 1.0026f], gain =>
            Assert.Equal(asRecorded.N1Pct ?? 0, At(gain).N1Pct ?? 0, tolerance: 1.96 * asRecorded.N1SdPct ?? 0)
        );
    }

    [Fact]
    public void AnAircraftMustBeNamed()
    {
        Tool.Run("thrust", "x.wav", "--operation", "arrival").Refused("--type", "--engine");
        Tool.Run("thrust", "x.wav", "--operation", "arrival", "--engine", "LAEP-1A").Refused("LEAP-1A");
    }

    private static List<CsvRow> Landings(Predicate<CsvRow> which) =>
        CsvRow.Load(Surroundings.Shared("data/landings/landings.csv")).FindAll(which);

    private static double? ToneOf(CsvRow landing, bool at8Khz, params string[] aircraft)
    {
        using var files = new Scratch();
        string path = Surroundings.Shared($"data/landings/{landing["recording"]}.wav");
        path = at8Khz
            ? files.Write("halved.wav", SimulatedAudio.ToWav(Halved(AudioFile.Decode(File.ReadAllBytes(path)))))
            : path;
        var tone = JsonDocument
            .Parse(Tool.Run(["thrust", path, "--operation", "arrival", .. aircraft]).Succeeded().Bytes)
            .RootElement.GetProperty("tone_hz");
        return tone.ValueKind == JsonValueKind.Null ? null : tone.GetDouble();
    }

    /// <summary>Every second sample, after a low-pass at 3.8 kHz.</summary>
    private static float[] Halved(AudioSignal audio)
    {
        const int reach = 64;
        float[] taps =
        [
            .. MathNet
                .Numerics.Window.Hann(2 * reach + 1)
                .Select((weight, i) => (float)(0.475 * weight * MathNet.Numerics.Trig.Sinc(0.475 * (i - reach)))),
        ];
        return
        [
            .. Enumerable
                .Range(0, audio.Samples.Length / 2 - reach)
                .Select(i =>
                    System.Numerics.Tensors.TensorPrimitives.Dot(audio.Samples.Span.Slice(2 * i, taps.Length), taps)
                ),
        ];
    }
}
