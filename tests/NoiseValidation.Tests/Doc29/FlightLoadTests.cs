using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Doc29;

/// <summary>
/// What a flight list says of a flight's weight, thrust and engines, and the edges of the noise tables.
/// </summary>
public class FlightLoadTests
{
    private const string Models = """
        [anp]
        path = ["anp"]
        types = "types.csv"
        [models]
        run = ["doc29-profile", "doc29-track", "ray-track"]
        """;

    private static AnpAircraft Jet => Doc29Tests.Fictional.Aircraft[FictionalAircraft.Id];

    [Fact]
    public void AReducedTakeOffRollsFurtherAndIsNeverFollowedByMoreThrust()
    {
        var performance = new Performance(Jet, FlightConditions.Reference);
        var key = new ProfileKey(Operation.Departure, AnpProfiles.Default, "1");

        var full = AnpProfiles.Fly(performance, key, AnpLoad.Usual);
        var reduced = AnpProfiles.Fly(performance, key, new(WeightLb: null, TakeOffThrustShare: 0.7));

        Assert.Equal(full[1].DistanceFt / 0.7, reduced[1].DistanceFt, 1e-6);
        Assert.All(reduced, point =>
        {
            double casKt = performance.CalibratedAirspeedKt(point.TasKt, point.HeightFt);
            Assert.True(
                point.ThrustLb <= 0.7 * performance.ThrustLb(ThrustRating.MaxTakeoff, casKt, point.HeightFt) + 1e-6
            );
        });
    }

    [Fact]
    public void TheListsWeightAndThrustReachTheModels()
    {
        using var campaign = WithFiction(Models);
        campaign.Files.Write(
            "flights.csv",
            "flight,type,procedure,destination_km,weight_kg,takeoff_thrust_pct\nAAA1,B738,05,500,,\nAAA2,B738,05,500,72575,\nBBB3,B738,05,500,,60\n"
        );

        campaign.Ran();

        var flights = campaign.Rows("flights");
        Assert.Equal((72_575, 60), (flights[1].Number("weight_kg"), flights[2].Number("takeoff_thrust_pct")));
        var prescribed = campaign.Comparisons("doc29-profile");
        Assert.Equal(
            ["ICAO_A stage 1", "ICAO_A stage M"],
            [prescribed[0]["model_profile"], prescribed[2]["model_profile"]]
        );
        Assert.InRange(
            prescribed[2].Number("prescribed_height_m") / prescribed[0].Number("prescribed_height_m"),
            0.5,
            0.8
        );
        var flown = campaign.Comparisons("doc29-track");
        Assert.InRange(flown[4].Number("model_sel_db") - flown[0].Number("model_sel_db"), -6, -2);
    }

    [Fact]
    public void AWeightThatTheAircraftCannotHaveIsNamedAndNotUsed()
    {
        var chosen = AnpProfileChoice.For(
            Jet,
            new()
            {
                Flight = "F",
                Operation = Operation.Departure,
                Procedure = "05",
                DestinationKm = 400,
                WeightKg = 150_000,
            }
        );

        Assert.Equal(
            (AnpLoad.Usual, "the usual weight stands in for a weight_kg that FICTION cannot have"),
            (chosen.Load, Reasons.Join(chosen.StandIns))
        );
    }

    [Fact]
    public void AnEngineRuleChoosesTheVariantInEveryMethod()
    {
        using var campaign = WithFiction(Models + "\n[[engine]]\nname = \"PW1127G\"\nflights = [\"AAA2\"]");
        campaign.Files.Write(
            "types.csv",
            "type,engine,anp,departure_db\nB738,CFM,FICTION,0\nB738,PW or IAE,FICTION,-3\n"
        );

        campaign.Ran();

        Assert.All(["doc29-track", "ray-track"], model =>
        {
            var rows = campaign.Comparisons(model);
            Assert.Equal(-3, rows[2].Number("model_sel_db") - rows[0].Number("model_sel_db"), 0.05);
            Assert.Contains("CFM engines stand in for the B738's unknown ones", rows[0]["stand_ins"]);
        });
    }

    [Fact]
    public void ALevelFarOutsideItsTableIsNamedAndNotCountedByAnyMethod()
    {
        using var campaign = WithFiction(
            Models.Replace("doc29-profile", "nrm-track") + "\n[nrm]\nclasses = \"classes.csv\""
        );
        foreach (string table in Directory.GetFiles(campaign.Files["anp"]))
        {
            File.WriteAllText(table, File.ReadAllText(table).Replace(FictionalAircraft.Id, "A310-304"));
        }

        campaign.Files.Write("types.csv", "type,anp\nB738,A310-304\n");
        campaign.Files.Write("classes.csv", "type,class\nB738,5/3\n");
        campaign.Files.Edit("anp/NPD_data.csv", text =>
            text.Replace(",D,10000,", ",D,3000,").Replace(",D,16000,", ",D,5000,").Replace(",D,22000,", ",D,7000,")
        );

        var rows = campaign.Ran().Rows("comparisons").FindAll(row => row["type"] == "B738");
        var predicted = Tool.Run(
            "predict",
            "--method",
            "ray",
            "--anp",
            campaign.Files["anp"],
            "--aircraft",
            "A310-304",
            "--operation",
            "departure",
            "--profile",
            "DEFAULT",
            "--receivers",
            campaign.Files.Write("at.csv", "receiver,x_m,y_m,z_m\nR,6500,0,1.2\n")
        );

        Assert.Equal(12, rows.Count);
        Assert.All(rows, row => Assert.Equal("the level lies more than 5 dB outside its NPD table", row["excluded"]));
        Assert.Contains("more than 5 dB outside its NPD table at R", predicted.Succeeded().Error);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(40)]
    [InlineData(50)]
    public void ThePointAt50FtIsOverTheThreshold(double lastHeightFt)
    {
        var key = new ProfileKey(Operation.Arrival, "POINTS", "1");
        AnpPoint OnGlide(double heightFt) =>
            new(-heightFt * 19 * Units.MetresPerFoot, heightFt * Units.MetresPerFoot, SpeedMps: 70, Power: 4000);
        var aircraft = Jet with
        {
            FixedProfiles = new() { [key] = [OnGlide(3000), OnGlide(lastHeightFt), OnGlide(0)] },
        };

        Assert.Equal(
            50 * Units.MetresPerFoot,
            AnpProfiles.Build(aircraft, key, FlightConditions.Reference).HeightAt(0),
            1e-9
        );
    }

    private static Campaign WithFiction(string settings)
    {
        var campaign = Campaign.Small(extra: settings);
        FictionalAircraft.WriteTo(campaign.Files["anp"]);
        campaign.Files.Write("types.csv", "type,anp\nB738,FICTION\n");
        return campaign;
    }
}
