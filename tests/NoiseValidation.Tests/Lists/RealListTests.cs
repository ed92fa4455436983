using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Lists;

/// <summary>Sensornet's two days at Schiphol.</summary>
public class RealListTests(ITestOutputHelper output)
{
    private static string Folder => Surroundings.Shared("data/schiphol-2025-03");

    [FactNeeding(Need.Shared)]
    public void TwoDaysJudgeTypesAgainstTheFleetAndNameTheWrongApproach()
    {
        using var campaign = Listed(text => text.Replace("max_distance_m = 1500", "", StringComparison.Ordinal));

        string printed = campaign.Run().Succeeded().Output;

        static bool IsGiven(string finding) => finding is not ("not enough data" or "withheld");
        List<CsvRow> OfDoc29(string table) =>
            campaign.Rows(table).FindAll(row => row["model"] == "doc29-listed" && row["type"] != "all");
        var verdicts = OfDoc29("verdicts");
        double judged = verdicts.Where(row => IsGiven(row["relative_finding"])).Sum(row => row.Number("flights"));
        Assert.InRange(judged / verdicts.Sum(row => row.Number("flights")), 0.4, 1);
        Assert.DoesNotContain(verdicts, row => row["airframes"] == "1" && IsGiven(row["finding"]));
        Assert.Contains(OfDoc29("lamax_verdicts"), row => IsGiven(row["finding"]));
        Assert.Superset(
            new HashSet<string>(["E295", "BCS3", "B737"]),
            OfDoc29("type_causes").Where(row => row["carrier"] == "profile").Select(row => row["type"]).ToHashSet()
        );
        Assert.Contains("types that it takes for one aircraft (class 469) differ", printed);
        Assert.Contains("flips with other choices: at any distance, arrivals", printed);
        Assert.Matches("[0-9]+ % of the noise energy has a verdict", campaign.Report);
    }

    [FactNeeding(Need.Shared)]
    public void ThousandsOfEventsAreCountedAndMeetAnIndependentComputation()
    {
        using var campaign = Listed(text =>
            text.Replace(
                "format = \"sensornet\"",
                "format = \"sensornet\"\nsel_window = \"10db-down\"",
                StringComparison.Ordinal
            )
        );
        Assert.Contains(
            "worst monitor is Ho, where arrivals come out 5.0 dB too quiet",
            campaign.Run().Succeeded().Output
        );

        var rows = campaign.Rows("comparisons").ToLookup(row => row["model"]);
        var counted = rows["doc29-listed"]
            .Where(row => row["excluded"].Length == 0)
            .CountBy(row => row["operation"])
            .ToDictionary();
        var nrm = rows["nrm-listed"]
            .ToDictionary(
                row => (row["station"], row["event_time"]),
                row => row["model_sel_db"] is "" ? double.NaN : row.Number("model_sel_db")
            );
        double metShare = CsvRow
            .Load(Path.Combine(Folder, "expected/listed.csv"))
            .Average(row =>
                Math.Abs(nrm[(row["station"], row["event_time"])] - row.Number("nrm_listed_sel_db")) <= 0.3 ? 1.0 : 0
            );
        var judged = campaign.Rows("verdicts").Where(row => row["finding"] is not ("not enough data" or "withheld"));

        output.WriteLine($"{counted["arrival"]} arrivals, {counted["departure"]} departures, {metShare:P1} met");
        Assert.True(counted["arrival"] >= 2200 && counted["departure"] >= 350);
        Assert.InRange(metShare, 0.95, 1);

        // Two days can show that a model is far out, but not that it is within 1 dB.
        Assert.Contains(judged, row =>
            (row["model"], row["type"], row["finding"]) == ("nrm-listed", "B738", "too quiet")
        );
        Assert.Contains(judged, row =>
            (row["model"], row["type"], row["finding"]) == ("doc29-listed", "A20N", "too quiet")
        );
    }

    [FactNeeding(Need.Shared)]
    public void TheListAloneNeedsNoHelpFromInit()
    {
        using var campaign = new Campaign();
        File.Copy(Path.Combine(Folder, "sensornet-events.csv"), campaign.Files["export.csv"]);
        FictionalAircraft.WriteTo(campaign.Files["anp"]);

        Tool.Run("init", campaign.Files.Folder).Succeeded();
        string checkOutput = Tool.Run("check", campaign.Pipeline).Succeeded().Output;
        campaign.Ran();

        Assert.DoesNotContain("TODO", File.ReadAllText(campaign.Pipeline));
        Assert.Contains("4699 of 4,699 events have a distance and a height", checkOutput);
        Assert.Equal(
            ["nrm-listed", "doc29-listed"],
            campaign.Rows("comparisons").Select(row => row["model"]).Distinct()
        );
        Assert.Equal(7, campaign.Rows("stations").Count);
    }

    [FactNeeding(Need.Shared)]
    public void TheVendorAgreesWithTheTracksWhereThereAreBoth()
    {
        using var campaign = new Campaign();
        campaign
            .Files.CopyFrom(Folder)
            .Edit("pipeline.toml", text =>
                string.Join('\n', text.Split('\n').Where(line => !line.StartsWith("columns", StringComparison.Ordinal)))
            );

        campaign.Ran("--models", "nrm-track,nrm-listed");

        var all = campaign.Rows("vendor_agreement")[^1];
        Assert.InRange(all.Number("agree_pct"), 90, 100);
        Assert.InRange(all.Number("distance_mean_m"), -30, 0);
        Assert.Equal(4699, campaign.Rows("events").Count);
        Assert.Equal(2, campaign.Rows("ranking").Count(row => row["operation"] == "all"));
    }

    /// <summary>A copy of the list's pipeline, with its text changed.</summary>
    private static Campaign Listed(Func<string, string> change)
    {
        var campaign = new Campaign();
        string anp = Surroundings.Shared("data/anp").Replace('\\', '/');
        string text = File.ReadAllText(Path.Combine(Folder, "listed.toml"))
            .Replace("../anp", anp, StringComparison.Ordinal);
        campaign.Files.CopyFrom(Folder).Write("pipeline.toml", change(text));
        return campaign;
    }
}
