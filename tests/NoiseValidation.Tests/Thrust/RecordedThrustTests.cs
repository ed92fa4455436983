using NoiseValidation.Formats;

namespace NoiseValidation.Tests.Thrust;

public sealed class RecordedThrustTests : IDisposable
{
    private const string Model = "doc29-recorded";

    private readonly DepartureCampaign flown = new([
        new()
        {
            TakeOffShare = 0.92,
            CutbackM = 400,
            AccelerationM = 600,
            HeadwindMps = 4,
        },
    ]);

    private Campaign Campaign => flown.Campaign;

    [Theory]
    [InlineData("n1_pct", "{0}")]
    [InlineData("n1_1_pct,n1_2_pct", "{1},{2}")]
    [InlineData("N1 left (%),N1 right (%)", "{1},{2}")]
    [InlineData("n1_pct_1,n1_pct_2,flap_deg", "{0},,5")]
    public void TheFanSpeedOfOneEngineOrEachGivesTheThrustThatWasFlown(string columns, string cells)
    {
        flown.Record(columns, second => string.Format(null, cells, second.N1Pct, second.N1Pct - 1, second.N1Pct + 1));

        Assert.All(flown.ThrustErrors(0, Model), error => Assert.InRange(error, -0.01, 0.01));
        var takeOff = Campaign.Rows("takeoffs").Single(row => row["thrust_source"] == "recorded");
        Assert.Equal(92, takeOff.Number("thrust_pct"), tolerance: 1);
        Assert.Equal(400, takeOff.Number("cutback_m"), tolerance: 50);
        Assert.Equal(
            92,
            Campaign.Rows("takeoff_thrust").Single(row => row["thrust_source"] == "recorded").Number("thrust_pct"),
            tolerance: 1
        );
    }

    [Fact]
    public void APressureRatioFollowsSousasSecondEquationOrIsRefused()
    {
        flown.Record("epr,cas_kt", second => $"1.4,{second.CasKt:F1}");
        flown.Flight(0, Model).Refused("no coefficients for the EPR of FICTION");
        Assert.All(Campaign.Comparisons(Model), row => Assert.Contains("needs n1_pct", row["excluded"]));
        var map = Tool.Run([
            "contours",
            Campaign.Pipeline,
            .. Campaign.Store,
            "--model",
            Model,
            "--at",
            flown.Files["stations.csv"],
        ]);
        Assert.Contains("the prescribed thrust stands in, since ANP has no coefficients", map.Succeeded().Error);

        flown.Files.Edit("anp/Jet_engine_coefficients.csv", text =>
            text.Replace(
                "General,2000,-15,0,0,0,,,-60,2.7",
                "General,-60000,-7,0,0,0,80000,-18000,,",
                StringComparison.Ordinal
            )
        );

        Assert.All(flown.Climb(0, Model), each =>
            Assert.Equal(
                -60_000 - 7 * each.Truth.CasKt + 80_000 * 1.4 - 18_000 * 1.4 * 1.4,
                each.Row.Number("thrust_lb"),
                tolerance: 2
            )
        );
    }

    [Theory]
    [InlineData("cas_kt", 0)]
    [InlineData("cas_kt", 17)]
    [InlineData("cas_kt", -140)]
    [InlineData("altitude_ft", 0)]
    [InlineData("altitude_ft", -9)]
    [InlineData("height_m", 240)]
    public void TheClockIsSetByASpeedOrAHeight(string column, int aheadS)
    {
        double ValueOf(TrueSecond second) =>
            column switch
            {
                "cas_kt" => second.CasKt,
                "altitude_ft" => 500 + second.Position.Z / 0.3048,
                _ => second.Position.Z,
            };
        flown.Record($"n1_pct,{column}", second => $"{second.N1Pct:F2},{ValueOf(second):F0}", aheadS);

        var errors = flown.ThrustErrors(0, Model);

        // A clock that is 2 s out leaves that much of the cutback wrong.
        Assert.InRange(errors.Count(error => Math.Abs(error) > 0.02), 0, 6);
        Assert.Equal(aheadS != 0, flown.Flight(0, Model).Error.Contains("was set by that", StringComparison.Ordinal));
    }

