using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Tests.Doc29;

namespace NoiseValidation.Tests.Propagation;

[TakesLong]
public class AircraftNoiseTests
{
    private static readonly FieldTableCache Tables = new(null);
    private static readonly AircraftSource Class469 = AircraftSource.From(NrmTableFiles.None.Load().Noise["469"]);

    private static FlightPath Pass(double heightM, double asideM, double thrust, double halfS, double stepS) =>
        new([
            .. Enumerable
                .Range(0, (int)(2 * halfS / stepS) + 1)
                .Select(i => i * stepS - halfS)
                .Select(t => new PathNode(
                    t,
                    new(Corrections.ReferenceSpeedMps * t, asideM, heightM),
                    thrust,
                    Coverage.Observed
                )),
        ]);

    private static Exposure Overhead(
        IPropagation propagation,
        AircraftSource source,
        double thrust,
        double distanceM
    ) =>
        new PropagatedLevels(propagation, source, null, -20)
            .History(
                Pass(distanceM + 1.2, 0, thrust, distanceM / 8, distanceM / 800),
                new(
                    new(0, 0, 1.2),
                    0,
                    GroundSurface.Grass,
                    LayeredAtmosphere.Still(288.15),
                    Air.Standard,
                    source.ReferenceAbsorptionDbPerM
                ),
                double.PositiveInfinity
            )
            .Whole();

    private static double SelInWind(
        IPropagation propagation,
        double asideM,
        double windMps,
        FieldOrders? orders = null,
        double halfS = 4.5
    )
    {
        var atmosphere =
            windMps == 0 ? LayeredAtmosphere.Still(288) : SurfaceLayer.Profile(288, new(0, windMps, 0), 0.15, 0.1);
        var around = new Outdoors(new(0, 0, 10), 0, GroundSurface.Grass, atmosphere, Air.Standard) { Orders = orders };
        return new PropagatedLevels(propagation, Class469, null, -20)
            .History(Pass(90, asideM, 2825, halfS, 3), around, 340)
            .Whole()
            .SelDb;
    }

    private static void AssertGivesBack(NoiseData noise)
    {
        var source = AircraftSource.From(noise);
        foreach (var propagation in new IPropagation[] { new HybridPropagation(Tables), new RayPropagation() })
        {
            foreach (double power in noise.Lamax.Powers)
            {
                Assert.All(NpdTable.DistancesM[..8], distance =>
                    Assert.Equal(
                        noise.Lamax.LevelDb(power, distance),
                        Overhead(propagation, source, power, distance).LamaxDb,
                        1.0
                    )
                );
                Assert.Equal(noise.Sel.LevelDb(power, 304.8), Overhead(propagation, source, power, 304.8).SelDb, 1.5);
            }
        }
    }

    [Fact]
    public void FlownOverheadTheFictionalAircraftAndClass469GiveTheirTablesBack()
    {
        Doc29Tests
            .Fictional.Aircraft.Values.SelectMany(aircraft => aircraft.Noise.Values)
            .ToList()
            .ForEach(AssertGivesBack);
        var table = NrmTableFiles.None.Load().Noise["469"];
        var source = AircraftSource.From(table);
        Assert.All(table.Thrusts, thrust =>
            Assert.All(table.DistancesM, distance =>
                Assert.Equal(
                    table.LevelDb(thrust, distance),
                    Overhead(new RayPropagation(), source, thrust, distance).LamaxDb,
                    1.0
                )
            )
        );
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("data/anp/v2.3-subset")]
    [InlineData("reference/doc29/anp")]
    public void FlownOverheadRealAircraftGiveTheirTablesBack(string folder)
    {
        var database = AnpFiles.At(Surroundings.Shared(folder)).Load();
        var noise = database.Aircraft.Values.SelectMany(aircraft => aircraft.Noise.Values).ToList();
        Assert.NotEmpty(noise);
        noise.ForEach(AssertGivesBack);
    }

    /// <summary>
    /// With the plain scheme cut to 1 kHz and a few positions. The benchmark "plain-hybrid" runs it whole.
    /// </summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(400, 0)]
    [InlineData(400, 4)]
    [InlineData(400, -4)]
    public void TheTablesAgreeWithThePlainScheme(double aside, double wind) =>
        Assert.Equal(
            SelInWind(new PlainHybridPropagation(waveBands: 14), aside, wind),
            SelInWind(new HybridPropagation(Tables), aside, wind),
            0.3
        );

    [Fact]
    public void ATableIsKeptOnDiskAndADamagedOneIsBuiltAgain()
    {
        using var files = new Scratch();
        int Marched()
        {
            var cache = new CountedTables(new FieldTableCache(files.Folder));
            Assert.Equal(
                SelInWind(new HybridPropagation(Tables), asideM: 400, windMps: 0),
                SelInWind(new HybridPropagation(cache), asideM: 400, windMps: 0)
            );
            return cache.Marched;
        }

        Assert.InRange(Marched(), 1, 100);
        Assert.Equal(0, Marched());
        string path = Directory.GetFiles(files.Folder).Single();
        File.WriteAllBytes(path, [1, .. File.ReadAllBytes(path)[1..^1], 2]);
        Assert.InRange(Marched(), 1, 100);
    }

