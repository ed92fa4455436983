using MathNet.Numerics.Distributions;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>How strong a line must be for a reader to tell it from the noise in a spectrogram.</summary>
/// <remarks>
/// The strength comes to 0.61, where 1 is 6 dB over the noise. A line of that strength has 18 standard errors after 4
/// s. Seeded white noise stays about a tenth under the formula.
/// </remarks>
internal static class ShowingThreshold
{
    /// <summary>A reader takes in about a second of a line at once.</summary>
    public const int FramesInAGlance = 8;

    /// <summary>The probability that a clip of noise has a glance of <see cref="Strength"/> anywhere in it.</summary>
    private const double FalseAlarm = 0.01;

    /// <summary>A clip has some 30 s, in 7,500 Hz that the window resolves to 12 Hz.</summary>
    private const double GlancesInAClip = 30 * 7500 / 12.0;

    /// <summary>The mean of the <see cref="ToneMap"/> along a line that shows however briefly it is heard.</summary>
    public static double Strength { get; } = NoiseReaches(FalseAlarm / GlancesInAClip);

    /// <summary>
    /// A fainter line shows once it is as plain as a line of that strength is in the shortest clip that is analysed.
    /// </summary>
    public static double StandardErrors { get; } =
        Strength * Math.Sqrt(FanToneFinder.LeastSoundS / ToneMap.FrameS) / ToneMap.NoiseSd;

    /// <summary>
    /// The mean that a glance at noise exceeds with a given probability. The map's noise has a long tail, so it is
    /// taken as a gamma distribution of the same mean and variance, whose shapes add up over the frames.
    /// </summary>
    public static double NoiseReaches(double probability)
    {
        double shape = FramesInAGlance * Math.Pow(ToneMap.NoiseMean / ToneMap.NoiseSd, 2);
        double rate = shape / ToneMap.NoiseMean;
        return Gamma.InvCDF(shape, rate, 1 - probability) - ToneMap.NoiseMean;
    }
}
