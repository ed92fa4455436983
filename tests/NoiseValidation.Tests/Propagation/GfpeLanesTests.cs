using System.Numerics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Vectors;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Tests.Propagation;

/// <summary>The march in single precision, against its plain twin.</summary>
public class GfpeLanesTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(512)]
    [InlineData(1024)]
    public void TheTransformIsFouriersAndItsInverseUndoesIt(int length)
    {
        var random = new Random(length);
        Complex[] signal =
        [
            .. Enumerable.Range(0, length).Select(_ => new Complex(random.NextDouble(), random.NextDouble())),
        ];
        var values = Array.ConvertAll(signal, value => ComplexLanes.Of(lane => lane * value));
        var transform = new LaneTransform(length);
        Complex InLastLane(int i) => new Complex(values[i].Real[7], values[i].Imaginary[7]) / 7;

        transform.Forward(values);

        Assert.All([0, 1, 5, length - 3], bin =>
        {
            var sum = signal
                .Select((value, j) => value * Complex.FromPolarCoordinates(1, -2 * Math.PI * bin * j / length))
                .Aggregate(Complex.Add);
            Assert.InRange((InLastLane(transform.IndexOf(bin)) - sum).Magnitude, 0, 1e-3);
        });
        transform.Inverse(values);
        Assert.All(signal.Index(), each =>
            Assert.InRange((InLastLane(each.Index) / length - each.Item).Magnitude, 0, 1e-5)
        );
    }

    [Theory]
    [InlineData(200, 0, 1.2)]
    [InlineData(200, 1.6, 10)]
    [InlineData(20, -0.8, 4)]
    [InlineData(200_000, 0.5, 10)]
    public void EachLaneIsThePlainMarch(double resistivity, double logMps, double microphoneM)
    {
        const int steps = 30;
        const double stepWavelengths = 10;
        var key = new FieldKey(microphoneM, new(resistivity), new(-0.004, logMps));
        double[] hz = [40, 80, 150, 300, 500, 1000, 2000, 4000];
        var lanes = new GfpeLanes(key, hz);

        lanes.MarchTo(steps * stepWavelengths, steps);

        foreach (var (lane, each) in hz.Index())
        {
            double wavelengthM = LinLogProfile.GroundSpeedMps / each;
            var grid = new GfpeGrid(
                wavelengthM,
                GfpeLanes.Spacing * wavelengthM,
                GfpeLanes.Points,
                GfpeLanes.FreeHeight * wavelengthM,
                stepWavelengths * wavelengthM
            );
            var plain = new Gfpe(grid, key.Profile.SpeedAt, key.Ground.Impedance(each), microphoneM);
            plain.MarchTo(steps * grid.StepM);
            Assert.All([0.5, 3, 20, 90, 250], (double height) =>
                Assert.Equal(
                    plain.MeanGain(height * wavelengthM, HybridBlend.HeightSpread),
                    lanes.MeanGain(height)[lane],
                    0.005
                )
            );
        }
    }

    [Fact]
    public void ALongerSheetStartsWithAShorterOne()
    {
        var key = new FieldKey(10, GroundSurface.Grass, new(-0.004, 1));

        var shorter = WaveSheet.March(key, group: 3, ranges: 12);

        Assert.True(WaveSheet.March(key, group: 3, ranges: 40).Gains.StartsWith(shorter.Gains));
        Assert.DoesNotContain(0f, shorter.Gains.ToArray());
    }
}
