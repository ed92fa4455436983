namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Finds a ridge that crosses to another line. Unlike at a move of the throttle, both lines are then there before and
/// after.
/// </summary>
internal static class LineChange
{
    /// <summary>How long a crossing may take, either side of its middle.</summary>
    private const int CrossingFrames = 8;

    /// <summary>How long each line is listened for, on the side where the ridge is not on it.</summary>
    private const int ListeningFrames = 24;

    /// <summary>What the source must move, in bins: from one frame to the next, and over the whole crossing.</summary>
    private const double LeastStepBins = 1.5;
    private const double LeastCrossingBins = 12;

    /// <param name="heardBins">For each frame, the <see cref="ToneMap"/> bin that the ridge runs through.</param>
    public static bool IsIn(DopplerMap dopplerMap, double[] heardBins)
    {
        var map = dopplerMap.Map;
        double[] sourceBins = [.. heardBins.Zip(dopplerMap.ShiftBins, (bin, shift) => bin - shift)];

        bool Sounds(double sourceBin, int firstFrame)
        {
            var line = Enumerable
                .Range(firstFrame, ListeningFrames)
                .Where(frame => frame >= 0 && frame < map.Frames && map.IsHeard[frame])
                .Select(frame => new LinePoint(frame, sourceBin + heardBins[frame] - sourceBins[frame]));
            return new LineSpectrum(map, [.. line]).HasLine(1);
        }

        for (int frame = CrossingFrames; frame < map.Frames - CrossingFrames; frame++)
        {
            double before = sourceBins[frame - CrossingFrames];
            double after = sourceBins[frame + CrossingFrames];
            bool jumps =
                Math.Abs(sourceBins[frame + 1] - sourceBins[frame]) > LeastStepBins
                && Math.Abs(after - before) > LeastCrossingBins;
            if (
                jumps
                && Sounds(before, frame + CrossingFrames)
                && Sounds(after, frame - CrossingFrames - ListeningFrames)
            )
            {
                return true;
            }
        }

        return false;
    }
}
