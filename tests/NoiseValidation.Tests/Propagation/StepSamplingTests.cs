using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Propagation;

namespace NoiseValidation.Tests.Propagation;

public class StepSamplingTests
{
    private static readonly AircraftSource Source = AircraftSource.From(NrmTableFiles.None.Load().Noise["469"]);

    /// <summary>A roll, a climb and a cutback, in steps of half a second.</summary>
    private static readonly FlightPath Departure = new([
        .. Enumerable
            .Range(0, 500)
            .Select(step =>
            {
                double timeS = step / 2.0;
                double distanceM = timeS < 40 ? timeS * timeS : 1600 + 80 * (timeS - 40);
                return new PathNode(
                    timeS,
                    new(distanceM, 0, Math.Max(1, 0.12 * (distanceM - 1600))),
                    timeS < 80 ? 4900 : 4400,
                    Coverage.Observed
                );
            }),
    ]);

    /// <summary>The SEL's bound is what the sampling allows a stretch to bend, and a maximum can lie at a kink.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 3)]
    [InlineData(-3, -6)]
    public void SamplingGivesTheLevelsOfEveryStep(double windX, double windY)
    {
        var random = new Random(35);
        var atmosphere = SurfaceLayer.Neutral(288, new(windX, windY, 0), 0.1);
        for (int i = 0; i < 25; i++)
        {
            var microphone = new Point3(random.Next(-3000, 20_000), random.Next(-5000, 5000), i % 2 == 0 ? 1.2 : 10);
            var around = new Outdoors(microphone, 0, GroundSurface.Grass, atmosphere, Air.Standard);
            Exposure With(StepSampling sampling) =>
                new PropagatedLevels(new RayPropagation(), Source, null, -20) { Sampling = sampling }
                    .History(Departure, around, 340)
                    .Whole();

            var everyStep = With(new(ShareOfDistance: 0));
            var sampled = With(StepSampling.Usual);

            Assert.Equal(everyStep.SelDb, sampled.SelDb, 0.05);
            Assert.Equal(everyStep.LamaxDb, sampled.LamaxDb, 0.2);
        }
    }

    [Fact]
    public void AFarPathNeedsFewStepsAndANearOneAll()
    {
        var far = StepSampling.Usual.FirstSteps(Departure.Span, new(0, 20_000, 0));
        var underTheClimb = StepSampling.Usual.FirstSteps(Departure.Span, new(4000, 0, 0));

        Assert.Equal((0, 498), (far[0], far[^1]));
        Assert.InRange(far.Count, 2, 25);
        Assert.Subset(underTheClimb.ToHashSet(), Enumerable.Range(130, 20).ToHashSet());
    }

    [Fact]
    public void ASingleStepThatIsHeardInAShadowIsFound()
    {
        static double LevelDb(int step) => step == 11 ? 57 : 40;
        double[] levelsDb = [40, .. new double[31], 40];

        StepSampling.FillBetween(
            levelsDb,
            0,
            32,
            LevelDb,
            isShadowed: [.. Enumerable.Range(0, 33).Select(step => step != 11)]
        );

        Assert.Equal(Enumerable.Range(0, 33).Select(LevelDb), levelsDb);
    }
}
