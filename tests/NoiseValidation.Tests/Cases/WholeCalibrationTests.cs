namespace NoiseValidation.Tests.Cases;

/// <summary>What a calibration's folder carries over, and whether it reads back as it was written.</summary>
public sealed class WholeCalibrationTests
{
    [FactNeeding(Need.Shared)]
    public void ThePressureRatiosAndTheOtherMetricsAreCarriedOver()
    {
        using var campaign = Case("calibrate-drops-columns");

        Calibrate(campaign, "doc29-listed");

        List<CsvRow> Source(string table) =>
            CsvRow.Parse(File.ReadAllText(campaign.Files[$"anp/{table}.csv"]).Replace(';', ','));
        var general = Written(campaign, "Jet_engine_coefficients").Single(row => row["Thrust Rating"] == "General");
        Assert.Equal((80_000, -16_000), (general.Number("K1"), general.Number("K2")));
        Assert.Equal(Levels(Source("NPD_data")), Levels(Written(campaign, "NPD_data")));
        Assert.Equal(Source("NPD_data").Count, Written(campaign, "NPD_data").Count);

        static List<(string, string, double, double)> Levels(List<CsvRow> rows) =>
            [
                .. rows.Where(row => row["Noise Metric"] is "EPNL" or "PNLTM")
                    .Select(row =>
                        (row["Noise Metric"], row["Op Mode"], row.Number("Power Setting"), row.Number("L_1000ft"))
                    ),
            ];
    }

    [FactNeeding(Need.Shared)]
    public void NoFlownPointHasANegativeThrustAndEachSpectrumKeepsItsDescription()
    {
        using var campaign = new Campaign
        {
            Pipeline = Surroundings.Shared("cases/calibrate-negative-thrust/pipeline.toml"),
        };

        Calibrate(campaign, "doc29-track");

        var flown = Written(campaign, "Default_fixed_point_profiles").FindAll(row => row["Profile_ID"] == "FLOWN");
        Assert.Equal(1, flown.Min(row => row.Number("Power Setting")));
        Assert.Contains(Written(campaign, "Spectral_classes"), row => row["Description"] == "2-Engine.HighByPass.Tfan");
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("'s-Hertogenbosch")]
    [InlineData("a \"quoted\" \\ folder \U0001F6EB")]
    public void ThePrintedSettingsCanBePastedIntoThePipeline(string folder)
    {
        using var campaign = Case("calibrate-prints-invalid-toml");

        string[] printed = Calibrate(campaign, "nrm-track", folder).Output.Split('\n');
        var settings = printed
            .SkipWhile(line => line != "[nrm]")
            .TakeWhile(line => !line.StartsWith("Evidence", StringComparison.Ordinal));
        campaign.Files.Edit("pipeline.toml", text => $"{text}\n{string.Join('\n', settings)}\n");

        Assert.All(campaign.Ran().Comparisons("nrm-track"), row => Assert.EndsWith("-CAL", row["model_class"]));
    }

    [FactNeeding(Need.Shared)]
    public void NamesThatLookLikeFormulasComeBackAsTheyWere()
    {
        using var campaign = Case("calibration-apostrophe-read-back");

        Calibrate(campaign, "doc29-track");
        var run = campaign.Run("--anp", campaign.Files["anp"], "--anp", campaign.Files["cal"]).Succeeded();

        Assert.Contains("'+1", File.ReadAllText(campaign.Files["cal/Calibration.csv"]));
        Assert.Contains("flatters", run.Error);
        Assert.Equal(
            ["'=X1-CAL", "B738-CAL"],
            campaign
                .Comparisons("doc29-track")
                .Select(row => row["model_class"])
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
    }

    private static Campaign Case(string name)
    {
        var campaign = new Campaign();
        campaign.Files.CopyFrom(Surroundings.Shared($"cases/{name}"));
        return campaign;
    }

    private static Outcome Calibrate(Campaign campaign, string model, string folder = "cal") =>
        Tool.Run(["calibrate", campaign.Pipeline, .. campaign.Store, "--model", model, "--to", campaign.Files[folder]])
            .Succeeded();

    private static List<CsvRow> Written(Campaign campaign, string table) =>
        CsvRow.Load(campaign.Files[$"cal/{table}.csv"]);
}
