using System.Globalization;
using System.Text.RegularExpressions;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Runs;

/// <summary>The days that a calibration is fitted on, its score on later ones, its alarm, and its map.</summary>
public sealed class CalibrationUseTests : IDisposable
{
    private const string Anp = "[anp]\npath = \"anp\"\ntypes = \"types.csv\"\n[models]\nrun = [\"doc29-track\"]\n";

    private readonly Campaign campaign = Campaign.Small(days: 8, extra: Anp);

    /// <summary>From the fifth day, 2025-06-06, every event is 6 dB louder.</summary>
    public CalibrationUseTests()
    {
        FictionalAircraft.WriteTo(campaign.Files["anp"]);
        campaign.Files.Write("types.csv", "type,anp\nB738,FICTION\nA320,FICTION\n");
        for (int day = 5; day <= 8; day++)
        {
            campaign.Files.Edit($"events/{day}.csv", text =>
                Regex.Replace(text, @"(?<=,)\d\d(?=\.\d+[,\n])", whole =>
                    $"{int.Parse(whole.Value, CultureInfo.InvariantCulture) + 6}"
                )
            );
        }
    }

    [Fact]
    public void OnlyTheChosenDaysAreFitted()
    {
        double MeanDb() =>
            CsvRow
                .Load(campaign.Files["cal/Calibrated_types.csv"])
                .Single(row => row["type"] == "B738")
                .Number("mean_db");

        Fit("--to", "2025-06-05").Succeeded();
        double earlyDb = MeanDb();
        Fit("--from", "2025-06-06").Succeeded();

        Assert.Equal(6.4, MeanDb() - earlyDb, 0.5);
        Assert.Equal("2025-06-06", CsvRow.Load(campaign.Files["cal/Calibration.csv"])[0]["first_day"]);
    }

    [Fact]
    public void LaterDaysAreScoredAgainstAnEarlierCalibration()
    {
        Fit("--to", "2025-06-05").Succeeded();

        var later = Calibrate("--score", campaign.Files["cal"]).Succeeded();
        var same = Calibrate("--score", campaign.Files["cal"], "--from", "2025-06-02", "--to", "2025-06-05")
            .Succeeded();

        static CsvRow Of(Outcome scored) => scored.Rows.Single(row => row["type"] == "B738" && row["metric"] == "sel");
        Assert.Equal((16, "too quiet"), (Of(later).Number("n"), Of(later)["finding"]));
        Assert.Equal(-6.4, Of(later).Number("calibrated_mean_db"), 0.5);
        Assert.Equal(0, Of(same).Number("calibrated_mean_db"), 0.5);
        Assert.DoesNotContain("flatters", later.Error);
        Assert.Contains("flatters", same.Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ANightAlarmsOnceTheCalibrationHasGoneStale(bool isInForce)
    {
        Fit("--to", "2025-06-04").Succeeded();
        string limits = "[limits]\nmax_calibration_drift_db = 2\nmin_flights = 2\n";
        campaign.Files.Edit("pipeline.toml", text =>
            isInForce
                ? text.Replace("\"anp\"", "[\"anp\", \"cal\"]") + limits
                : $"{text}{limits}[contours]\nradius_km = 3\ncalibration = \"cal\"\n"
        );

        var fresh = campaign.Run("--to", "2025-06-05");
        var stale = campaign.Run("--to", "2025-06-09");

        Assert.DoesNotContain("stale", fresh.Succeeded().Error);

        Assert.Matches(
            "calibration has gone stale.* of B738 departures .* past max_calibration_drift_db = 2",
            stale.Error
        );
    }

    [Fact]
    public void ALimitOnACalibrationThatIsNotThereDoesNotPassInSilence()
    {
        campaign.Files.Edit("pipeline.toml", text => text + "[limits]\nmax_calibration_drift_db = 2\n");

        Assert.Contains("max_calibration_drift_db cannot be checked", campaign.Run().Error);
    }

    [Fact]
    public void AMapGivesItsChangeWithAnIntervalAndHatchesWhatWasNotMeasured()
    {
        Fit("--from", "2025-06-06").Succeeded();
        var homes =
            from x in Enumerable.Range(0, 100)
            from y in Enumerable.Range(0, 20)
            select $"{Scene.Text(new(150 * x, 100 * y, 0))},2\n";
        campaign.Files.Write("homes.csv", "lat,lon,residents\n" + string.Concat(homes));

        var mapped = Tool.Run([
                "contours",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                "doc29-track",
                "--calibration",
                campaign.Files["cal"],
                "--contours",
                "45",
                "--addresses",
                campaign.Files["homes.csv"],
                "--plot",
                campaign.Files["map.svg"],
            ])
            .Succeeded();

        var after = mapped.Rows[1];
        Assert.All(["km2", "people"], unit =>
        {
            Assert.True(after.Number($"change_low_{unit}") < after.Number($"change_{unit}"));
            Assert.True(after.Number($"change_high_{unit}") > after.Number($"change_{unit}"));
        });
        Assert.InRange(after.Number("measured_pct"), 5, 70);
        Assert.Matches(
            "<path d=\"M[^\"]+\" fill=\"url\\(#unmeasured\\)\" fill-rule",
            File.ReadAllText(campaign.Files["map.svg"])
        );
    }

    [Fact]
    public void AnAircraftWithABadRowIsNotWrittenWithoutIt()
    {
        campaign.Files.Edit("anp/Default_approach_procedural_steps.csv", text =>
            text.TrimEnd() + "\n" + text.Split('\n')[1].Replace("Descend", "Level") + "\n"
        );

        Fit().Refused("is set aside", "Mend that row");
    }

    [Theory]
    [InlineData("--types B783", "no counted event of 'B783'")]
    [InlineData("--min-flights 99", "it has fewer than 99 flights")]
    [InlineData("--to other", "one folder")]
    [InlineData("--from 2025-06-05 --to 2025-06-03", "--from is after --to")]
    [InlineData("--score cal", "--score writes and fits nothing")]
    public void OptionsThatCannotHoldAreRefused(string options, string cause)
    {
        Fit(options.Split(' ')).Refused(cause);

        Assert.False(Directory.Exists(campaign.Files["cal"]));
    }

    public void Dispose() => campaign.Dispose();

    private Outcome Fit(params string[] options) => Calibrate(["--to", campaign.Files["cal"], .. options]);

    private Outcome Calibrate(params string[] options) =>
        Tool.Run(["calibrate", campaign.Pipeline, .. campaign.Store, "--model", "doc29-track", .. options]);
}
