using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Procedures;
using NoiseValidation.Simulation;
using static NoiseValidation.Tests.Doc29.ForceBalance;

namespace NoiseValidation.Tests.Doc29;

public class PerformanceTests
{
    private static AnpAircraft Jet => Doc29Tests.Fictional.Aircraft[FictionalAircraft.Id];

    private static ProfileKey DefaultDeparture => new(Operation.Departure, AnpProfiles.Default, Stage: "1");

    [Theory]
    [InlineData(15, 0, 4.1)]
    [InlineData(38, 0, 0)]
    [InlineData(0, 1200, 10)]
    public void ADepartureAgreesWithAForceBalance(double temperature, double elevation, double headwind)
    {
        var air = Air.At(null, elevation) with { TemperatureC = temperature };
        var profile = AnpProfiles.Build(Jet, DefaultDeparture, new(air, headwind));
        var ends = new ForceBalance(temperature, elevation, headwind).Fly(liftOffM: profile.Points[1].DistanceM);
        Assert.NotEmpty(ends);
        Assert.All(ends, end => Assert.Equal(1, profile.HeightAt(end.DistanceM) / end.HeightM, 0.04));
    }

    [Fact]
    public void TheRollGrowsWithTheSquareOfTheWeightAndWithHeatAndHeight()
    {
        static double Roll(double weight, double temperature = 15, double elevation = 0)
        {
            var air = Air.At(null, elevation) with { TemperatureC = temperature };
            var day = FlightConditions.Reference with { Air = air };
            return AnpProfiles.Build(Jet, DefaultDeparture, day, new(weight)).Points[1].DistanceM;
        }

        double liftOffThrustLb = 23_500 - 25 * 0.42 * Math.Sqrt(128_000);
        Assert.Equal(0.009 * 128_000 * 128_000 / (2 * liftOffThrustLb) * Foot, Roll(128_000), 0.01);
        Assert.True(Roll(128_000) < Roll(128_000, 25) && Roll(128_000, 25) < Roll(128_000, 25, 1000));
        Assert.Contains("at this weight", Assert.Throws<AnpException>(() => Roll(450_000)).Message);
    }

    /// <summary>In still air, since Doc 29 takes the angle over the ground for that through the air.</summary>
    [Fact]
    public void ASlowingDescentsThrustFliesItsOwnSpeeds()
    {
        // Down the final 3 degree glide from 1,500 ft, with nothing but the profile's thrust.
        var key = new ProfileKey(Operation.Arrival, AnpProfiles.Default, "1");
        List<ApproachStep> steps = [.. Jet.Approaches[key]];
        steps[3] = steps[3] with { Type = ApproachStepType.Parse("Descend-Decel") };
        var profile = AnpProfiles.Build(
            Jet with
            {
                Approaches = new() { [key] = steps },
            },
            key,
            FlightConditions.Reference with
            {
                HeadwindMps = 0,
            }
        );
        double slope = Math.Tan(3 * Math.PI / 180),
            x = -(1500 - 50) * Foot / slope,
            ground = profile.At(x).SpeedMps;
        Assert.Equal(50 * Foot, profile.HeightAt(0), 1e-6);
        for (double dt = 0.01; x < 0; x += ground * dt)
        {
            double thrust =
                2 * profile.ThrustAt(x) * Math.Pow(1 - 0.0065 * profile.HeightAt(x) / 288.15, 5.256) / (0.9 * 140_000);
            ground += Gravity * (thrust - 0.12 + slope) * dt;
        }

        Assert.Equal(0.38 * Math.Sqrt(0.9 * 140_000) * Knot, ground, 0.3);
    }

    [Theory]
    [InlineData(400.0, "1", "")]
    [InlineData(1500.0, "2", "")]
    [InlineData(5000.0, "M", "stage length M stands in for the missing 5")]
    [InlineData(null, "2", "the middle stage length stands in for an unknown destination")]
    public void TheDestinationGivesTheStageLength(double? km, string stage, string standIn)
    {
        var chosen = AnpProfileChoice.For(
            Jet,
            new()
            {
                Flight = "F",
                Operation = Operation.Departure,
                Procedure = "05",
                DestinationKm = km,
            }
        );
        Assert.Equal(("ICAO_A", stage, standIn), (chosen.Key.Name, chosen.Key.Stage, Reasons.Join(chosen.StandIns)));
    }

    [Theory]
    [InlineData("1500/1500/3000", "07", "not as declared")]
    [InlineData("1000/1000/3000", "07", "as declared")]
    [InlineData("ICAO_A", "06", "not as declared")]
    [InlineData("ICAO_A", "05", "as declared")]
    [InlineData("ICAO_A", "", "none is declared")]
    [InlineData("ICAO_A", "STEEP", "the declared one is not at hand")]
    public void TheFlownProcedureIsFoundThoughTheAircraftIsHeavierThanAssumed(
        string flown,
        string declared,
        string status
    )
    {
        var calm = FlightConditions.Reference with { HeadwindMps = 0 };
        var truth = AnpProfiles.Build(Jet, DefaultDeparture with { Name = flown }, calm, new(WeightLb: 145_000));
        List<double> distances = [0];
        while (distances.Count < 280)
        {
            distances.Add(distances[^1] + truth.SpeedAt(distances[^1]));
        }

        var fixes = Scene
            .Fixes(t => new(distances[(int)t], 0, truth.HeightAt(distances[(int)t])), 0, 270, noiseM: 8)
            .Select(fix => fix with { Type = FictionalAircraft.Id });
        var flight = Assert.Single(
            Scene.Build(
                fixes,
                null,
                new FlightDetails
                {
                    Flight = "ABC1",
                    Procedure = declared,
                    DestinationKm = 400,
                }
            )
        );
        var fit = new ProcedureFinder(NrmTableFiles.None.Load(), Doc29Tests.Fictional).Fit(flight, 0, null, 0);
        Assert.Equal((flown, status), (fit.Flown, fit.Status.Word()));
    }

    [Fact]
    public void AClimbThatIsNotSeenIsToldWithTheHeightsThatAreCompared()
    {
        var level = Scene.Level(0, 300);
        var flight = level with
        {
            Details = level.Details with { Type = FictionalAircraft.Id, Operation = Operation.Departure },
        };
        var fit = new ProcedureFinder(NrmTableFiles.None.Load(), Doc29Tests.Fictional).Fit(flight, 0, null, 0);
        Assert.Equal(ProcedureStatus.ClimbNotSeen, fit.Status);
        Assert.EndsWith($"from {ProcedureFinder.LowestM} to {ProcedureFinder.HighestM} m", fit.Status.Word());
    }
}
