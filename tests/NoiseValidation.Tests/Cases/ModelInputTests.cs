namespace NoiseValidation.Tests.Cases;

/// <summary>What the path and the thrust that a model takes do to its comparisons, through the whole pipeline.</summary>
public class ModelInputTests
{
    /// <summary>Each method works its source back from NRM's table, so a change of thrust moves them all alike.</summary>
    [TheoryNeeding(Need.Shared)]
    [InlineData("ray")]
    [InlineData("hybrid")]
    public void TheHeardThrustMovesAPhysicalModelAsItMovesTheNoiseTable(string method)
    {
        using var campaign = Campaign.Simulated();
        campaign.Ran("--models", $"nrm-track,nrm-thrust,{method}-track,{method}-thrust");
        double[] StepsDb(string name) =>
            [
                .. campaign
                    .Comparisons($"{name}-thrust")
                    .Zip(campaign.Comparisons($"{name}-track"))
                    .Where(pair => pair.First["n1_source"] == "own clip")
                    .Select(pair => pair.First.Number("model_lamax_db") - pair.Second.Number("model_lamax_db")),
            ];

        double[] ofTable = StepsDb("nrm");

        Assert.Contains(ofTable, stepDb => Math.Abs(stepDb) > 1);
        Assert.Equal(ofTable, StepsDb(method), (expected, actual) => Math.Abs(expected - actual) < 0.5);
    }

    [Fact]
    public void AMapAgainstAnotherModelGivesTheDifferenceOfTheirOwnAreas()
    {
        using var field = new Maps.Airfield().FlyEach(Enumerable.Range(0, 20).Select(i => Campaign.Noon + 600 * i));
        string[] onGrid =
        [
            "contours",
            field.Written().Pipeline,
            .. field.Campaign.Store,
            "--contours",
            "50",
            "--radius",
            "20",
        ];
        CsvRow Contour(params string[] models) => Assert.Single(Tool.Run([.. onGrid, .. models]).Succeeded().Rows);
        double flownKm2 = Contour("--model", "nrm-track").Number("area_km2");
        double prescribedKm2 = Contour("--model", "nrm-profile").Number("area_km2");

        var compared = Tool.Run([.. onGrid, "--model", "nrm-track", "--against", "nrm-profile"]).Succeeded().Rows;

        Assert.NotEqual(flownKm2, prescribedKm2, 0.1);
        Assert.Equal([flownKm2, prescribedKm2], compared.Select(row => row.Number("area_km2")));
        Assert.Equal(prescribedKm2 - flownKm2, compared[^1].Number("change_km2"), 0.002);
    }

    [Fact]
    public void ATrackThatEndsAtTheStationDoesNotCoverItsEvent()
    {
        using var campaign = Campaign.Small(extra: "[models]\nrun = ['nrm-track']");

        // The first flight passes station A at 95 s, and its fixes are 4 s apart.
        campaign.Files.Edit("tracks/1.csv", text =>
            string.Join(
                '\n',
                text.Split('\n').Where((line, i) => i <= 26 || !line.StartsWith("AAA1", StringComparison.Ordinal))
            )
        );

        var atA = campaign.Ran().Comparisons("nrm-track").FindAll(row => row["station"] == "A");
        Assert.Equal(
            "the track does not cover the whole event",
            atA.Single(row => row["flight"] == "AAA1")["excluded"]
        );
        Assert.Equal("", atA.Single(row => row["flight"] == "AAA2")["excluded"]);
    }
}
