using NoiseValidation.Analysis.Findings;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Cases;

[TakesLong]
public class CalibrateCommandTests(ITestOutputHelper output)
{
    private static readonly string[] Stations = ["Aa", "Bl", "Co", "Da", "Ho", "Ku", "Ui"];

    private static string[] Releases =>
        ["--anp", Surroundings.Shared("data/anp/v2.2-fleet"), "--anp", Surroundings.Shared("data/anp/supplement")];

    [FactNeeding(Need.Shared)]
    public void AtSchipholACalibrationHoldsAtEachStationThatItHasNotSeen()
    {
        using var campaign = Schiphol();
        Select(campaign, Stations);
        var before = Counted(campaign.Ran(Releases));
        List<CsvRow> after = [];
        foreach (string station in Stations)
        {
            Select(campaign, Stations.Except([station]));
            Calibrate(campaign, "doc29-listed", Releases);
            Select(campaign, [station]);
            Assert.DoesNotContain(
                "flatters",
                campaign.Run([.. Releases, "--anp", campaign.Files["calibrated"]]).Succeeded().Error
            );
            after.AddRange(Counted(campaign));
        }

        Assert.Equal(before.Count, after.Count, 5.0);
        (string Operation, string Metric, double MostDb)[] limits =
        [
            ("arrival", "sel", 1.8),
            ("arrival", "lamax", 2.5),
            ("departure", "sel", 1.25),
            ("departure", "lamax", 1.6),
        ];
        List<string> missed = [];
        foreach (var (operation, metric, mostDb) in limits)
        {
            double Of(List<CsvRow> rows) =>
                RmseDb(
                    rows.Where(row => row["operation"] == operation)
                        .GroupBy(row => row["type"])
                        .Where(type => type.Count() >= 10)
                        .SelectMany(type => type),
                    metric
                );

            output.WriteLine($"{operation}, {metric}: {Of(before):0.000} dB before, {Of(after):0.000} after");
            Assert.InRange(Of(after), 0, Of(before));
            missed.AddRange(Of(after) > mostDb ? [$"{operation} {metric}"] : []);
        }

        // The one known miss is reported in docs/validation.md.
        Assert.Equal(["departure sel"], missed);
    }

    [FactNeeding(Need.Shared)]
    public void FittedNearByItIsNoWorseFartherOutAndHardlyMovesAPassThatIsFarAside()
    {
        using var campaign = Schiphol();
        string[] calibrated = [.. Releases, "--anp", campaign.Files["calibrated"]];
        void Within(int metres) =>
            campaign.Files.Write(
                "pipeline.toml",
                Listed(campaign).Replace("max_distance_m = 1500", $"max_distance_m = {metres}")
            );
        double FarRmseDb(string[] releases) =>
            RmseDb(Counted(campaign.Ran(releases)).Where(row => row.Number("distance_m") > 1200), "sel");
        double AsideDb(string[] releases, string operation) =>
            Tool.Run([
                    "predict",
                    "--method",
                    "doc29",
                    "--profile",
                    "DEFAULT",
                    "--aircraft",
                    "B738",
                    "--operation",
                    operation,
                    "--receivers",
                    campaign.Files["aside.csv"],
                    .. releases,
                ])
                .Succeeded()
                .Rows.Single()
                .Number("sel_db");

        Within(1000);
        Calibrate(campaign, "doc29-listed", Releases);
        Within(1500);

        Assert.InRange(FarRmseDb(calibrated), 0, FarRmseDb(Releases));
        Assert.All([(Operation: "arrival", X: -6000), (Operation: "departure", X: 6000)], pass =>
        {
            campaign.Files.Write("aside.csv", $"receiver,x_m,y_m,z_m\nfar,{pass.X},6000,0\n");
            double movedDb = AsideDb(calibrated, pass.Operation) - AsideDb(Releases, pass.Operation);
            output.WriteLine($"{pass.Operation}: {movedDb:0.00} dB");
            Assert.InRange(movedDb, -1, 1);
        });
    }

    [FactNeeding(Need.Shared)]
    public void AnErrorInElevationIsNamedAndNoTableFallsMoreSlowlyForIt()
    {
        using var campaign = new Campaign
        {
            Pipeline = Surroundings.Shared("cases/calibration-beats-spreading/pipeline.toml"),
        };

        string said = Calibrate(campaign, "doc29-listed").Output;

        var sel = CsvRow
            .Load(campaign.Files["calibrated/NPD_data.csv"])
            .First(row => row["Noise Metric"] == "SEL" && row["Op Mode"] == "A");
        Assert.Contains("an error goes with the elevation", said);
        Assert.Equal((84.9, 79.5), (sel.Number("L_1000ft"), sel.Number("L_2000ft")));
    }

