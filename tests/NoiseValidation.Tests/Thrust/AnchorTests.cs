using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Estimated;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Thrust;

public sealed class AnchorTests : IDisposable
{
    private readonly Scratch files = new();

    private AnpDatabase Fictional => field ??= AnpFiles.At([FictionalAircraft.WriteTo(files["anp"])]).Load();

    /// <summary>Its track is that of a heavier aircraft at a higher thrust.</summary>
    [Fact]
    public void AHeardFanSpeedMendsTheWeightOfALightAndDeratedDeparture()
    {
        var truth = new PointMassDeparture
        {
            WeightLb = 112_000,
            TakeOffShare = 0.8,
            ClimbShare = 0.82,
            SpeedFactor = 1.14,
        }.Fly();
        var flight = Assert.Single(
            Scene.Build(Scene.Fixes(second => truth[(int)second].Position, from: 28, to: 240, noiseM: 8))
        );
        var track = new FlownTrack(flight, RunwayHeightM: 0, Weather: null);
        var details = flight.Details with { Type = FictionalAircraft.Id };
        var aircraft = new AnpFlight(Fictional.For(details), details, track.Day);
        const int heardS = 70;
        const int laterS = 170;
        double ErrorAt(int second, EstimatedThrust estimate) =>
            estimate.ThrustLbAt(Campaign.Noon + second) / truth[second].ThrustLb - 1;

        var alone = ThrustEstimator.Estimate(track, aircraft, heard: []);
        var anchored = ThrustEstimator.Estimate(
            track,
            aircraft,
            [new(Campaign.Noon + heardS, truth[heardS].N1Pct, SdPct: 0.3)]
        );

        Assert.InRange(ErrorAt(heardS, alone), 0.08, 0.3);
        Assert.InRange(ErrorAt(heardS, anchored), 0, ErrorAt(heardS, alone) / 2);
        Assert.InRange(ErrorAt(laterS, anchored), 0, 0.75 * ErrorAt(laterS, alone));
        Assert.True(anchored.SdLbAt(Campaign.Noon + heardS) < alone.SdLbAt(Campaign.Noon + heardS));
        Assert.True(anchored.WeightKg < alone.WeightKg);
    }

    [Fact]
    public void TheFanSpeedOfAThrustGivesThatThrustBack()
    {
        var random = new Random(1);
        var own = Fictional.Aircraft[FictionalAircraft.Id];
        foreach (var aircraft in (AnpAircraft[])[own, own with { JetRatings = [] }])
        {
            var performance = new Performance(aircraft, FlightConditions.Reference);
            for (int i = 0; i < 200; i++)
            {
                (double n1Pct, double casKt, double heightFt) = (
                    random.Next(30, 105),
                    random.Next(0, 260),
                    random.Next(0, 9000)
                );
                double thrustLb = FanThrust.At(performance, n1Pct, casKt, heightFt).ThrustLb;
                if (thrustLb > 0.02 * aircraft.StaticThrustLb)
                {
                    Assert.Equal(n1Pct, FanThrust.N1PctFor(performance, thrustLb, casKt, heightFt), tolerance: 0.01);
                }
            }
        }
    }

    public void Dispose() => files.Dispose();
}
