using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;

namespace NoiseValidation.Pipeline.Audio;

/// <summary>The sound and the flyover behind a stored reading, decoded again for its pictures.</summary>
internal sealed record ReopenedClip(ThrustReading Reading, AudioSignal Audio, ClipPass Pass, FanQuery Query)
{
    public FanToneResult Analysis() => FanToneFinder.Find(Audio, Pass.Doppler(), Query);

    /// <summary>
    /// The unweighted exposure in each band around its loudest moment. Null if its gain is not known.
    /// </summary>
    /// <param name="reachS">How long before and after that moment.</param>
    public double[]? BandSelDb(double reachS)
    {
        if (Reading.GainDb is not { } gainDb)
        {
            return null;
        }

        double loudestS = new AudioLevels(Audio, Pass.Doppler().Span).LoudestTimeS;
        var loudest = new AudioLevels(Audio, new Period(loudestS, loudestS).Widened(reachS));
        return [.. loudest.BandSelDb.Select(db => db + gainDb)];
    }
}
