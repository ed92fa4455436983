using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Cases;

[TakesLong]
public class CalibrateCommandTests(ITestOutputHelper output)
{
    [FactNeeding(Need.Shared)]
    public void AtSchipholACalibrationHoldsAtEachStationThatItHasNotSeen()
    {
        string[] stations = ["Aa", "Bl", "Co", "Da", "Ho", "Ku", "Ui"];
        string[] releases =
        [
            "--anp",
            Surroundings.Shared("data/anp/v2.2-fleet"),
            "--anp",
            Surroundings.Shared("data/anp/supplement"),
        ];
        using var campaign = new Campaign();
        campaign.Files.CopyFrom(Surroundings.Shared("data/schiphol-2025-03"));
        string pipeline = File.ReadAllText(campaign.Files["listed.toml"]).Replace("\"nrm-listed\", ", "");
        void Select(IEnumerable<string> some) =>
            campaign.Files.Write(
                "pipeline.toml",
                pipeline.Replace("[select]", $"[select]\nstations = [\"{string.Join("\", \"", some)}\"]")
            );
        List<CsvRow> Counted() => campaign.Rows("comparisons").FindAll(row => row["excluded"].Length == 0);

        Select(stations);
        campaign.Ran(releases);
        var before = Counted();
        List<CsvRow> after = [];
        foreach (string station in stations)
        {
            Select(stations.Except([station]));
            Calibrate(campaign, "doc29-listed", releases);
            Select([station]);
            Assert.DoesNotContain(
                "flatters",
                campaign.Run([.. releases, "--anp", campaign.Files["calibrated"]]).Succeeded().Error
            );
            after.AddRange(Counted());
        }

        Assert.Equal(before.Count, after.Count, 5.0);
        Assert.All([(Operation: "arrival", MostDb: 1.9), (Operation: "departure", MostDb: 1.6)], limit =>
        {
            double RmseDb(List<CsvRow> rows) =>
                Math.Sqrt(
                    rows.Where(row => row["operation"] == limit.Operation)
                        .GroupBy(row => row["type"])
                        .Where(type => type.Count() >= 10)
                        .SelectMany(type => type)
                        .Average(row => Math.Pow(row.Number("difference_db"), 2))
                );
            output.WriteLine($"{limit.Operation}: {RmseDb(before):0.000} dB before, {RmseDb(after):0.000} after");
            Assert.InRange(RmseDb(after), 0, limit.MostDb);
        });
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
        Assert.InRange(MeansDb().Max(), 0, 0.4);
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
