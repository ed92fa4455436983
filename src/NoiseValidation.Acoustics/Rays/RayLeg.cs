using NoiseValidation.Acoustics.Atmosphere;

namespace NoiseValidation.Acoustics.Rays;

/// <summary>
/// A ray's way between two heights, from Tuinstra's layer integrals. With horizontal slowness s, g = c s and w = 1 - v
/// s are linear within a layer, sin(theta) = g / w (his equation 7), and each integral is that of a line over the root
/// of Q = w² - g².
/// </summary>
internal readonly record struct RayLeg(double RangeM, double TimeS, double LengthM)
{
    public static RayLeg operator +(RayLeg a, RayLeg b) =>
        new(a.RangeM + b.RangeM, a.TimeS + b.TimeS, a.LengthM + b.LengthM);

    /// <summary>The ray must not turn between the heights. It may at either.</summary>
    public static RayLeg Between(SoundSpeedProfile profile, double slowness, double lowM, double highM)
    {
        double[] heights = profile.HeightsM;
        double[] speeds = profile.SpeedsMps;
        double[] winds = profile.WindsMps;

        // Index 1 is a layer's bottom and 2 its top. A root is that of Q.
        var (i, fraction) = Interpolation.Locate(heights, lowM);
        double z1 = lowM;
        double c1 = Interpolation.Between(speeds[i], speeds[i + 1], fraction);
        double w1 = 1 - slowness * Interpolation.Between(winds[i], winds[i + 1], fraction);
        double g1 = c1 * slowness;
        double root1 = Math.Sqrt(Math.Max(0, w1 * w1 - g1 * g1));

        double range = 0;
        double time = 0;
        double length = 0;
        for (; z1 < highM; i++)
        {
            double z2 = heights[i + 1];
            double c2 = speeds[i + 1];
            double v2 = winds[i + 1];
            bool isLast = z2 > highM || i + 2 == heights.Length;
            if (isLast)
            {
                fraction = (highM - heights[i]) / (z2 - heights[i]);
                z2 = highM;
                c2 = Interpolation.Between(speeds[i], c2, fraction);
                v2 = Interpolation.Between(winds[i], v2, fraction);
            }

            double w2 = 1 - slowness * v2;
            double g2 = c2 * slowness;
            double root2 = Math.Sqrt(Math.Max(0, w2 * w2 - g2 * g2));
            double inverse = 1 / Math.Max(1e-30, root1 + root2);

            // Written with x = Q'' / 2 (dz / (sqrt Q1 + sqrt Q2))², the isothermal and the still layer are just x near
            // 0.
            double x = ((w2 - w1) * (w2 - w1) - (g2 - g1) * (g2 - g1)) * inverse * inverse;
            double rest = Remainder(x);
            double reach = (z2 - z1) * inverse;

            // The integral of 1 / sqrt(Q), and of the same times the distance from the layer's middle.
            double whole = 2 * reach * (1 + x * rest);
            double tilt = (root1 - root2) * inverse * reach * rest;
            range += (g1 + g2) / 2 * whole + (g2 - g1) * tilt;
            length += (w1 + w2) / 2 * whole + (w2 - w1) * tilt;

            // dt = ds / (c + v sin theta) (equation 14). Across a layer w² / c is a line to within a part in ten
            // thousand.
            double t1 = w1 * w1 / c1;
            double t2 = w2 * w2 / c2;
            time += (t1 + t2) / 2 * whole + (t2 - t1) * tilt;

            z1 = z2;
            c1 = c2;
            w1 = w2;
            g1 = g2;
            root1 = root2;
        }

        return new(range, time, length);
    }

    /// <summary>(F - 1) / x, where F is atanh(sqrt x) / sqrt x, or its continuation to negative x.</summary>
    private static double Remainder(double x)
    {
        // Near 0 the closed form loses its digits, and the series serves.
        if (Math.Abs(x) < 0.02)
        {
            return 1 / 3.0 + x * (1 / 5.0 + x * (1 / 7.0 + x * (1 / 9.0 + x / 11)));
        }

        double root = Math.Sqrt(Math.Abs(x));
        double angle = x > 0 ? Math.Atanh(Math.Min(root, 1 - 1e-15)) : Math.Atan(root);
        return (angle / root - 1) / x;
    }
}
