using System.Numerics;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Tests.Propagation;

public class WaveTests
{
    [Fact]
    public void PropagateMeetsEveryWaveField() =>
        Assert.All(CsvRow.Load(Surroundings.Reference("wave-field.csv")).GroupBy(row => row["case"]), rows =>
        {
            var first = rows.First();
            var ours = Tool.Run(
                    "propagate",
                    "--method",
                    "gfpe",
                    "--frequency",
                    first["frequency_hz"],
                    "--impedance",
                    $"{first["impedance_re"]},{first["impedance_im"]}",
                    "--c0",
                    first["c0_mps"],
                    "--gradient",
                    first["gradient_per_s"],
                    "--log-b",
                    first["log_b_mps"],
                    "--source",
                    first["source_m"],
                    "--receiver",
                    first["receiver_m"],
                    "--ranges",
                    string.Join(',', rows.Select(row => row["range_m"]))
                )
                .Succeeded()
                .Rows;
            static IEnumerable<double> Averaged(IEnumerable<CsvRow> levels) =>
                levels
                    .Chunk(5)
                    .Select(five =>
                        Decibels.FromEnergy(five.Average(row => Decibels.ToEnergy(row.Number("relative_db"))))
                    );
            double error = Interpolation.Median(
                Averaged(rows)
                    .Zip(Averaged(ours))
                    .Where(pair => pair.First > -20)
                    .Select(pair => Math.Abs(pair.First - pair.Second))
            );
            Assert.True(error <= 0.5, $"{rows.Key}: {error} dB");
        });

    [Fact]
    public void InStillAirTheGfpeEqualsTheClosedFormOnAnyGround()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            double hz = 40 * Math.Pow(15, random.NextDouble()),
                height = 0.5 + 10 * random.NextDouble();
            var field = new ToneField(
                hz,
                new GroundSurface(20 * Math.Pow(1e4, random.NextDouble())).Impedance(hz),
                _ => 340,
                1 + 40 * random.NextDouble()
            );
            double[] ranges = [150, 400, 900];
            Assert.All(field.Waves(ranges, [height]).Zip(field.TwoRays(ranges, [height])), pair =>
                Assert.Equal(Math.Sqrt(pair.Second[0]), Math.Sqrt(pair.First[0]), 0.04)
            );
        }
    }

    [Theory]
    [InlineData(0, 8)]
    [InlineData(2, 15)]
    [InlineData(4, 25)]
    [InlineData(8, 40)]
    public void AStartingFieldIsAPointSourcesUpToItsAngle(int order, int degrees) =>
        Assert.All(Enumerable.Range(0, degrees + 1), angle =>
            Assert.Equal(
                0,
                20
                    * Math.Log10(
                        StartingField.Spectrum(order, Math.Sin(Units.Radians(angle))).Real
                            / Math.Sqrt(2 * Math.PI / Math.Cos(Units.Radians(angle)))
                    ),
                0.2
            )
        );

    [Theory]
    [InlineData(1, 1, 0.304744, 0.208219)] // Abramowitz and Stegun, table 7.9
    [InlineData(0, 2, 0.255396, 0)]
    [InlineData(2, 0, 0.018316, 0.340026)]
    [InlineData(0, 12, 0.046854, 0)]
    public void TheFaddeevaFunctionIsItsTable(double x, double y, double real, double imaginary) =>
        Assert.InRange((Faddeeva.W(new(x, y)) - new Complex(real, imaginary)).Magnitude, 0, 2e-6);

    [Fact]
    public void ABandIsTheMeanOfItsFrequenciesAndHasNoFalseNull()
    {
        var rays = RayPair.Straight(300, 300, 10, 340);
        var impedance = new Complex(30, 30);
        Assert.Equal(
            Enumerable
                .Range(0, 400)
                .Average(i => rays.Gain(500 * (1 + RayPair.ThirdOctave * (i - 199.5) / 400), impedance, 0)),
            rays.Gain(500, impedance),
            0.005
        );
        Assert.Equal(4, RayPair.Straight(300, 300, 0, 340).Gain(500, new(1e9, 0)), 1e-4);
    }

    [Fact]
    public void TooLargeAGridIsRefusedWithTheLimit() =>
        Tool.Run(
                "propagate",
                "--method",
                "gfpe",
                "--frequency",
                "20000",
                "--impedance",
                "5,5",
                "--c0",
                "340",
                "--source",
                "9000",
                "--receiver",
                "1",
                "--ranges",
                "500000"
            )
            .Refused("The limit is 1,048,576 heights");
}
