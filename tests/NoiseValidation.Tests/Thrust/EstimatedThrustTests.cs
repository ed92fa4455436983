using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Estimated;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Thrust;

public sealed class EstimatedThrustTests(ITestOutputHelper output)
{
    private const string Sparse = "too sparse to tell the thrust";

    [Fact]
    public void DeparturesOfUnknownWeightAndDerateAreWithinEightPerCentAndSevenTenthsOfADecibel()
    {
        List<(double Error, bool IsCovered)> seconds = [];
        List<double> estimatedDb = [];
        List<double> prescribedDb = [];
        List<(PointMassDeparture Truth, CsvRow Row)> takeOffs = [];
        foreach (int seed in Enumerable.Range(1, 4))
        {
            var random = new Random(seed);
            using var flown = new DepartureCampaign(
                [.. Enumerable.Range(0, 40).Select(_ => PointMassDeparture.Draw(random))],
                seed: seed
            );
            flown.Campaign.Ran();
            foreach (var (row, truth) in flown.Numbers.SelectMany(i => flown.Climb(i, "doc29-estimated")))
            {
                double errorLb = row.Number("thrust_lb") - truth.ThrustLb;
                seconds.Add((errorLb / truth.ThrustLb, Math.Abs(errorLb) < 1.96 * row.Number("thrust_sd_lb")));
            }

            estimatedDb.AddRange(SelErrorsDb(flown.Campaign, "doc29-estimated"));
            prescribedDb.AddRange(SelErrorsDb(flown.Campaign, "doc29-track"));
            takeOffs.AddRange(
                flown.Departures.Zip(flown.Campaign.Rows("takeoffs").Where(row => row["thrust_source"] == "estimated"))
            );
        }

        double thrustRms = Rms(seconds.Select(second => second.Error));
        double covered = seconds.Average(second => second.IsCovered ? 1.0 : 0);
        var told = takeOffs.FindAll(each => each.Row["thrust_pct"].Length > 0);
        double shareRms = Rms(told.Select(each => each.Row.Number("thrust_pct") - 100 * each.Truth.TakeOffShare));
        var deep = told.FindAll(each => each.Truth.TakeOffShare > 0.9);
        var seen = told.FindAll(each => each.Row["cutback_m"].Length > 0);
        double cutbackM = Interpolation.Median(
            seen.Select(each => Math.Abs(each.Row.Number("cutback_m") - each.Truth.CutbackM))
        );
        var without = told.FindAll(each => each.Truth.TakeOffShare < 0.8 * each.Truth.ClimbShare + 0.03);
        output.WriteLine(
            $"thrust: mean {seconds.Average(second => second.Error):P1}, RMS {thrustRms:P1}, within 1.96 SD {covered:P1}; "
                + $"SEL: {Rms(estimatedDb):0.00} dB RMS on {estimatedDb.Count}, prescribed {Rms(prescribedDb):0.00}; "
                + $"take-off share {shareRms:0.0} points RMS on {told.Count}; cutback seen in {deep.Intersect(seen).Count()} of {deep.Count} "
                + $"deep ones and {without.Intersect(seen).Count()} of {without.Count} without, median {cutbackM:0} m off"
        );

        Assert.InRange(thrustRms, 0, 0.08);
        Assert.InRange(Rms(estimatedDb), 0, 0.7);
        Assert.InRange(covered, 0.9, 1);
        Assert.InRange(shareRms, 0, 8);

        // One leg, of 8 s at 12 m/s, is as finely as the track places a cutback.
        Assert.InRange(cutbackM, 0, 100);
    }

    [Fact]
    public void AListedWeightTellsADerateFromAHeavyAircraft()
    {
        PointMassDeparture[] departures =
        [
            new()
            {
                WeightLb = 120_000,
                TakeOffShare = 0.78,
                CutbackM = 900,
            },
            new()
            {
                WeightLb = 154_000,
                TakeOffShare = 1,
                CutbackM = 900,
            },
        ];
        using var flown = new DepartureCampaign(departures);
        flown.Files.Write("flights.csv", "flight,type,weight_kg\nZZA1,FICTION,54431\nZZA2,FICTION,69853\n");

        var rows = flown.Campaign.Ran().Rows("takeoffs").FindAll(row => row["thrust_source"] == "estimated");

        Assert.Equal(78, rows[0].Number("thrust_pct"), tolerance: 6);
        Assert.Equal(100, rows[1].Number("thrust_pct"), tolerance: 6);
        Assert.Equal("54431", rows[0]["weight_kg"]);
        Assert.DoesNotContain("estimated weight", flown.Campaign.Comparisons("doc29-estimated")[0]["stand_ins"]);
    }

