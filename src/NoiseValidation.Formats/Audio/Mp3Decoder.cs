using System.Numerics.Tensors;
using NLayer;

namespace NoiseValidation.Formats.Audio;

/// <summary>
/// Decodes frame by frame with NLayer. What is lost or cannot be trusted becomes a gap, and keeps its length.
/// </summary>
/// <remarks>
/// Short blocks mark sudden sounds, and are under 1 % of a flyover's frames. At 8 kHz they become gaps. NLayer's
/// smaller fault with them at 44.1 kHz is not corrected. Damage that leaves a frame's header and side information valid
/// is decoded as noise.
/// </remarks>
internal sealed class Mp3Decoder(Mp3Stream stream)
{
    /// <summary>
    /// A frame's sound spreads over the next 576 samples by the transform's overlap, and 481 more in the synthesis
    /// filter.
    /// </summary>
    private const int Spread = 576 + 481;

    /// <summary>
    /// At this rate NLayer 3.0.1 puts a short block's Huffman regions and last scale-factor band in the wrong place.
    /// </summary>
    private const int MisreadRateHz = 8000;

    /// <summary>A smaller share of misread frames is usual, and is not worth a note.</summary>
    private const double NotableMisreadShare = 0.02;

    private readonly List<Period> gaps = [];

    /// <summary>The frame that was decoded last, with its channels interleaved.</summary>
    private readonly float[] block = new float[2 * Mp3Frame.MostSamples];

    private MpegFrameDecoder decoder = new();
    private int damagedFrames;
    private int misreadFrames;

    private int RateHz => stream.First.SampleRate;

    private int FrameSamples => stream.First.SampleCount;

    public AudioSignal Decode()
    {
        int length = stream.Frames.Count * FrameSamples;
        float[][] channels = [.. Enumerable.Range(0, stream.First.Channels).Select(_ => new float[length])];
        foreach (var (index, frame) in stream.Frames.Index())
        {
            if (TryDecode(frame))
            {
                CopyBlock(channels, index * FrameSamples);
            }
            else
            {
                AddGap(index);
            }
        }

        var mix = ChannelMix.Of(channels);
        var recording = mix.Samples.AsMemory(Math.Min(stream.LeadIn, length), (int)stream.SampleCount);
        return new(recording, RateHz, gaps, [.. Notes(), .. mix.Notes]) { IsTruncated = stream.IsTruncated };
    }

    /// <summary>Fills <see cref="block"/>, or counts the frame as one that cannot be used.</summary>
    private bool TryDecode(Mp3Frame? frame)
    {
        var sideInfo = frame?.Inspect() ?? default;
        if (frame is null || !sideInfo.IsIntact)
        {
            // The frames that follow must not take their bits from what came before the damage.
            decoder.Reset();
            damagedFrames++;
            return false;
        }

        int expected = FrameSamples * frame.Channels;
        if (RunDecoder(frame) != expected || !float.IsFinite(TensorPrimitives.Sum(block.AsSpan(0, expected))))
        {
            damagedFrames++;
            return false;
        }

        if (sideInfo.HasShortBlocks && RateHz == MisreadRateHz)
        {
            misreadFrames++;
            return false;
        }

        return true;
    }

    /// <returns>How many values it gave.</returns>
    private int RunDecoder(Mp3Frame frame)
    {
        try
        {
            return decoder.DecodeFrame(frame, block.AsSpan());
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // NLayer does not check its input. Bad bits surface as any kind of exception, and leave its state unknown.
            decoder = new();
            return 0;
        }
    }

    private void CopyBlock(float[][] channels, int start)
    {
        for (int channel = 0; channel < channels.Length; channel++)
        {
            var samples = channels[channel].AsSpan(start, FrameSamples);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = block[i * channels.Length + channel];
            }
        }
    }

    private void AddGap(int frameIndex)
    {
        int firstSample = frameIndex * FrameSamples - stream.LeadIn;
        int endSample = firstSample + FrameSamples + Spread;
        var gap = new Period((double)firstSample / RateHz, (double)endSample / RateHz);
        if (gaps.Count > 0 && gaps[^1].End >= gap.Start)
        {
            gaps[^1] = gaps[^1].Including(gap);
        }
        else
        {
            gaps.Add(gap);
        }
    }

    private List<string> Notes()
    {
        int frames = stream.Frames.Count;
        List<string> notes = [];
        if (stream.HasEstimatedHole)
        {
            notes.Add("how much time a damaged stretch held had to be estimated");
        }

        if (stream.IsTruncated)
        {
            notes.Add(AudioFile.TruncatedNote);
        }

        if (damagedFrames > 0)
        {
            notes.Add($"{damagedFrames} of {frames} frames are damaged, and left out");
        }

        if (misreadFrames > NotableMisreadShare * frames)
        {
            notes.Add($"{misreadFrames} of {frames} frames have short blocks, and are left out");
        }

        return notes;
    }
}