    [Fact]
    public void AClockThatCannotBeCheckedIsNamed() =>
        Assert.Contains("clock is taken as right", Campaign.Ran().Comparisons(Model)[0]["stand_ins"]);

    [Fact]
    public void ARecorderOfAnotherFlightOrTimeIsNotUsed()
    {
        flown.Record("n1_pct,cas_kt", second => $"{second.N1Pct:F2},{second.CasKt / 2:F0}");
        Assert.Contains("speed or height is not that of its track", Campaign.Run().Succeeded().Error);
        Assert.All(Campaign.Comparisons(Model), row => Assert.Equal("", row["model_sel_db"]));

        flown.Record("n1_pct", second => $"{second.N1Pct:F2}", aheadS: 3600);
        Assert.Contains("check its label and time zone", Campaign.Run().Succeeded().Error);
        Assert.All(Campaign.Comparisons(Model), row =>
            Assert.Equal("no flight recorder has this flight", row["excluded"])
        );
    }

    [Fact]
    public void APassThatTheRecorderLacksIsLeftOut()
    {
        flown.Record("n1_pct", second => second.Position.X < 5500 ? $"{second.N1Pct:F2}" : "");

        var rows = Campaign.Ran().Comparisons(Model);
        Assert.Equal("", rows[0]["excluded"]);
        Assert.Equal("recorder", rows[0]["n1_source"]);
        Assert.Contains("does not cover this pass", rows[1]["excluded"]);
        Assert.Equal("prescribed", flown.Flight(0, Model).Rows[^1]["thrust_source"]);
    }

    [Fact]
    public void AnEngineThatIsShutDownIsNoMean()
    {
        var read = InputKinds.Recorder.From(
            "flight,time,n1_1_pct,n1_2_pct\nA,2025-06-02T10:00:00Z,90,91\nA,2025-06-02T10:00:01Z,90,20\n"
        );

        Assert.Equal(90.5, Assert.Single(read.Records).N1Pct);
        Assert.Contains("engines differ too much", Assert.Single(read.Rejected).Cause);
    }

    [Fact]
    public void ATableWithoutAnEngineSettingOrWithFractionsIsRefused()
    {
        Reading.Refuses(
            () => InputKinds.Recorder.From("flight,time,cas_kt\nA,2025-06-02T10:00:00Z,150\n"),
            "no column 'n1_pct' or 'epr'"
        );
        Reading.Refuses(
            () => InputKinds.Recorder.From("flight,time,n1_pct\nA,2025-06-02T10:00:00Z,88%\n"),
            "is not a number"
        );
        Reading.Refuses(
            () =>
                InputKinds.Recorder.From(
                    "flight,time,n1_pct\nA,2025-06-02T10:00:00Z,0.88\nA,2025-06-02T10:00:01Z,0.87\nA,2025-06-02T10:00:02Z,0.86\n"
                ),
            "n1_pct"
        );
    }