    [Fact]
    public void ALevelDoesNotDependOnWhatTheCacheHoldsOrOnPlanning()
    {
        var used = new HybridPropagation(new FieldTableCache(null));
        SelInWind(used, asideM: 2500, windMps: 4);
        var fresh = new FieldTableCache(null);

        double[] planned = fresh.Calculate([300.0, 700], (asideM, orders) =>
            SelInWind(new HybridPropagation(fresh), asideM, windMps: 4, orders)
        );

        Assert.Equal([SelInWind(used, 300, 4), SelInWind(used, 700, 4)], planned);
    }

    [Fact]
    public void AHighPassNeedsOnlyTheLowBandsAndTheNearRanges()
    {
        var cache = new CountedTables(new FieldTableCache(null));
        var around = new Outdoors(new(0, 0, 10), 0, GroundSurface.Grass, LayeredAtmosphere.Still(288), Air.Standard)
        {
            Orders = new(),
        };

        new PropagatedLevels(new HybridPropagation(cache), Class469, null, -20).History(
            Pass(600, 0, 2825, 180, 1),
            around,
            340
        );

        // 460 wavelengths of 300 Hz are under 600 m.
        Assert.NotEmpty(around.Orders.All);
        Assert.All(around.Orders.All, order => Assert.InRange(WaveSheet.FrequencyHz(order.Group, lane: 0), 0, 300));
        Assert.All(around.Orders.All, order => Assert.InRange(FieldGrid.RangeM(order.Ranges), 0, 8000));
        Assert.Equal(0, cache.Marched);
    }

    /// <summary>The bound is that of <see cref="PropagatedLevels"/>.</summary>
    [Theory]
    [InlineData(300, 0)]
    [InlineData(1500, 4)]
    [InlineData(1500, -4)]
    public void EstimatingTheBandsWithoutEnergyHardlyMovesTheSel(double asideM, double windMps)
    {
        var hybrid = new HybridPropagation(Tables);

        Assert.Equal(
            SelInWind(new InFull(hybrid), asideM, windMps, halfS: 90),
            SelInWind(hybrid, asideM, windMps, halfS: 90),
            0.17
        );
    }

    [Theory]
    [InlineData("ray")]
    [InlineData("closedform")]
    public void UpwindIsQuieterThanDownwind(string method)
    {
        using var files = new Scratch();
        var rows = Tool.Run(
                "predict",
                "--method",
                method,
                "--profile",
                "4690500",
                "--wind",
                "0,8",
                "--receivers",
                files.Write("at.csv", "receiver,x_m,y_m,z_m\nup,2000,-1500,1.2\ndown,2000,1500,1.2\n")
            )
            .Succeeded()
            .Rows;
        Assert.InRange(rows[1].Number("sel_db") - rows[0].Number("sel_db"), 1, 25);
    }

    [Fact]
    public void ThePipelineUsesTheStationsGroundAndATableOfLayers()
    {
        using var campaign = Campaign.Small(
            extra: "[models]\nrun = [\"ray-track\", \"closedform-track\", \"nrm-track\"]"
        );
        double grass = campaign.Ran().Comparisons("ray-track")[0].Number("model_sel_db");
        Assert.Equal(campaign.Comparisons("nrm-track")[0].Number("model_sel_db"), grass, 1.5);

        // Makarewicz's ground doubles the energy, which is more than grass does.
        Assert.InRange(campaign.Comparisons("closedform-track")[0].Number("model_sel_db") - grass, 0.2, 3);
        Assert.Contains("estimated from the surface weather", campaign.Comparisons("ray-track")[0]["stand_ins"]);

        campaign.Files.Edit("stations.csv", text =>
            text.Replace("height_m", "height_m,ground").Replace(",10\n", ",10,asphalt\n")
        );
        campaign.Files.Write("layers.csv", "height_m,temperature_c,wind_mps,wind_from_deg\n0,15,0,0\n1000,8.5,0,0\n");
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("input = [", "input = [\n  { kind = \"layers\", path = \"layers.csv\" },")
        );
        var hard = campaign.Ran().Comparisons("ray-track")[0];
        Assert.InRange(hard.Number("model_sel_db") - grass, 0.3, 1.5);
        Assert.DoesNotMatch("surface weather|names no ground", hard["stand_ins"]);
    }

    /// <summary>Hides that a propagation has a cheap estimate.</summary>
    private sealed class InFull(IPropagation propagation) : IPropagation
    {
        public double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains) =>
            propagation.Gains(around, from, to, gains);
    }

    private sealed class CountedTables(IFieldTables tables) : IFieldTables
    {
        /// <summary>The sheets that a table lacked.</summary>
        public int Marched { get; private set; }

        public FieldTable Of(FieldKey key) => tables.Of(key);

        public void Fill(FieldTable table, SheetOrder order)
        {
            Marched++;
            tables.Fill(table, order);
        }
    }
}
