using NAudio.Wave;
using NoiseValidation.Formats.Audio;

namespace NoiseValidation.Tests.Audio;

public class TriggeredRecordingTests
{
    private const int RateHz = 8000;
    private const int BlockSamples = 256;

    [Fact]
    public void SoundAfterALeftOutSilenceKeepsItsTime()
    {
        var signal = AudioFile.Decode(Recording(leftOutBlocks: 125, out int before));

        Assert.Equal(before + 125 * BlockSamples + RateHz, signal.Samples.Length);
        Assert.Equal(before + 125 * BlockSamples, signal.Samples.Span.IndexOfAnyExcept(0));
        Assert.Equal(4, Assert.Single(signal.Gaps).DurationS, 1e-9);
    }

    [Fact]
    public void ASilencePastTheLimitIsRefusedBeforeItIsMade() =>
        Assert.Contains(
            "limit",
            Assert.Throws<AudioException>(() => AudioFile.Decode(Recording(int.MaxValue, out _))).Message
        );

    /// <param name="before">The samples between the header and the end of the first block.</param>
    private static byte[] Recording(int leftOutBlocks, out int before)
    {
        var file = new MemoryStream();
        using (var writer = new WaveFileWriter(file, new WaveFormat(RateHz, 16, 1)))
        {
            writer.Flush();
            before = BlockSamples - (int)file.Length / sizeof(short);
            var count = Enumerable.Range(0, 32).Select(bit => (short)((leftOutBlocks >> bit & 1) == 1 ? 1 : -1));
            short[] samples =
            [
                .. new short[before],
                .. count,
                .. new short[BlockSamples - 32],
                .. Enumerable.Repeat((short)900, RateHz),
            ];
            writer.WriteSamples(samples, 0, samples.Length);
        }

        return file.ToArray();
    }
}
