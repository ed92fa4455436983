using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// The hybrid as the papers run it: a march from the aircraft for each position and frequency. It takes minutes, and is
/// the check on the tables.
/// </summary>
/// <param name="waveBands">How many bands are marched. Those above take the highest one's gain.</param>
internal sealed class PlainHybridPropagation(int waveBands = HybridBlend.WaveBands) : IPropagation
{
    private const double PointsPerWavelength = 4;
    private const double WavelengthsPerStep = 10;
    private const int Parts = HybridBlend.FrequenciesInBand;

    public double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains) =>
        HybridPropagation.Blend(around, Point3.Between(from, to, 0.5), gains, MarchAll);

    private static double March(Outdoors around, VerticalPlane plane, LinLogProfile profile, double hz)
    {
        var grid = GfpeGrid.For(
            hz,
            profile.SpeedAt,
            plane.HeightM,
            plane.RangeM,
            PointsPerWavelength,
            WavelengthsPerStep
        );
        var march = new Gfpe(grid, profile.SpeedAt, around.Ground.Impedance(hz), sourceM: plane.HeightM);
        march.MarchTo(plane.RangeM);
        return march.MeanGain(around.MicrophoneM, HybridBlend.HeightSpread);
    }

    private void MarchAll(Outdoors around, VerticalPlane plane, Span<double> wave)
    {
        var profile = LinLogProfile.Fit(plane.Profile);
        var frequencies = Enumerable
            .Range(0, waveBands * Parts)
            .Select(i => HybridBlend.FrequencyHz(i / Parts, i % Parts));

        // The highest frequencies take longest, so they start first.
        double[] marched =
        [
            .. frequencies.Reverse().AsParallel().AsOrdered().Select(hz => March(around, plane, profile, hz)),
        ];
        Array.Reverse(marched);
        for (int band = 0; band < wave.Length; band++)
        {
            int marchedBand = Math.Min(band, waveBands - 1);
            wave[band] = marched.Skip(marchedBand * Parts).Take(Parts).Average();
        }
    }
}
