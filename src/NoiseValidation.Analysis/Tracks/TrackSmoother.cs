namespace NoiseValidation.Analysis.Tracks;

/// <summary>Turns one movement's fixes into a path with a position each second.</summary>
internal static class TrackSmoother
{
    /// <summary>Lets the acceleration change by about 1 m/s² in 10 s, and by more where the fixes insist.</summary>
    private const double JerkVariance = 0.1;

    /// <summary>Lets the rate of climb change by about 1.5 m/s in 10 s.</summary>
    private const double ClimbVariance = 0.2;

    /// <summary>And by 4.5 m/s, where the fixes leave no doubt of that.</summary>
    private const double BriskClimbVariance = 2;

    /// <summary>Odds of 150 to 1.</summary>
    private const double DecisiveDeviance = 10;

    /// <summary>A fix this little after a whole second counts as on it.</summary>
    private const double RoundingS = 1e-6;

    /// <summary>The noise levels that are tried, from good ADS-B to positions whose stamps are a second off.</summary>
    private static readonly double[] NoiseLevelsM = [3, 8, 20, 50];

    public static Trajectory Smooth(List<LocalFix> fixes, double maxGapS)
    {
        double start = fixes[0].Time;
        double[] times = [.. fixes.Select(fix => fix.Time - start)];
        var positions = new Point3[Math.Max(2, SampleAtOrAfter(times[^1]) + 1)];
        var coverage = new Coverage[positions.Length];

        // Straight lines stand in the gaps, so that every second has a position.
        for (int i = 0; i < positions.Length; i++)
        {
            var (before, fraction) = Interpolation.Locate(times, i);
            positions[i] = Point3.Between(fixes[before].Position, fixes[before + 1].Position, fraction);
            coverage[i] = Coverage.Missing;
        }

        // Each run of fixes between gaps is smoothed by itself.
        foreach (var (first, next) in FixRuns.Of(fixes, (earlier, later) => later.Time - earlier.Time > maxGapS))
        {
            int from = (int)times[first];
            int to = Math.Min(positions.Length - 1, SampleAtOrAfter(times[next - 1]));
            if (next - first >= 2 && to > from)
            {
                Fit(fixes.GetRange(first, next - first), start + from, positions.AsSpan(from..(to + 1)));
                Array.Fill(coverage, Coverage.Observed, from, to + 1 - from);
            }
        }

        return new(start, positions, coverage);
    }

    private static int SampleAtOrAfter(double seconds) => (int)Math.Ceiling(seconds - RoundingS);

    private static void Fit(List<LocalFix> fixes, double start, Span<Point3> positions)
    {
        double[] times = [.. fixes.Select(fix => fix.Time - start)];
        double[] east = [.. fixes.Select(fix => fix.Position.X)];
        double[] north = [.. fixes.Select(fix => fix.Position.Y)];
        double[] up = [.. fixes.Select(fix => fix.Position.Z)];

        // East and north share their noise. Jerk can be told only from four fixes on.
        int groundOrder = fixes.Count >= 4 ? 3 : 2;
        var ground = Best(times, positions.Length, groundOrder, JerkVariance, [east, north]);
        var gentle = Best(times, positions.Length, order: 2, ClimbVariance, [up]);

        // Fixes that a gentle curve explains only as noise may be of a brisk rotation or level-off.
        var brisk =
            gentle.NoiseM > NoiseLevelsM[0]
                ? Best(times, positions.Length, order: 2, BriskClimbVariance, [up])
                : gentle;
        var height = brisk.Deviance < gentle.Deviance - DecisiveDeviance ? brisk : gentle;
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = new(X: ground.Axes[0][i], Y: ground.Axes[1][i], Z: height.Axes[0][i]);
        }
    }

    /// <summary>A curve for each of the axes, at the noise level that explains the fixes best.</summary>
    private static Curves Best(double[] times, int count, int order, double roughness, double[][] axes)
    {
        var best = new Curves(Axes: [], NoiseM: 0, double.PositiveInfinity);
        foreach (double noise in NoiseLevelsM)
        {
            var spline = new SmoothingSpline(times, count, order, noise, roughness);
            double[][] curves = [.. axes.Select(axis => spline.Fit(axis))];
            double deviance = axes.Zip(curves, (axis, curve) => spline.Deviance(axis, curve)).Sum();
            if (best.Axes.Length > 0 && deviance >= best.Deviance)
            {
                break;
            }

            best = new(curves, noise, deviance);
        }

        return best;
    }

    private sealed record Curves(double[][] Axes, double NoiseM, double Deviance);
}