    /// <summary>Station B lies to starboard, where a wing that is down shows it the side of the aircraft.</summary>
    [Fact]
    public void TheRecordedAttitudeTurnsTheDirectivity()
    {
        flown.Files.Edit("pipeline.toml", text =>
            text.Replace("\"doc29-track\", \"doc29-estimated\"", "\"ray-recorded\"", StringComparison.Ordinal)
        );
        double SelDb(string model, string columns, string cells)
        {
            flown.Record($"n1_pct,{columns}", second => $"{second.N1Pct:F2},{cells}");
            return Campaign.Ran().Comparisons(model)[1].Number("model_sel_db");
        }

        // Doc 29's installation effect of wing engines is near 0 dB at 60 degrees under the wing, and -1.5 dB level
        // with it.
        Assert.InRange(SelDb(Model, "roll_deg", "60") - SelDb(Model, "roll_deg", "0"), -1.9, -0.8);
        Assert.InRange(SelDb("ray-recorded", "roll_deg", "60") - SelDb("ray-recorded", "roll_deg", "0"), -1.9, -0.8);

        // All that is heard comes from behind the aircraft, which a nose that points backwards turns into ahead.
        flown.Files.Write("aft.csv", "angle_deg,level_db\n0,-20\n90,-20\n120,0\n180,0\n");
        flown.Files.Edit("pipeline.toml", text => text + "\npropagation = { directivity = \"aft.csv\" }\n");
        double forward = SelDb("ray-recorded", "pitch_deg,heading_deg", "0,90");
        Assert.True(SelDb("ray-recorded", "pitch_deg,heading_deg", "30,90") > forward + 1);
    }

    [Fact]
    public void FlightDrawsEverySourceAndRefusesWhatItCannotFind()
    {
        flown.Flight(0, "doc29-profile", "--plot", flown.Files["thrust.svg"]).Succeeded();

        string plot = File.ReadAllText(flown.Files["thrust.svg"]);
        Assert.All((string[])["prescribed", "estimated", "recorded"], source => Assert.Contains($">{source}<", plot));
        flown.Flight(7, Model).Refused("No flight ZZA8");
        flown.Flight(0, "doc29-thrust").Refused("no fan speed was heard");
        flown.Flight(0, Model, "--plot", "thrust.png").Refused(".svg");
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("departure", "recorded", 0.04)]
    [InlineData("arrival", "recorded", 0.04)]
    [InlineData("departure", "estimated", 0.15)]
    public void ARealFlightsThrustIsWithinItsTarget(string operation, string source, double mostError)
    {
        using var real = Real(operation);

        Assert.InRange(MedianError(real, $"doc29-{source}"), 0, mostError);
    }

    /// <summary>It misses the 15 % that is aimed at, as <c>docs/validation.md</c> says.</summary>
    [FactNeeding(Need.Shared)]
    public void ARealArrivalsEstimateIsNearerThanItsPrescribedThrust()
    {
        using var real = Real("arrival");

        Assert.InRange(MedianError(real, "doc29-estimated"), 0, MedianError(real, "doc29-track") / 2);
    }

    /// <summary>The recorded fan speed falls between 380 and 450 m, and one leg of the track climbs 130 m.</summary>
    [FactNeeding(Need.Shared)]
    public void ARealCutbackIsSeenByBothSources()
    {
        using var real = Real("departure").Ran("--models", "doc29-estimated");

        Assert.Equal(2, real.Rows("takeoffs").Count);
        Assert.All(real.Rows("takeoffs"), row => Assert.Equal(415, row.Number("cutback_m"), tolerance: 130));
    }

    public void Dispose() => flown.Dispose();

    private static Campaign Real(string operation)
    {
        var real = new Campaign();
        real.Files.CopyFrom(Surroundings.Shared($"data/recorder/{operation}"));
        real.Files.Edit("pipeline.toml", text =>
            text.Replace("../../anp", Surroundings.Shared("data/anp"), StringComparison.Ordinal)
            + "\n[[input]]\nkind = \"recorder\"\npath = \"recorder.csv\"\n"
        );
        return real;
    }

    private static double MedianError(Campaign real, string model)
    {
        var rows = Tool.Run(["flight", real.Pipeline, .. real.Store, "--flight", "ZZR100", "--model", model])
            .Succeeded()
            .Rows;
        var expected = CsvRow
            .Load(real.Files["expected-thrust.csv"])
            .Where(row => row.Number("height_m") is >= 150 and <= 1500);
        return Interpolation.Median(
            rows.Join(
                expected,
                row => row["time"],
                row => row["time"],
                (row, truth) => Math.Abs(row.Number("thrust_lb") / truth.Number("thrust_lb") - 1)
            )
        );
    }
}
