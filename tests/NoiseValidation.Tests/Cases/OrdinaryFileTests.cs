namespace NoiseValidation.Tests.Cases;

/// <summary>The files of meters and weather services in ../shared/cases, with the values that each case gives as right.</summary>
public class OrdinaryFileTests
{
    [TheoryNeeding(Need.Shared)]
    [InlineData("meteostat-wind-kmh", "wind_mps", 5.0, 0.005)]
    [InlineData("wind-in-tens-of-degrees", "wind_along_mps", 4.96, 0.005)]
    [InlineData("msl-pressure-high-airport", "height_m", 277, 0.5)]
    [InlineData("station-pressure-as-sea-level", "height_m", 173, 0.5)]
    [InlineData("hour-stamp-as-unix-time", "temperature_c", 21, 0)]
    [InlineData("time-in-brackets", "measured_sel_db", 89.48, 0.005)]
    [InlineData("time-column-unnamed", "measured_sel_db", 89.49, 0.005)]
    [InlineData("time-in-five-columns", "temperature_c", 17, 0)]
    [InlineData("time-of-day-only", "measured_sel_db", 89.48, 0.005)]
    [InlineData("weather-one-quantity-zip", "humidity_pct", 62, 0)]
    [InlineData("weather-one-quantity-zip", "wind_mps", 4, 0)]
    // The altitude changes at some time between two fixes 5 s apart, on a glide of 3.7 m/s.
    [InlineData("altitude-in-1000ft-steps", "height_m", 344, 2.5 * 3.7)]
    public void TheEventCountsWithItsRightValue(string name, string column, double right, double within)
    {
        using var campaign = Case(name).Ran();

        var row = Assert.Single(campaign.Rows("comparisons"));

        Assert.Equal("", row["excluded"]);
        Assert.Equal(right, row.Number(column), within);
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("meteostat-wind-kmh", "wind_mps=", "wind_kmh=", "wind_mps", 5.0)]
    [InlineData("meteostat-wind-kmh", "columns=", "# ", "wind_mps", 5.0)]
    [InlineData("weather-one-quantity-zip", "columns=", "# ", "wind_mps", 4.0)]
    [InlineData("mapped-length-without-unit", "_m =", "_ft =", "distance_m", 310.0)]
    [InlineData("mapped-length-without-unit", "_m =", "_ft =", "difference_db", 2.3)]
    [InlineData("zone-stated-in-file", "timezone = \"Europe/Amsterdam\"", "", "measured_sel_db", 89.5)]
    public void WithOtherSettingsItHasItsRightValue(
        string name,
        string setting,
        string instead,
        string column,
        double right
    )
    {
        using var campaign = Case(name);
        campaign.Files.Write("pipeline.toml", File.ReadAllText(campaign.Pipeline).Replace(setting, instead));

        Assert.Equal(right, Assert.Single(campaign.Ran().Rows("comparisons")).Number(column), 0.05);
    }

    [FactNeeding(Need.Shared)]
    public void ATimeZoneThatContradictsTheFileIsRefused()
    {
        using var campaign = Case("zone-stated-in-file");

        campaign.Run().Refused("log.txt, line 15", "UTC+01:00", "Europe/Amsterdam", "Remove timezone");
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("parquet-duration-ms", 2)]
    [InlineData("parquet-boolean-rle", 1)]
    [InlineData("overload-column-prefixed", 0)]
    [InlineData("rain-of-the-hour-before", 0)]
    [InlineData("track-type-from-event-address", 4)]
    [InlineData("address-in-exponent-form", 2)]
    public void TheRightNumberOfEventsCounts(string name, int counted)
    {
        using var campaign = Case(name).Ran();

        Assert.Equal(counted, campaign.Rows("comparisons").Count(row => row["excluded"] == ""));
    }

    [FactNeeding(Need.Shared)]
    public void AVendorsEventsCannotBeTestedForOtherSound()
    {
        using var campaign = Case("track-type-from-event-address").Ran();

        Assert.Equal(["", ""], campaign.Rows("stations").Select(row => row["contaminated_pct"]));
    }

    [FactNeeding(Need.Shared)]
    public void InitLeavesALengthWithoutAUnitToTheUser()
    {
        using var campaign = Case("mapped-length-without-unit");
        File.Delete(campaign.Pipeline);

        Tool.Run("init", campaign.Files[""]).Succeeded();

        string[] draft = File.ReadAllLines(campaign.Pipeline);
        Assert.Contains(draft, line =>
            line.StartsWith("# TODO: \"PCA Range\" states no unit", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(draft, line => !line.StartsWith('#') && line.Contains("PCA"));
    }

    [FactNeeding(Need.Shared)]
    public void InitFindsBogotasEvents()
    {
        using var campaign = new Campaign();
        campaign.Files.Write(
            "events.csv.gz",
            File.ReadAllBytes(Surroundings.Shared("data/bogota-2022-12/events.csv.gz"))
        );

        Tool.Run("init", campaign.Files[""]).Succeeded();

        string draft = File.ReadAllText(campaign.Pipeline);
        Assert.Contains("\nkind = \"events\"", draft);
        Assert.Contains("sel_db = \"SEL OACI\"", draft);
    }

    [FactNeeding(Need.Shared)]
    public void InitLeadsWithTheListWhereTheTracksAreASample()
    {
        using var campaign = Copy(Surroundings.Shared("data/schiphol-2025-03"));
        File.Delete(campaign.Pipeline);

        Tool.Run("init", campaign.Files[""]).Succeeded();

        Assert.Contains("run = [\"nrm-listed\", ", File.ReadAllText(campaign.Pipeline));
    }

    private static Campaign Case(string name) => Copy(Surroundings.Shared($"cases/{name}"));

    private static Campaign Copy(string folder)
    {
        var campaign = new Campaign();
        foreach (string path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            campaign.Files.Write(Path.GetRelativePath(folder, path), File.ReadAllBytes(path));
        }

        string data = Surroundings.Shared("data").Replace('\\', '/');
        campaign.Files.Write("pipeline.toml", File.ReadAllText(campaign.Pipeline).Replace("../../data", data));
        return campaign;
    }
}
