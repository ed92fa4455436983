using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>A measurement of the heard tone.</summary>
/// <param name="Sd">Of <paramref name="LnHz"/>.</param>
internal readonly record struct TonePoint(double TimeS, double LnHz, double Sd);

/// <summary>Measures the tone along a ridge, wherever it is strong enough.</summary>
internal static class TonePoints
{
    /// <summary>
    /// The mean evidence that a stretch of four frames must have. Noise along a ridge seldom reaches half of it.
    /// </summary>
    private const double Audible = 0.6;

    /// <summary>
    /// The same for a second of a ridge that has not seen its own evidence. It is four standard errors.
    /// </summary>
    public const double FaintlyAudible = 0.35;
    private const int FaintFrames = 8;

    /// <summary>How far from the ridge the tone's peak is looked for.</summary>
    private const int ReachBins = 3;

    /// <param name="heldOut">
    /// The ridge of <see cref="SmoothRidge.HeldOut"/>, by which a fainter tone can be told from noise.
    /// </param>
    public static List<TonePoint> Measure(
        FanEvidence evidence,
        int[] ridge,
        DopplerMap dopplerMap,
        int[]? heldOut = null
    )
    {
        // Longer stretches for a long clip, to keep the fit small.
        int frames = ridge.Length switch
        {
            > 260 => 4,
            > 130 => 3,
            _ => 2,
        };
        List<TonePoint> points = [];
        for (int first = 0; first + frames <= ridge.Length; first += frames)
        {
            bool isProved = heldOut is not null && MeanAlong(evidence, heldOut, first + frames / 2) > FaintlyAudible;
            double least = isProved ? FaintlyAudible : Audible * Math.Sqrt(4.0 / frames);
            if (MeasureStretch(evidence, ridge.AsSpan(first, frames), first, least, dopplerMap) is { } point)
            {
                points.Add(point);
            }
        }

        return points;
    }

    private static double MeanAlong(FanEvidence evidence, int[] ridge, int middleFrame)
    {
        double sum = 0;
        for (
            int frame = Math.Max(0, middleFrame - FaintFrames / 2);
            frame < Math.Min(ridge.Length, middleFrame + FaintFrames / 2);
            frame++
        )
        {
            sum += ridge[frame] >= 0 && ridge[frame] < evidence[frame].Length ? evidence[frame][ridge[frame]] : 0;
        }

        return sum / FaintFrames;
    }

    /// <summary>Averages the frames with the Doppler shift taken out. Null if the tone is too weak in them.</summary>
    private static TonePoint? MeasureStretch(
        FanEvidence evidence,
        ReadOnlySpan<int> ridge,
        int firstFrame,
        double leastStrength,
        DopplerMap dopplerMap
    )
    {
        double strength = 0;
        double weights = 0;
        double weightedTimeS = 0;
        double weightedSourceLnHz = 0;
        for (int i = 0; i < ridge.Length; i++)
        {
            var row = evidence[firstFrame + i];
            if (ridge[i] <= ReachBins || ridge[i] >= row.Length - ReachBins - 1)
            {
                continue;
            }

            int from = ridge[i] - ReachBins;
            int peak = from + TensorPrimitives.IndexOfMax(row.Slice(from, 2 * ReachBins + 1));
            double bin = evidence.FirstBin + peak + VertexOffset(row[peak - 1], row[peak], row[peak + 1]);
            double frameS = evidence.TimesS[firstFrame + i];
            double weight = Math.Pow(Math.Max(0, row[peak]), 2);
            strength += row[ridge[i]] / ridge.Length;
            weights += weight;
            weightedTimeS += weight * frameS;
            weightedSourceLnHz += weight * (Math.Log(ToneMap.HzOf(bin)) - dopplerMap.LnShiftAt(frameS));
        }

        if (strength < leastStrength)
        {
            return null;
        }

        // A strong tone is good to half a bin, and a weak one to a few.
        double sdBins = 0.5 + 1.5 / strength;
        double timeS = weightedTimeS / weights;
        return new(timeS, weightedSourceLnHz / weights + dopplerMap.LnShiftAt(timeS), ToneMap.Step * sdBins);
    }

    /// <summary>
    /// Where the parabola through three neighbouring values has its top, in bins from the middle one.
    /// </summary>
    private static double VertexOffset(float below, float middle, float above)
    {
        double bend = below - 2 * middle + above;
        return bend < 0 ? Math.Clamp(0.5 * (below - above) / bend, -1, 1) : 0;
    }
}
