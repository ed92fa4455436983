using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// A monitor's audio is uncalibrated. This finds the decibels to add to its levels, from the monitor's own.
/// </summary>
internal static class AudioGain
{
    private const double OffsetStepS = 0.5;
    private const int FewestSeconds = 5;

    /// <param name="clipStart">By the audio clock.</param>
    /// <returns>Null if the clip and the event share too little.</returns>
    public static double? Db(AudioLevels audio, double clipStart, NoiseEvent measured)
    {
        if (measured.Levels is not { } monitor)
        {
            // A vendor's event has only its maximum to go by.
            return measured.LamaxDb - audio.LasMaxDb is { } gain && double.IsFinite(gain) ? gain : null;
        }

        // At the right offset between the two clocks, the differences are all alike.
        const int eitherSide = (int)(TrackedPass.MaxClockOffsetS / OffsetStepS);
        var mostAlike = Enumerable
            .Range(-eitherSide, 2 * eitherSide + 1)
            .Select(step => Differences(monitor, audio, clipStart, step * OffsetStepS))
            .Where(differences => differences.Count >= FewestSeconds)
            .MinBy(Spread);
        return mostAlike is null ? null : Interpolation.Median(mostAlike);
    }

    private static double Spread(List<double> differences)
    {
        double median = Interpolation.Median(differences);
        return differences.Average(difference => Math.Abs(difference - median));
    }

    /// <summary>The monitor's level minus the audio's, for each second of the event that both have.</summary>
    private static List<double> Differences(EventLevels monitor, AudioLevels audio, double clipStart, double offsetS)
    {
        List<double> differences = [];
        for (int i = 0; i < monitor.LevelsDb.Length; i++)
        {
            if (monitor.Integrated.Contains(monitor.Start + i))
            {
                differences.Add(monitor.LevelsDb[i] - audio.LaeqDb(monitor.Start + i + offsetS - clipStart));
            }
        }

        return differences.FindAll(double.IsFinite);
    }
}
