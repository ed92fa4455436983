using NoiseValidation.Formats.Audio;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Tests.Maps;

public class MovementTests
{
    [Fact]
    public void AMovementWithoutATrackCountsAsOftenAsItsWeight()
    {
        using var campaign = Campaign.Small(extra: "[models]\nrun = ['nrm-profile']");
        var catalog = new ModelCatalog(PipelineFile.Load(campaign.Pipeline), new(folder: null));
        var underTheRoute = new MapReceivers(Grid: null, [new(4000, 0, 0)], CountedOverDb: 60);
        var mapper = new DayMapper(underTheRoute, leftOut: []);
        var flying = new MapFlights(catalog.Models[0], BuiltInEngines.With([], []));
        var course = new Course(Route.AlongX, Origin: default, OuterEnd: new(1, 0, 0), FlightConditions.Reference);
        var details = new FlightDetails
        {
            Flight = "planned",
            Type = "B738",
            Operation = Operation.Departure,
        };
        var one = new MapMovement(details, DayPeriod.Day, Weight: 1, () => new(course, StandIns: []));
        static float Total(MapSums sums, LayerKind kind) =>
            sums.Layers[new(kind, new(Operation.Departure, DayPeriod.Day))][0];

        var single = mapper.Sum([new(flying, [one])])[0];
        var weighted = mapper.Sum([new(flying, [one with { Weight = 2.5 }])])[0];

        Assert.Equal(2.5, Total(weighted, LayerKind.Energy) / Total(single, LayerKind.Energy), 1e-5);
        Assert.Equal(2.5, Total(weighted, LayerKind.Count), 1e-5);
        Assert.Equal(2.5, Assert.Single(weighted.Flights).Value);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[nrm]\nshielding_db = 2")]
    [InlineData("[nrm]\nstep_s = 2")]
    public void TwoModelsInOnePassGiveWhatEachGivesAlone(string otherSettings)
    {
        static MapFlights FlyingWith(string settings)
        {
            using var campaign = Campaign.Small(extra: $"[models]\nrun = ['nrm-profile']\n{settings}");
            return new(
                new ModelCatalog(PipelineFile.Load(campaign.Pipeline), new(folder: null)).Models[0],
                BuiltInEngines.With([], [])
            );
        }

        var course = new Course(Route.AlongX, Origin: default, OuterEnd: new(1, 0, 0), FlightConditions.Reference);
        var details = new FlightDetails
        {
            Flight = "planned",
            Type = "B738",
            Operation = Operation.Departure,
        };
        MapMovement[] movements = [new(details, DayPeriod.Day, Weight: 1, () => new(course, StandIns: []))];
        FlownTraffic[] both = [new(FlyingWith(""), movements), new(FlyingWith(otherSettings), movements)];
        var mapper = new DayMapper(new(Grid: null, [new(1500, 900, 0)], CountedOverDb: 60), leftOut: []);
        static float Energy(MapSums sums) =>
            sums.Layers[new(LayerKind.Energy, new(Operation.Departure, DayPeriod.Day))][0];

        var together = mapper.Sum(both).ConvertAll(Energy);

        Assert.Equal(both.Select(alone => Energy(mapper.Sum([alone])[0])), together);
        Assert.Equal(otherSettings.Length == 0, together[0] == together[1]);
    }
}
