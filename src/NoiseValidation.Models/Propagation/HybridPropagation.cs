using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Models.Propagation;

/// <summary>Adds each band's gain by the GFPE to <paramref name="wave"/>, which starts at zero.</summary>
internal delegate void WaveGains(Outdoors around, VerticalPlane plane, Span<double> wave);

/// <summary>
/// Sousa's hybrid of the GFPE and two rays, with the GFPE read from tables that paths in like atmospheres share.
/// </summary>
/// <remarks>
/// A table holds only what paths have asked for, and a longer march starts with the very values of a shorter one, so no
/// result depends on what the cache held. The march is in single precision, which stays within 0.5 % of the free field
/// of one in double precision. Its steps grow with the range, which matters most for an aircraft near the ground, far
/// away and downwind. With all its shortcuts it is held within 0.3 dB in SEL of <see cref="PlainHybridPropagation"/>.
/// </remarks>
internal sealed class HybridPropagation(IFieldTables tables) : ISlowPropagation
{
    /// <summary>The gradients that have tables lie this far apart.</summary>
    private const double GradientStepPerS = 0.004;

    /// <summary>Under this height a microphone's tables are made to the decimetre, and above it to the metre.</summary>
    private const double LowMicrophoneM = 3;

    /// <summary>
    /// The logarithmic terms that have tables. They lie closer near zero, where a shadow zone comes and goes.
    /// </summary>
    private static readonly double[] LogsMps =
    [
        -6,
        -4.5,
        -3.3,
        -2.4,
        -1.7,
        -1.2,
        -0.8,
        -0.5,
        -0.25,
        0,
        0.25,
        0.55,
        1,
        1.6,
        2.5,
        4,
        6,
    ];

    public double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains) =>
        Gains(around, from, to, BandSet.All, gains);

    /// <summary>The estimate is that of refracted rays.</summary>
    public double Gains(Outdoors around, Point3 from, Point3 to, BandSet exact, Span<double> gains) =>
        Blend(around, Point3.Between(from, to, 0.5), gains, (_, plane, wave) =>
            AddFromTables(around, plane, exact, wave)
        );

    /// <summary>
    /// Fills in the gains as <see cref="IPropagation.Gains"/> does, with either source of the GFPE's.
    /// </summary>
    public static double Blend(Outdoors around, Point3 aircraft, Span<double> gains, WaveGains addWave)
    {
        var plane = around.PlaneFrom(aircraft);
        double rayShare = HybridBlend.RayShare(Units.Degrees(Math.Atan2(plane.HeightM, plane.RangeM)));
        Span<double> wave = stackalloc double[FrequencyBands.Count];
        if (rayShare > 0)
        {
            var rays = RayPair.Straight(plane.RangeM, plane.HeightM, around.MicrophoneM, LinLogProfile.GroundSpeedMps);
            RayPropagation.Fill(rays, around, gains);
        }

        if (rayShare < 1)
        {
            addWave(around, plane, wave);
        }

        for (int band = 0; band < gains.Length; band++)
        {
            gains[band] = HybridBlend.Blend(wave[band], gains[band], rayShare);
        }

        return (aircraft - around.Microphone).Length;
    }

    /// <summary>The steps count from the standard gradient. Air without any has tables of its own.</summary>
    private static double NearestTabledGradient(double gradientPerS)
    {
        if (Math.Abs(gradientPerS) < 1e-9)
        {
            return 0;
        }

        double steps = Math.Round((gradientPerS - LinLogProfile.StandardGradientPerS) / GradientStepPerS);
        return LinLogProfile.StandardGradientPerS + GradientStepPerS * steps;
    }

    /// <summary>The gradient takes the nearest class, and the logarithm is interpolated between two.</summary>
    private void AddFromTables(Outdoors around, VerticalPlane plane, BandSet exact, Span<double> wave)
    {
        var fit = LinLogProfile.Fit(plane.Profile, NearestTabledGradient);
        double logMps = Math.Clamp(Math.Round(fit.LogMps, 3), LogsMps[0], LogsMps[^1]);
        var (i, fraction) = Interpolation.Locate(LogsMps, logMps);
        double microphoneM = Math.Round(around.MicrophoneM, around.MicrophoneM < LowMicrophoneM ? 1 : 0);

        var place = FieldGrid.Locate(plane.RangeM, plane.HeightM);

        Span<double> gains = stackalloc double[FrequencyBands.Count];
        foreach (
            var (tabledLogMps, weight) in (ReadOnlySpan<(double, double)>)
                [(LogsMps[i], 1 - fraction), (LogsMps[i + 1], fraction)]
        )
        {
            // A table without weight is not asked for, since that could mean marching.
            if (weight <= 0)
            {
                continue;
            }

            var table = tables.Of(new(microphoneM, around.Ground, fit with { LogMps = tabledLogMps }));
            table.Rays(place, gains);
            for (int band = 0; band < gains.Length; band++)
            {
                double share =
                    band < HybridBlend.WaveBands && exact.Has(band)
                        ? WaveReach.OfBands[band].Share(plane.RangeM, plane.HeightM, microphoneM)
                        : 0;
                bool hasWaves = share > 0 && Obtain(table, band, place, around.Orders);
                wave[band] +=
                    weight
                    * (hasWaves ? Interpolation.Between(gains[band], table.Waves(place, band), share) : gains[band]);
            }
        }
    }

    /// <returns>False if the band's sheets are only ordered.</returns>
    private bool Obtain(FieldTable table, int band, FieldPlace place, FieldOrders? orders)
    {
        bool isReady = true;
        int lastGroup = WaveSheet.PlaceOf(band, HybridBlend.FrequenciesInBand - 1).Group;
        for (int group = WaveSheet.PlaceOf(band, part: 0).Group; group <= lastGroup; group++)
        {
            if (table.Reaches(group, place))
            {
                continue;
            }

            var order = SheetOrder.For(table.Key, group, place);
            if (orders is null)
            {
                tables.Fill(table, order);
            }
            else
            {
                orders.Add(order);
                isReady = false;
            }
        }

        return isReady;
    }
}
