using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Tests.Nrm;

public class NrmModelTests
{
    private static readonly NrmTables BuiltIn = NrmTableFiles.None.Load();

    [Fact]
    public void PredictMeetsTheReferenceGrid()
    {
        string grid = Surroundings.Reference("nrm-grid.csv");
        var (expected, actual) = (
            CsvRow.Load(grid),
            Tool.Run("predict", "--method", "nrm", "--profile", "4690500", "--receivers", grid).Succeeded().Rows
        );
        Assert.Equal(expected.Select(row => row["receiver"]), actual.Select(row => row["receiver"]));
        Assert.All(expected.Zip(actual), pair =>
        {
            Assert.Equal(pair.First.Number("sel_db"), pair.Second.Number("sel_db"), 0.05);
            Assert.Equal(pair.First.Number("lamax_db"), pair.Second.Number("lamax_db"), 0.3);
        });
    }

    [Fact]
    public void ATurnedRouteGivesTheSameLevelsAtTurnedReceivers()
    {
        using var files = new Scratch();
        string Predict(string route, string receiver) =>
            Tool.Run(
                    "predict",
                    "--method",
                    "nrm",
                    "--profile",
                    "4690500",
                    "--route",
                    files.Write("route.csv", $"x_m,y_m\n0,0\n{route}"),
                    "--receivers",
                    files.Write("at.csv", $"receiver,x_m,y_m,z_m\nR,{receiver},1.2")
                )
                .Succeeded()
                .Output;
        Assert.Equal(Predict("4000,0\n9000,5000", "6000,500"), Predict("0,4000\n-5000,9000", "-500,6000"));
        Assert.NotEqual(Predict("4000,0\n9000,5000", "6000,500"), Predict("4000,0", "6000,500"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheVectorKernelIsThePlainSum(bool shielded)
    {
        var table = BuiltIn.Noise["469"] with { Shielded = shielded };
        var lateral = new LateralAttenuation();
        var path = new FlightPath([
            .. Enumerable
                .Range(0, 200)
                .Select(second => new PathNode(second, Scene.Departure(second), 5000 - 2 * second, Coverage.Observed)),
        ]);
        var random = new Random(16);
        Point3[] receivers =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(_ => new Point3(random.Next(-2000, 14_000), random.Next(100, 4000), 1.2)),
        ];
        var block = new ReceiverBlock();
        block.Load(receivers.Length, i => receivers[i]);

        new NrmKernel(path, table, lateral).Hear(block);

        Assert.All(receivers, (receiver, i) =>
        {
            var plain = NrmLevels.History(path, receiver, table, lateral, double.PositiveInfinity).Whole();
            Assert.Equal(plain.SelDb, Decibels.FromEnergy(block.Energy[i]), 0.05);
            Assert.Equal(plain.LamaxDb, block.LamaxDb[i], 0.15);
        });
    }

    [Fact]
    public void AProfileThatIsNotAtHandIsRefused() =>
        Tool.Run("predict", "--method", "nrm", "--profile", "4690601", "--receivers", "x.csv")
            .Refused("4690601", "4690500");

    [Fact]
    public void ASphericalTableGivesTheClosedFormSel()
    {
        // L = 140 - 20 lg s. Down to 10 dB a level pass has SEL = LAmax + 10 lg(2 atan(3) d / v).
        var table = new NoiseTable(
            "469",
            ThrustUnit.Rpm,
            Shielded: false,
            [1000, 6000],
            [100, 1000],
            [
                [100, 100],
                [80, 80],
            ]
        );
        var tables = BuiltIn with { Noise = new Dictionary<string, NoiseTable> { ["469"] = table } };
        var none = new LateralAttenuation
        {
            Quadratic = 0,
            Linear = 0,
            Constant = 0,
        };
        var settings = new NrmSettings { StepS = 0.05, Lateral = none };
        var model = new FlyoverModel<NrmFlight>(new NrmFlights(tables, settings, anp: null), new NrmMethod(settings));
        var flyover = new Flyover(
            Scene.Level(0, 500),
            RunwayHeightM: 0,
            Microphone: default,
            ClosestTime: 0,
            Weather: null
        );
        var history = model.Predict(flyover, PathSource.Track, PrescribedThrust.Instance).History;
        Assert.NotNull(history);

        var exposure = history.Around(time: 1.5, depthDb: 10);
        Assert.Equal(140 - 20 * Math.Log10(500), exposure.LamaxDb, 0.001);
        Assert.Equal(exposure.LamaxDb + 10 * Math.Log10(2 * Math.Atan(3) * 500 / 80), exposure.SelDb, 0.01);
    }

    [Theory]
    [InlineData(3450, 304.8, 80.37)]
    [InlineData(4840, 609.6, 79.325)] // half-way in thrust
    [InlineData(2325, 30.525, 97.44)] // the nearest pair continued
    public void TheTableIsLinearInThrustAndLogDistance(double thrust, double distance, double level) =>
        Assert.Equal(level, BuiltIn.Noise["469"].LevelDb(thrust, distance), 0.01);

    [Theory]
    [InlineData(3000, 0, true, 21)]
    [InlineData(3000, -0.2, false, 18)]
    [InlineData(40, 0, false, 0)]
    [InlineData(1000, 0.5235988, true, 0.879)]
    [InlineData(1000, 1.5707963, true, 0)]
    public void LateralAttenuationHasItsLimitingValues(double distance, double beta, bool shielded, double db) =>
        Assert.Equal(db, new LateralAttenuation().Db(distance, Math.Sin(beta), shielded), 0.001);

    [Theory]
    [InlineData(79_000, -13, "4/3")]
    [InlineData(60_000, -9, "4/3")]
    [InlineData(59_999, -18, "3/4")]
    [InlineData(400_000, 0, "9/2")]
    [InlineData(6000, 0.1, "1/1")]
    [InlineData(5999, -20, null)]
    public void WeightAndMarginGiveTheClass(double mtow, double margin, string? expected) =>
        Assert.Equal(expected, NrmClassification.Classify(mtow, margin));

    [Theory]
    [InlineData("departure", "05", 750.0, "")]
    [InlineData("departure", "05", 751.0, "profile 4690500 stands in for the missing 4690501")]
    [InlineData("departure", "6", 3001.0, "profile 4690500 stands in for the missing 4690603")]
    [InlineData("departure", "", null, "profile 4690500 stands in for an unknown procedure")]
    [InlineData(
        "arrival",
        "10",
        null,
        "a 3 degree glide at 2825 rpm and 72 m/s stands in for the arrival profile of class 469"
    )]
    public void EveryStandInProfileIsNamed(string operation, string procedure, double? km, string standIn)
    {
        var flight = new FlightDetails
        {
            Flight = "F",
            Operation = Words.Parse<Operation>(operation),
            Procedure = procedure,
            DestinationKm = km,
        };
        var choice = ProfileChoice.For(flight, "469", BuiltIn, new());
        Assert.NotNull(choice);
        Assert.Equal(standIn, Reasons.Join(choice.StandIns));
    }

    [Fact]
    public void TheB734IsInTheClassOnlyForItsAirlines() =>
        Assert.Equal(
            ("469", null, null),
            (BuiltIn.ClassOf("B734", "KLM"), BuiltIn.ClassOf("B734", "BAW"), BuiltIn.ClassOf("A306", ""))
        );

    [Fact]
    public void AThrustIndexIsNotInterpolated()
    {
        var profile = new NrmProfile(
            "1000500",
            false,
            ThrustUnit.Index,
            [new(0, 0, 3, 50), new(1000, 100, 1, 50), new(2000, 200, 1, 50)]
        );
        Assert.Equal([3, 1], [profile.ThrustAt(999), profile.ThrustAt(1000)]);
    }
}
