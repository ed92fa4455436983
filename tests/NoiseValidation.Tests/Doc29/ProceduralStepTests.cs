using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Doc29;

public class ProceduralStepTests
{
    private static AnpAircraft Jet => Doc29Tests.Fictional.Aircraft[FictionalAircraft.Id];

    private static Performance Performance => new(Jet, FlightConditions.Reference);

    [Theory]
    [InlineData("Descend", nameof(ApproachStepKind.Descend), nameof(ApproachThrust.Steady))]
    [InlineData("Descend-Decel", nameof(ApproachStepKind.Descend), nameof(ApproachThrust.Slowing))]
    [InlineData("Descend-Idle", nameof(ApproachStepKind.Descend), nameof(ApproachThrust.Idle))]
    [InlineData("LEVEL-IDLE", nameof(ApproachStepKind.Level), nameof(ApproachThrust.Idle))]
    [InlineData("Land", nameof(ApproachStepKind.Land), nameof(ApproachThrust.Steady))]
    [InlineData("Decelerate", nameof(ApproachStepKind.Decelerate), nameof(ApproachThrust.Steady))]
    [InlineData("Landing", nameof(ApproachStepKind.Other), nameof(ApproachThrust.Steady))]
    public void AnApproachStepsNameGivesItsKindAndWhatSetsItsThrust(string name, string kind, string thrust)
    {
        var type = ApproachStepType.Parse(name);
        Assert.Equal((kind, thrust), (type.Kind.ToString(), type.Thrust.ToString()));
    }

    [Fact]
    public void AnUnknownDepartureStepIsNamedWhenItIsFlown()
    {
        List<DepartureStep> steps = [.. Jet.Departures.Values.First()];
        steps[1] = steps[1] with { Type = DepartureStepType.Parse("Hover") };
        var error = Assert.Throws<AnpException>(() => new DepartureBuilder(steps, 128_000, Performance).Build());
        Assert.Contains("the step 'hover' where it cannot be flown", error.Message);
    }

    [Fact]
    public void AnUnknownApproachStepIsNamedWhenItIsFlown()
    {
        List<ApproachStep> steps = [.. Jet.Approaches.Values.First()];
        steps[0] = steps[0] with { Type = ApproachStepType.Parse("Hover") };
        var error = Assert.Throws<AnpException>(() => new ApproachBuilder(steps, 126_000, Performance).Build());
        Assert.Contains("the unknown step 'hover'", error.Message);
    }

    [Theory]
    [InlineData("MaxTakeoff", "MaxTkoffHiTemp")]
    [InlineData("MaxContinuous", "MaxContHiTemp")]
    [InlineData("MaxClimb", "MAXCLIMBHITEMP")]
    public void ARatingFindsItsHighTemperatureRow(string rating, string row) =>
        Assert.Equal(ThrustRating.Parse(row), ThrustRating.Parse(rating).Abbreviated().OnHotDay());
}
