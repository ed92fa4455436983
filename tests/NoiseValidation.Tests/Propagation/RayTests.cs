using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Rays;

namespace NoiseValidation.Tests.Propagation;

public class RayTests
{
    [Fact]
    public void PropagateMeetsTheLayeredRayTable()
    {
        using var files = new Scratch();
        foreach (
            var rows in CsvRow.Load(Surroundings.Reference("layered-ray.csv")).GroupBy(row => row.Number("along_wind"))
        )
        {
            // Tuinstra's figure 11.
            string layers = string.Concat(
                new[]
                {
                    (0, 0),
                    (10, 7),
                    (40, 9.1),
                    (100, 10.5),
                    (240, 11.9),
                    (400, 12.6),
                    (680, 13.4),
                    (1000, 14.0),
                }.Select(level => $"{level.Item1},{rows.Key * level.Item2},{288.15 - 0.01 * level.Item1}\n")
            );
            var ours = Tool.Run(
                    "propagate",
                    "--method",
                    "ray",
                    "--atmosphere",
                    files.Write("air.csv", "height_m,wind_mps,temperature_k\n" + layers),
                    "--source",
                    "300",
                    "--receiver",
                    "1.2",
                    "--ranges",
                    string.Join(',', rows.Select(row => row["range_m"]))
                )
                .Succeeded()
                .Rows;
            Assert.Equal(
                rows.Select(row => row["relative_db"].Length == 0),
                ours.Select(row => row["relative_db"].Length == 0)
            );
            Assert.All(rows.Zip(ours).Where(pair => pair.First["relative_db"].Length > 0), pair =>
            {
                Assert.Equal(pair.First.Number("relative_db"), pair.Second.Number("relative_db"), 0.05);
                Assert.Equal(pair.First.Number("travel_time_s"), pair.Second.Number("travel_time_s"), 0.002);
            });
        }
    }

    [Theory]
    [InlineData(0.1, 50, 300)]
    [InlineData(0.1, 50, 1500)] // arches over the source
    [InlineData(-0.1, 50, 500)]
    [InlineData(-0.1, 50, 750)] // dips under the receiver
    [InlineData(1e-9, 400, 2000)]
    public void InALinearProfileRaysAreCircles(double gradient, double source, double range)
    {
        // cosh(a t) = 1 + a² R² / (2 c1 c2), and a ray tube's cross-section at the receiver is (c2 sinh(a t) / a)² per
        // steradian.
        double c1 = 340 + gradient * source,
            c2 = 340 + gradient * 10,
            straight = double.Hypot(range, source - 10);
        var ray = new LayeredRays(
            new([0, 30, 1000], [340, 340 + 30 * gradient, 340 + 1000 * gradient], [0, 0, 0]),
            source,
            10,
            hydrostatic: false
        ).Direct(range);
        double half = Math.Abs(gradient) * straight / (2 * Math.Sqrt(c1 * c2));
        Assert.Equal(2 * Math.Asinh(half) / Math.Abs(gradient), ray?.TimeS ?? 0, 5e-3 * straight / 340);
        Assert.Equal(1, ray?.Gain / (c1 / c2 / (1 + half * half)) ?? 0, 0.01);
    }

    [Fact]
    public void TheShadowZoneBeginsWhereTheLimitingCircleSays()
    {
        var rays = new LayeredRays(new([0, 1000], [340, 240], [0, 0]), 50, 10);
        double radius = 3400,
            edge =
                Math.Sqrt(radius * radius - Math.Pow(radius - 50, 2))
                + Math.Sqrt(radius * radius - Math.Pow(radius - 10, 2));
        Assert.NotNull(rays.Direct(edge - 1));
        Assert.Equal(default, rays.Pair(edge + 1));
    }

    [Fact]
    public void StillLayersGiveTheTwoStraightRays()
    {
        var layered = new LayeredRays(LayeredAtmosphere.Still(288.15).Along(new(1, 0, 0)), 120, 10, hydrostatic: false);
        Assert.All((double[])[0, 50, 900, 8000], range =>
            Assert.Equal(
                RayPair.Straight(range, 120, 10, 340.294).Gain(250, new(9, 10)),
                layered.Pair(range).Gain(250, new(9, 10)),
                0.005
            )
        );
    }

    [Fact]
    public void MakarewiczsFormsEqualHisIntegrals()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            // Equation 9 is the level case, and 24 a climb or a descent.
            var random = new Random(seed);
            double zeta = seed % 4 == 0 ? -1e-5 : 2e-4 * random.NextDouble(),
                aside = 2500 * random.NextDouble(),
                height = 50 + 500 * random.NextDouble();
            Point3 from = new(-8000, aside, height),
                to = new(8000, aside, seed % 3 == 0 ? height : 2000 * random.NextDouble());
            var heard = Enumerable
                .Range(0, 40_000)
                .Select(i => Point3.Between(from, to, (i + 0.5) / 40_000))
                .Where(at => zeta <= 0 || at.GroundLength < Math.Sqrt(2 * at.Z / zeta))
                .ToList();
            var (integral, nearest) = StraightFlightExposure.Of(from, to, zeta);
            Assert.Equal(heard.Sum(at => (to - from).Length / 40_000 / at.Dot(at)), integral, 1e-7 + 1e-3 * integral);
            Assert.Equal(heard.Count > 0 ? heard.Min(at => at.Length) : nearest, nearest, 0.5);
        }
    }

    [Fact]
    public void TheSurfaceLayerIsLogarithmicWhenNeutralAndAnInversionAtNight()
    {
        var neutral = SurfaceLayer.Profile(288, new(7, 0, 0), 0.15, 0.1).Along(new(1, 0, 0));
        Assert.Equal(7 * Math.Log(401) / Math.Log(101), neutral.At(40).Wind, 1e-6);
        Assert.Equal(-0.0098 * 200 * 340 / 576, neutral.At(200).Speed - neutral.At(0).Speed, 0.01);
        static double Rise(double sun)
        {
            var levels = SurfaceLayer.Profile(288, new(3, 0, 0), sun, 0.1).Levels;
            return levels.Single(level => level.HeightM == 40).TemperatureK
                - levels.Single(level => level.HeightM == 1).TemperatureK;
        }

        Assert.True(Rise(-0.3) > 0.5 && Rise(0.8) < -1);

        // At Greenwich the midsummer sun stands 61.9 degrees high at noon.
        Assert.Equal(
            61.9,
            Units.Degrees(Math.Asin(SurfaceLayer.SunSine(Reading.Utc("2025-06-21T12:02Z"), new(51.48, 0)))),
            0.2
        );
    }
}