    [Fact]
    public void ALevelOffIsSeenAndDoesNotLowerTheClimbsThrust()
    {
        using var flown = new DepartureCampaign([new() { LevelOffM = 900 }]);

        var seconds = flown.Climb(0, "doc29-estimated");
        double ErrorOf(IEnumerable<(CsvRow Row, TrueSecond Truth)> some) =>
            some.Sum(each => each.Row.Number("thrust_lb")) / some.Sum(each => each.Truth.ThrustLb) - 1;

        Assert.InRange(ErrorOf(seconds.Where(each => each.Truth.Position.Z < 800)), -0.08, 0.08);
        Assert.InRange(ErrorOf(seconds.TakeLast(60)), -0.25, 0.25);
        Assert.True(seconds[^30].Truth.ThrustLb < 0.4 * seconds[0].Truth.ThrustLb);
    }

    [Fact]
    public void ASparserTrackLeansMoreOnThePrescribedThrustAndSaysSo()
    {
        var derated = new PointMassDeparture
        {
            WeightLb = 150_000,
            TakeOffShare = 0.78,
            CutbackM = 600,
        };
        (double Departure, double SdLb, string Said) With(int sweepS)
        {
            using var flown = new DepartureCampaign([derated], sweepS);
            var estimated = flown.Climb(0, "doc29-estimated");
            var prescribed = flown.Climb(0, "doc29-track");
            double departure = estimated
                .Zip(prescribed, (a, b) => Math.Abs(a.Row.Number("thrust_lb") / b.Row.Number("thrust_lb") - 1))
                .Average();
            return (
                departure,
                estimated.Average(each => each.Row.Number("thrust_sd_lb")),
                flown.Flight(0, "doc29-estimated").Error
            );
        }

        var (dense, middling, sparse) = (With(4), With(30), With(50));

        Assert.True(dense.SdLb < middling.SdLb && middling.SdLb < sparse.SdLb, $"{dense} {middling} {sparse}");
        Assert.True(sparse.Departure < 0.01 && dense.Departure > 0.05, $"{dense} {sparse}");
        Assert.DoesNotContain(Sparse, dense.Said);
        Assert.Contains(Sparse, sparse.Said);
    }

    [Fact]
    public void ThrustStaysUnderTheRating()
    {
        using var flown = new DepartureCampaign([new() { WeightLb = 150_000, TakeOffShare = 1.3 }]);
        flown.Files.Write("flights.csv", "flight,type,weight_kg\nZZA1,FICTION,70000\n");

        // The fictional MaxTakeoff, at the true airspeed. The track's may be 10 kt out, which is 1.3 % of it.
        static double RatedLb(TrueSecond second) => 23_500 - 25 * second.CasKt + 0.25 * second.Position.Z / 0.3048;
        double highest = flown
            .Climb(0, "doc29-estimated")
            .Max(each => each.Row.Number("thrust_lb") / RatedLb(each.Truth));

        Assert.Equal(1, highest, tolerance: 0.013);
    }

    [Fact]
    public void ADescentSteeperThanAGlideIsAtIdle()
    {
        static Point3 Diving(double seconds) => Scene.Arrival(seconds) with { Z = 3 * Scene.Arrival(seconds).Z - 30 };
        using var files = new Scratch();
        var flight = Assert.Single(Scene.Build(Scene.Fixes(Diving, from: 200, to: 296)));
        var track = new FlownTrack(flight, RunwayHeightM: 0, Weather: null);
        var details = flight.Details with { Type = FictionalAircraft.Id };
        var variant = AnpFiles.At([FictionalAircraft.WriteTo(files["anp"])]).Load().For(details);

        var estimate = ThrustEstimator.Estimate(track, new(variant, details, track.Day), heard: []);

        // The fictional IdleApproach, at 134 kt and 1,850 ft.
        Assert.Equal(1200 - 4 * 134 + 0.02 * 1850, estimate.ThrustLbAt(Campaign.Noon + 250), tolerance: 15);
    }