    [Theory]
    [InlineData("doc29-track")]
    [InlineData("nrm-track")]
    public void TheWrittenTablesTakeEachTypesErrorOutAndWarnOnTheirOwnData(string model)
    {
        using var campaign = new Campaign();
        new CampaignWriter(
            new()
            {
                Days = 1,
                ClipsPerDay = 0,
                Stations = 4,
            },
            campaign.Files.Folder
        ).Write(_ => { });
        List<double> MeansDb() =>
            [
                .. campaign
                    .Rows("statistics")
                    .Where(row => row["station"] == "all" && row.Number("flights") >= 8)
                    .Select(row => Math.Abs(row.Number("mean_db"))),
            ];
        campaign.Ran("--models", model);
        double worstDb = MeansDb().Max();

        string said = Calibrate(campaign, model).Output;
        bool isNrm = model == "nrm-track";
        campaign.Files.Edit("pipeline.toml", text =>
            isNrm
                ? text
                    + said[
                        said.IndexOf("[nrm]", StringComparison.Ordinal)..said.IndexOf(
                            "Evidence",
                            StringComparison.Ordinal
                        )
                    ]
                : text.Replace("\"simulated/anp\"", "[\"simulated/anp\", \"calibrated\"]")
        );
        var again = campaign.Run("--models", model).Succeeded();

        Assert.InRange(worstDb, 2, 15);

        // An error that one monitor's own uncertainty could give is left in.
        Assert.InRange(MeansDb().Max(), 0, new FindingSettings().MonitorUncertaintyDb);
        Assert.Contains("is judged on events that its calibration was fitted to", again.Error);
        Assert.Contains(
            "Each table, before and after",
            File.ReadAllText(campaign.Files["calibrated/calibration.html"])
        );
        if (!isNrm)
        {
            // The simulated arrivals fly a 3 degree glide at 70 m/s.
            var flown = AnpProfiles.Build(
                AnpFiles.At(campaign.Files["calibrated"]).Load().Aircraft["B738-CAL"],
                new(Operation.Arrival, "FLOWN", "1"),
                FlightConditions.Reference
            );
            Assert.Equal(15.2 + 5000 * Math.Tan(Units.Radians(3)), flown.HeightAt(-5000), 5.0);
        }
    }

    [Fact]
    public void AFolderOfOtherTablesIsNotWrittenOver()
    {
        using var campaign = Campaign.Small();
        string folder = FictionalAircraft.WriteTo(campaign.Files["anp"]);

        Tool.Run(["calibrate", campaign.Pipeline, .. campaign.Store, "--model", "nrm-track", "--to", folder])
            .Refused("no calibration");
        Tool.Run([
                "calibrate",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                "nrm-track",
                "--to",
                campaign.Files["new"],
            ])
            .Refused("nothing to calibrate");
    }

    private static Campaign Schiphol()
    {
        var campaign = new Campaign();
        campaign.Files.CopyFrom(Surroundings.Shared("data/schiphol-2025-03"));
        return campaign;
    }

    private static string Listed(Campaign campaign) =>
        File.ReadAllText(campaign.Files["listed.toml"]).Replace("\"nrm-listed\", ", "");

    private static void Select(Campaign campaign, IEnumerable<string> stations) =>
        campaign.Files.Write(
            "pipeline.toml",
            Listed(campaign).Replace("[select]", $"[select]\nstations = [\"{string.Join("\", \"", stations)}\"]")
        );

    private static List<CsvRow> Counted(Campaign campaign) =>
        campaign.Rows("comparisons").FindAll(row => row["excluded"].Length == 0);

    private static double RmseDb(IEnumerable<CsvRow> rows, string metric) =>
        Math.Sqrt(
            rows.Average(row => Math.Pow(row.Number($"model_{metric}_db") - row.Number($"measured_{metric}_db"), 2))
        );

    private static Outcome Calibrate(Campaign campaign, string model, params string[] more) =>
        Tool.Run([
                "calibrate",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                model,
                "--to",
                campaign.Files["calibrated"],
                .. more,
            ])
            .Succeeded();
}
