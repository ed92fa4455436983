using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Audio;

/// <summary>Audio that cannot be used.</summary>
internal sealed class AudioException(string cause) : Exception(cause);

/// <summary>Decodes MP3 or WAV, whichever the content is.</summary>
internal static class AudioFile
{
    public const int LowestRateHz = 8000;
    public const int HighestRateHz = 192_000;

    /// <summary>How every decoder words <see cref="AudioSignal.IsTruncated"/> in its notes.</summary>
    public const string TruncatedNote = "the file is truncated";

    /// <exception cref="AudioException">The file is empty, not audio, or past a limit.</exception>
    public static AudioSignal Read(InputFile file)
    {
        using var stream = file.OpenSeekable();
        if (stream.Length > InputLimits.AudioBytes)
        {
            throw new AudioException($"the file is over the limit of {InputLimits.AudioBytes >> 20} MB");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Decode(bytes);
    }

    public static AudioSignal Decode(byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            throw new AudioException("the file is empty");
        }

        if (ForeignAudio.KindOf(bytes) is { } kind)
        {
            throw new AudioException($"the file is {kind}, not MP3 or WAV audio: convert it to WAV");
        }

        var signal = WavDecoder.Recognises(bytes) ? Wav(bytes) : Mp3(bytes);
        if (signal.DurationS < 1)
        {
            throw new AudioException(
                signal.IsTruncated
                    ? "the file is truncated to under a second"
                    : "the file holds under a second of sound"
            );
        }

        return signal;
    }

    /// <summary>Refuses a clip past the limits. A decoder calls it before it allocates the samples.</summary>
    public static void RequireWithinLimits(int rateHz, long samples)
    {
        if (rateHz is < LowestRateHz or > HighestRateHz)
        {
            throw new AudioException($"its rate of {rateHz} Hz is outside {LowestRateHz} to {HighestRateHz} Hz");
        }

        if (samples > InputLimits.AudioSamples || samples > (long)rateHz * InputLimits.AudioSeconds)
        {
            const int minutes = InputLimits.AudioSeconds / 60;
            const int millions = InputLimits.AudioSamples / 1_000_000;
            throw new AudioException($"the clip is over the limit of {minutes} minutes or {millions} million samples");
        }
    }

    private static AudioSignal Mp3(byte[] bytes)
    {
        var stream = Mp3Stream.Parse(bytes)
            ?? throw new AudioException("the file is not MP3 or WAV audio, or is truncated to nearly nothing");
        RequireWithinLimits(stream.First.SampleRate, stream.SampleCount);
        return new Mp3Decoder(stream).Decode();
    }

    private static AudioSignal Wav(byte[] bytes)
    {
        try
        {
            return WavDecoder.Decode(bytes);
        }
        catch (Exception error) when (TellsOfDamage(error))
        {
            throw new AudioException($"the WAV file cannot be read: {error.Message}");
        }
    }

    private static bool TellsOfDamage(Exception error) =>
        error
            is FormatException
                or InvalidDataException
                or IOException
                or ArgumentException
                or InvalidOperationException;
}
