using NoiseValidation.Analysis.Findings.Calibration;

namespace NoiseValidation.Tests.Statistics;

public class CalibrationTests
{
    private static readonly Season Calm = new(Days: 5, FlightsPerDay: 100, OffsetsDb: [0, 0, 0])
    {
        Truth = new(0, 0, 0),
    };

    [Fact]
    public void APlantedLevelAndSlopeAreTakenOutAndHeldBeyondTheMeasuredDistances()
    {
        var found = (Calm with { OffsetsDb = [-2, 0, 3], PlantedDb = row => -Math.Log2(row.DistanceM / 500) }).Judge(
            1,
            new Calibrations()
        );

        var lines = found.Rows<CalibrationLine>();
        var score = found.Rows<CalibrationScore>().Single();
        Assert.All(lines.Zip([2.0, 0, -3]), pair => Assert.Equal(pair.Second, pair.First.LevelDb, 0.25));
        Assert.All(lines, line => Assert.Equal(1, line.SlopeDb, 0.1));
        Assert.Equal(lines[0].OffsetDb(2000), lines[0].OffsetDb(8000));
        Assert.Equal((Gain.Helps, 3), (score.Finding, score.Terms.Count));
        Assert.All([score.UnseenStationRmseDb, score.UnseenDayRmseDb], rmseDb =>
            Assert.Equal(double.Hypot(1, 0.8), rmseDb ?? 0, 0.08)
        );
    }

    [Fact]
    public void WhatIsOnlyTheStationsOwnGainsNothing()
    {
        var found = (Calm with { PlantedDb = row => row.Station is "S0" or "S3" or "S4" ? 1.5 : -1.5 }).Judge(
            1,
            new Calibrations()
        );

        Assert.Equal(Gain.None, found.Rows<CalibrationScore>().Single().Finding);
        Assert.All(found.Rows<CalibrationLine>(), line => Assert.Equal((0, 0), (line.LevelDb, line.SlopeDb)));
    }

    [Fact]
    public void ATypeWithTooFewFlightsIsLeftAlone()
    {
        var rows = new Trial([2], 40)
            .Rows(new(1))
            .Select(row => row with { Type = row.FlightNo < 2 ? "rare" : "common", DistanceM = 500 });

        Assert.Equal("common", Findings.Rows(new Calibrations(), rows).Single().Type);
    }
}
