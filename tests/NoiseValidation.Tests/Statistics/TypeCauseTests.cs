using NoiseValidation.Analysis.Findings.Causes;

namespace NoiseValidation.Tests.Statistics;

public class TypeCauseTests
{
    private static readonly Season Usual = new(Days: 3, FlightsPerDay: 300, OffsetsDb: [0, 0, 0, 0, 0, 0]);

    [Theory]
    [InlineData("list", "with height", "profile")]
    [InlineData("track", "with height", "thrust")]
    [InlineData("list", "with distance", "table")]
    [InlineData("list", "all along", "table or thrust")]
    public void AWrongTypeIsGivenItsCarrierAndTheOthersNone(string basis, string planted, string carrier)
    {
        double WrongDb(ComparisonRow row) =>
            planted switch
            {
                "with height" => -2.5 * Math.Log2(row.HeightM / 440),
                "with distance" => -2.5 * Math.Log2(row.DistanceM / 700),
                _ => -3,
            };
        var season = Usual with
        {
            Monitors = new() { Basis = Words.Parse<Basis>(basis) },
            PlantedDb = row => row.Type == "T0" ? WrongDb(row) : 0,
        };

        var causes = season.Judge(1).Rows<TypeCause>();

        Assert.Equal(carrier, causes[0].Carrier.Word());
        Assert.All(causes[1..], cause => Assert.Equal(Carrier.None, cause.Carrier));
    }

    [Theory]
    [InlineData(4, 0.3, 0.2, "profile")]
    [InlineData(4, 3.8, 0.2, "thrust")]
    [InlineData(4, 3.8, 3.5, "table")]
    public void TheInputThatTakesTheErrorAwayCarriesIt(double profileDb, double trackDb, double heardDb, string carrier)
    {
        (ModelInputs Inputs, double ErrorDb)[] models =
        [
            (ModelInputs.Profile, profileDb),
            (ModelInputs.Track, trackDb),
            (ModelInputs.Heard, heardDb),
        ];
        var rows =
            from row in new Trial([0], 60).Rows(new(1))
            from model in models
            select row with
            {
                Model = new(Method.Nrm, model.Inputs),
                EventTime = row.FlightNo,
                ModelSelDb = row.ModelSelDb + model.ErrorDb,
            };

        var cause = Findings
            .Of([Findings.Day(rows)])
            .Rows<TypeCause>()
            .Single(row => row.Model.Inputs == ModelInputs.Profile);

        Assert.Equal(carrier, cause.Carrier.Word());
    }

    [Fact]
    public void TheErrorAlongThePathFollowsWhatWasPlanted()
    {
        var season = Usual with
        {
            Truth = new(0, 0, 0),
            PlantedDb = row => row is { Type: "T0", HeightM: > 300 } ? -5 : 0,
        };

        var bands = season
            .Judge(1, new AlongPath())
            .Rows<ErrorAtHeight>()
            .FindAll(row => row is { Type: "T0", N: >= 50 });

        Assert.Equal(3, bands.Count);
        Assert.All(bands, band => Assert.Equal(band.HeightM > 300 ? -5 : 0, band.MeanDb, 0.4));
        Assert.All(bands, band => Assert.Equal(0, Assert.NotNull(band.FleetMeanDb), 0.2));
    }

    [Fact]
    public void WhatTheEventsCannotShowIsNotChecked()
    {
        var causes = Findings.Of([Findings.Day(new Trial([0], 60).Rows(new(1)))]).Rows<CauseOfError>();

        Assert.Equal(
            [Cause.Type, Cause.Distance, Cause.Height, Cause.Wind, Cause.Airspeed, Cause.TypeByHeight],
            causes.Where(row => row is { Finding: Blame.NotChecked, Detail.Length: > 0 }).Select(row => row.Cause)
        );
    }
}
