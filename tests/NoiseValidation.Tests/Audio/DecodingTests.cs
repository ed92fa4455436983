using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

public class DecodingTests
{
    private static byte[] Bytes(string path) => File.ReadAllBytes(Surroundings.Shared($"data/{path}"));

    /// <summary>The largest difference between two decodes outside the first one's gaps.</summary>
    private static double WorstDifference(AudioSignal audio, AudioSignal reference, int lag = 0) =>
        Enumerable
            .Range(0, Math.Min(audio.Samples.Length, reference.Samples.Length - lag))
            .Where(i => !audio.Gaps.Any(gap => gap.Contains((double)i / audio.RateHz)))
            .Max(i => Math.Abs(audio.Samples.Span[i] - reference.Samples.Span[i + lag]));

    [FactNeeding(Need.Shared)]
    public void OutsideItsGapsThe8KHzDecodeEqualsFfmpegs()
    {
        // The file has no header that gives its delay, so ffmpeg keeps the 1,105 samples that are skipped here.
        var audio = AudioFile.Decode(Bytes("mp3-decoding/bursts-8k.mp3"));
        Assert.InRange(
            WorstDifference(audio, AudioFile.Decode(Bytes("mp3-decoding/bursts-8k.decoded.wav")), 1105),
            0,
            1e-3
        );
        Assert.InRange(audio.Gaps.Sum(gap => gap.DurationS) / audio.DurationS, 0.3, 0.75);
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("8k")]
    [InlineData("44k")]
    public void AnMp3IsInStepWithItsOriginal(string encoding)
    {
        AudioSignal original = AudioFile.Decode(Bytes("flyovers/2017-08-14_13-13-48.wav")),
            audio = AudioFile.Decode(Bytes($"flyovers/2017-08-14_13-13-48.{encoding}.mp3"));
        double Likeness(int lagMs) =>
            Enumerable
                .Range(13 * 1000, 2000)
                .Sum(ms =>
                    audio.Samples.Span[(int)((long)ms * audio.RateHz / 1000)]
                    * original.Samples.Span[(ms + lagMs) * (original.RateHz / 1000)]
                );
        Assert.Equal(0, Enumerable.Range(-200, 400).MaxBy(Likeness));
        Assert.Equal(original.DurationS, audio.DurationS, 0.001);
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("zeros", 1000)]
    [InlineData("noise", 3333)]
    [InlineData("removed", 700)]
    [InlineData("header", 2)]
    public void DamageBecomesAGapAndShiftsNothing(string damage, int length)
    {
        byte[] whole = Bytes("simulated/audio/clip-0001.mp3"),
            junk = new byte[damage == "removed" ? 0 : length];
        int at = damage == "header" ? 216 * 200 : 43_300;
        if (damage == "noise")
        {
            new Random(1).NextBytes(junk);
        }

        AudioSignal reference = AudioFile.Decode(whole),
            audio = AudioFile.Decode([.. whole[..at], .. junk, .. whole[(at + length)..]]);
        Assert.Equal(reference.Samples.Length, audio.Samples.Length);
        Assert.InRange(WorstDifference(audio, reference), 0, 1e-4);
        Assert.InRange(audio.Gaps.Sum(gap => gap.DurationS) - reference.Gaps.Sum(gap => gap.DurationS), 0.07, 2);
    }

    [Fact]
    public void AFileThatIsNotAudioGivesItsCause()
    {
        byte[] noise = new byte[200_000],
            wav = SimulatedAudio.ToWav(new float[24_000]);
        new Random(1).NextBytes(noise);
        Assert.Contains("empty", Assert.Throws<AudioException>(() => AudioFile.Decode([])).Message);
        Assert.Contains("not MP3 or WAV", Assert.Throws<AudioException>(() => AudioFile.Decode(noise)).Message);
        Assert.Contains("WAV", Assert.Throws<AudioException>(() => AudioFile.Decode(wav[..30])).Message);
    }

    [Fact]
    public void AFileThatIsCutOffIsReadAndSaysSo()
    {
        byte[] wav = SimulatedAudio.ToWav(new float[24_000]);
        var cutOff = AudioFile.Decode(wav[..40_001]);
        Assert.True(cutOff.IsTruncated);
        Assert.Equal(["the file is truncated"], cutOff.Notes);
        Assert.False(AudioFile.Decode(wav).IsTruncated);
    }

    [FactNeeding(Need.Shared)]
    public void AnMp3ThatEndsInsideAFrameIsTruncated()
    {
        byte[] whole = Bytes("simulated/audio/clip-0001.mp3");
        Assert.True(AudioFile.Decode(whole[..43_300]).IsTruncated);
        Assert.False(AudioFile.Decode(whole).IsTruncated);
    }

    [Theory]
    [InlineData(48_000, 24, 2, false)]
    [InlineData(44_100, 32, 1, true)]
    [InlineData(8000, 16, 2, false)]
    public void ASineHasItsLevelInAnyWav(int rate, int bits, int channels, bool floating)
    {
        using var bytes = new MemoryStream();
        using (
            var writer = new NAudio.Wave.WaveFileWriter(
                bytes,
                floating ? NAudio.Wave.WaveFormat.CreateIeeeFloatWaveFormat(rate, channels) : new(rate, bits, channels)
            )
        )
        {
            for (int i = 0; i < 10 * rate * channels; i++)
            {
                writer.WriteSample((float)(0.5 * Math.Sin(2 * Math.PI * 250 * (i / channels) / rate)));
            }
        }

        // A mean square of 1/8 is -9.03 dB, and IEC 61672 weights 250 Hz by -8.7 dB.
        var levels = new AudioLevels(AudioFile.Decode(bytes.ToArray()), new(0, 10));
        Assert.Equal(-9.03 - 8.67, levels.LasMaxDb, 0.05);
        Assert.Equal(-9.03 - 8.67 + 10, levels.SelDb(), 0.05);
        Assert.Equal(-9.03 + 10, levels.BandSelDb[7], 0.15);
    }

    [Theory]
    [InlineData(0, -30.2)]
    [InlineData(7, -8.6)]
    [InlineData(13, 0)]
    [InlineData(17, 1.3)]
    [InlineData(23, -2.5)]
    public void TheAWeightingIsTheStandardsTable(int band, double db) =>
        Assert.Equal(db, FrequencyBands.AWeightingDb(FrequencyBands.CentreHz(band)), 0.05);
}
