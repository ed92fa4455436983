using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Models.Paths;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Tests.Doc29;

/// <summary>Whatever a calibration asks for, the tables and profiles that it writes stay physical.</summary>
public class CalibratedTableTests
{
    private static AnpDatabase Fleet => field ??= AnpFiles.At(Surroundings.Shared("data/anp/v2.2-fleet")).Load();

    [FactNeeding(Need.Shared)]
    public void EveryTableStillRisesWithPowerAndFallsAsFastAsSpreadingOrItsSource()
    {
        var random = new Random(1);
        foreach (
            var (aircraft, operation) in Fleet.Aircraft.Values.SelectMany(
                each => each.Noise.Keys,
                (each, operation) => (each, operation)
            )
        )
        {
            var noise = aircraft.Noise[operation];
            double power = Interpolation.Between(noise.Sel.Powers[0], noise.Sel.Powers[^1], random.NextDouble());
            var tables = CalibratedAircraft.TablesOf(aircraft, operation, Method.Doc29);
            Assert.NotNull(tables);

            var adjusted = tables.Adjusted(Wild(random), [new(power, DistanceM: 500, HeightM: 300)]);

            AssertPhysical(noise.Sel, noise.Sel.Plus(adjusted.SelDb), spreadingDb: 10);
            AssertPhysical(noise.Lamax, noise.Lamax.Plus(adjusted.LamaxDb), spreadingDb: 20);
        }
    }

    [Fact]
    public void SoDoesNrmsOneTableWhenItsTwoOperationsPullApart()
    {
        var random = new Random(2);
        var split = SplitClass.Of(NrmTableFiles.None.Load(), new(), "469");
        Assert.NotNull(split);
        AdjustedTables Adjusted(Operation operation, double rpm) =>
            split.TablesOf(operation).Adjusted(Wild(random), [new(rpm, 500, 300)]);

        for (int trial = 0; trial < 50; trial++)
        {
            AssertPhysical(
                split.Table,
                split.Joined(Adjusted(Operation.Arrival, 3200), Adjusted(Operation.Departure, 4800)),
                spreadingDb: 20
            );
        }
    }

    [FactNeeding(Need.Shared)]
    public void AChangeOfThrustMovesTheLevelAsAskedAndNothingElse()
    {
        var aircraft = Fleet.Aircraft["737800"];
        var key = new ProfileKey(Operation.Departure, AnpProfiles.Default, "3");
        var change = new ThrustChange([100, 400, 800, 3200], [0, -1, -2, 0]);
        var table = aircraft.Noise[Operation.Departure].Sel;

        var before = AnpProfiles.Build(aircraft, key, FlightConditions.Reference);
        var after = AnpProfiles.Build(
            aircraft with
            {
                ThrustChanges = new() { [Operation.Departure] = change },
            },
            key,
            FlightConditions.Reference
        );

        Assert.All([(HeightM: 50.0, Db: 0.0), (400, -1), (600, -1.5), (800, -2)], asked =>
        {
            double distanceM = ProfileHeights.DistanceAt(before, asked.HeightM);
            double LevelDb(AnpProfile profile) =>
                table.LevelDb(profile.ThrustAt(distanceM), NpdTable.ReferenceDistanceM);
            Assert.Equal(asked.Db, LevelDb(after) - LevelDb(before), 0.05);
            Assert.Equal(before.HeightAt(distanceM), after.HeightAt(distanceM), 1e-6);
            Assert.Equal(before.SpeedAt(distanceM), after.SpeedAt(distanceM), 1e-6);
        });
    }

    [Theory]
    [InlineData(5000, 100, 13_000)]
    [InlineData(5000, -100, 1000)]
    [InlineData(-300, -1, 1)]
    [InlineData(15_000, 1, 15_000)]
    [InlineData(5000, 1, 5500)]
    public void ThrustStaysPositiveAndIsNotMovedOutOfItsTable(double power, double changeDb, double expected)
    {
        var tables = Statistics.Findings.Tables(Method.Doc29);

        double changed = new ThrustChange([0, 1000], [changeDb, changeDb]).Apply(
            tables.Sel,
            new(1000, 13_000),
            power,
            heightM: 300
        );

        Assert.Equal(expected, changed, 1e-6);
    }

    private static TypeOffsets Wild(Random random)
    {
        double Within(double most) => most * (2 * random.NextDouble() - 1);
        Offset Any() => new(LevelDb: Within(10), SlopeDb: Within(6), BeyondDb: Within(10));
        return new(Any(), Any(), ThrustDb: Within(3), DistancesM: new(150, 1200), HeightsM: new(100, 500))
        {
            MiddleDistanceM = 500,
            MiddleHeightM = 250,
        };
    }

    private static void AssertPhysical(ILevelTable source, ILevelTable written, double spreadingDb)
    {
        const double roundingDb = 1e-9;
        foreach (var (nearM, farM) in source.DistancesM.Zip(source.DistancesM.Skip(1)))
        {
            Assert.All(source.Powers, power =>
            {
                double FallDb(ILevelTable table) => table.LevelDb(power, nearM) - table.LevelDb(power, farM);
                Assert.InRange(
                    FallDb(written),
                    Math.Min(FallDb(source), spreadingDb * Math.Log10(farM / nearM)) - roundingDb,
                    100
                );
            });
        }

        foreach (var (low, high) in source.Powers.Zip(source.Powers.Skip(1)))
        {
            Assert.All(source.DistancesM, distanceM =>
            {
                double RiseDb(ILevelTable table) => table.LevelDb(high, distanceM) - table.LevelDb(low, distanceM);
                Assert.InRange(RiseDb(written), Math.Min(RiseDb(source), RiseDb(source) / 2) - roundingDb, 100);
            });
        }
    }
}
