namespace NoiseValidation.Tests.Lists;

/// <summary>Twelve landings of four aircraft pass one station at 200 m and another at 2,000 m.</summary>
public class ListedSelectionTests
{
    [Theory]
    [InlineData("", 12)]
    [InlineData("[select]\nmax_distance_m = 3000", 24)]
    [InlineData("[select]\nmin_distance_m = 1800", 12)]
    [InlineData("[correlation]\nmax_listed_distance_m = 2500", 24)]
    public void AFarPassCountsOnlyIfAskedFor(string settings, int counted)
    {
        using var campaign = Listed(durationS: 15, settings).Ran();

        Assert.Equal(counted, campaign.Rows("comparisons").Count(row => row["excluded"].Length == 0));
    }

    [Fact]
    public void AChoiceThatChangesTheConclusionIsNamedWithWhatItGives()
    {
        using var campaign = Listed(durationS: 15);

        string printed = campaign.Run().Succeeded().Output;

        var comparisons = campaign.Rows("comparisons");
        var choices = campaign.Rows("sensitivity").ToDictionary(row => row["choice"]);
        Assert.Equal(campaign.Rows("statistics")[^1]["mean_db"], choices["as selected"]["mean_db"]);
        Assert.Equal(
            comparisons.Average(row => row.Number("difference_db")),
            choices["at any distance"].Number("mean_db"),
            0.002
        );
        Assert.Equal(
            ("yes", "no", "not checked"),
            (
                choices["at any distance"]["flips"],
                choices["within 1000 m"]["flips"],
                choices["in wind of 5 m/s or less"]["flips"]
            )
        );
        Assert.Contains("The conclusion flips with other choices: at any distance, arrivals come out", printed);
        Assert.Contains("Of 12 flights with an event, 0 % are left out", printed);
    }

    /// <summary>By spreading alone, the last 10 dB of a pass hold a fifth of its energy: 1 dB.</summary>
    [Fact]
    public void EventsThatLastTooLongAreComparedOverTheirDurations()
    {
        using var brief = Listed(durationS: 15).Ran();
        using var lengthy = Listed(durationS: 60).Ran();
        using var stated = Listed(durationS: 60, "sel_window = \"10db-down\"").Ran();

        static CsvRow Near(Campaign campaign) => campaign.Rows("comparisons").First(row => row["station"] == "near");
        var (tenDown, overDuration) = (Near(brief), Near(lengthy));

        Assert.Equal(("", "duration"), (tenDown["sel_window"], overDuration["sel_window"]));
        Assert.InRange(overDuration.Number("model_sel_db") - tenDown.Number("model_sel_db"), 0.1, 1);
        Assert.Equal(tenDown["model_sel_db"], overDuration["other_window_sel_db"]);
        Assert.Equal(tenDown["model_sel_db"], Near(stated)["model_sel_db"]);
        Assert.Contains("over its listed duration", overDuration["stand_ins"]);
    }

    [Fact]
    public void RegistrationsTellTheAirframes()
    {
        using var campaign = Listed(durationS: 15).Ran();

        Assert.Equal(4, campaign.Rows("verdicts")[0].Number("airframes"));
        Assert.Equal("PH-AA0", campaign.Rows("flights")[0]["airframe"]);
    }

    /// <param name="settings">They follow the input's own.</param>
    private static Campaign Listed(int durationS, string settings = "")
    {
        var campaign = new Campaign();
        string Rows(int flight)
        {
            string time = UnixTime.ToIso(Campaign.Noon + 600 * flight);
            string aircraft = $"{durationS},ZZA{flight},ph-aa{flight % 4},B738,ARR";
            return $"near,{time},{90 + flight % 3},80,{aircraft},200,190\nfar,{time},{75 + flight % 3},62,{aircraft},2000,400\n";
        }

        campaign.Files.Write(
            "events.csv",
            "station,time,sel_db,lamax_db,duration_s,flight,registration,type,operation,distance_m,height_m\n"
                + string.Concat(Enumerable.Range(0, 12).Select(Rows))
        );
        campaign.Files.Write(
            "pipeline.toml",
            $"timezone = \"UTC\"\n[models]\nrun = [\"nrm-listed\"]\n[[input]]\nkind = \"events\"\npath = \"events.csv\"\n{settings}\n"
        );
        return campaign;
    }
}