    [Fact]
    public void EveryMethodAndMapTakesIt()
    {
        using var flown = new DepartureCampaign([
            new()
            {
                WeightLb = 120_000,
                TakeOffShare = 0.76,
                ClimbShare = 0.8,
            },
        ]);
        flown.Files.Write("flights.csv", "flight,type,weight_kg\nZZA1,B738,54431\n");
        flown.Files.Write("types.csv", "type,anp\nB738,FICTION\n");
        flown.Files.Edit("pipeline.toml", text =>
            text.Replace("path = \"anp\"", "path = \"anp\", types = \"types.csv\"", StringComparison.Ordinal)
        );
        string[] sources = ["track", "estimated", "recorded"];
        string[] methods = ["nrm", "doc29", "ray", "closedform"];
        var campaign = flown.Campaign.Ran(
            "--models",
            string.Join(',', methods.SelectMany(_ => sources, (method, source) => $"{method}-{source}"))
        );
        double SelDb(string model) => campaign.Comparisons(model)[1].Number("model_sel_db");
        double MapDb(string model) =>
            Tool.Run([
                    "contours",
                    campaign.Pipeline,
                    .. campaign.Store,
                    "--model",
                    model,
                    "--metric",
                    "laeq",
                    "--at",
                    flown.Files["stations.csv"],
                ])
                .Succeeded()
                .Rows[1]
                .Number("level_db");

        Assert.All(methods, method =>
            Assert.Equal(SelDb($"{method}-recorded"), SelDb($"{method}-estimated"), tolerance: 1)
        );
        Assert.InRange(SelDb("doc29-recorded") - SelDb("doc29-track"), -6, -1);
        foreach (string model in (string[])["doc29-estimated", "doc29-recorded", "nrm-estimated", "nrm-recorded"])
        {
            string prescribed = $"{model.Split('-')[0]}-track";
            Assert.Equal(SelDb(model) - SelDb(prescribed), MapDb(model) - MapDb(prescribed), tolerance: 0.3);
        }

        var steps = campaign
            .Rows("steps")
            .FindAll(row => row["method"] == "doc29" && row["type"] == "B738" && row["metric"] == "sel");
        Assert.Equal(["estimated", "recorded"], steps.Select(row => row["thrust_source"]).Order());
        Assert.All(steps, row => Assert.True(row.Number("thrust_step_db") < 0));
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(25)]
    [InlineData(70)]
    public void EveryAnpAircraftGetsAFiniteEstimateOrAReason(int sweepS)
    {
        var fleet = AnpFiles
            .At([Surroundings.Shared("data/anp/v2.2-fleet"), Surroundings.Shared("data/anp/supplement")])
            .Load();
        List<Flight> flights =
        [
            .. Scene.Build(Scene.Fixes(Scene.Departure, from: 41, to: 330, sweepS, noiseM: 8)),
            .. Scene.Build(Scene.Fixes(Scene.Arrival, from: 10, to: 296, sweepS, noiseM: 8)),
        ];
        int estimated = 0;
        foreach (var (flight, anp) in flights.SelectMany(_ => fleet.Aircraft.Values, (flight, anp) => (flight, anp)))
        {
            var track = new FlownTrack(flight, RunwayHeightM: 0, Weather: null);
            try
            {
                var aircraft = new AnpFlight(new(anp, AdjustmentDb: 0, StandIns: []), flight.Details, track.Day);
                var estimate = ThrustEstimator.Estimate(
                    track,
                    aircraft,
                    [new(flight.Path.StartTime + 100, N1Pct: 70, SdPct: 1)]
                );
                double[] figures =
                [
                    .. estimate.ThrustLb.Values,
                    .. estimate.SdLb.Values,
                    .. estimate.Told.Values,
                    estimate.WeightKg,
                    estimate.N1PctAt(flight.Time) ?? 0,
                ];
                Assert.True(figures.All(double.IsFinite), $"{anp.Id} {flight.Details.Operation}");
                estimated++;
            }
            catch (FlightException refusal)
            {
                Assert.Contains(anp.Id, refusal.Message);
            }
        }

        Assert.True(estimated > fleet.Aircraft.Count, $"{estimated} estimates for {fleet.Aircraft.Count} aircraft");
    }

    [Fact]
    public void WithoutAnpItIsLeftOutWithItsReason()
    {
        using var campaign = Campaign.Small().Ran("--models", "nrm-estimated");

        Assert.All(campaign.Rows("comparisons"), row => Assert.Contains("from [anp]", row["excluded"]));
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>Against the same method with the true fan speed.</summary>
    private static IEnumerable<double> SelErrorsDb(Campaign campaign, string model) =>
        campaign
            .Comparisons(model)
            .Zip(campaign.Comparisons("doc29-recorded"), (row, truth) =>
                row.Number("model_sel_db") - truth.Number("model_sel_db")
            );
}
