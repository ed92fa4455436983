using NoiseValidation.Analysis.Findings.Causes;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

public class CauseTests(ITestOutputHelper output)
{
    private const int Trials = 60;
    private static readonly Season Usual = new(Days: 10, FlightsPerDay: 60, OffsetsDb: [1, 1, 1]);

    [Theory]
    [InlineData("", 0.95)]
    [InlineData("distance", 0.9)]
    [InlineData("elevation", 0.9)]
    [InlineData("elevation, as the ground attenuates", 0.9)]
    [InlineData("height", 0.9)]
    [InlineData("station", 0.9)]
    [InlineData("wind", 0.9)]
    [InlineData("type", 0.9)]
    [InlineData("airspeed", 0.9)]
    [InlineData("type by height", 0.9)]
    public void WhatIsPlantedIsNamedAndNothingElse(string planted, double leastShare)
    {
        double PlantedDb(ComparisonRow row) =>
            planted switch
            {
                "distance" => -1.5 * Math.Log2(row.DistanceM / 500),
                "elevation" => -3 * Math.Max(0, 1 - row.ElevationDeg / 50),
                "elevation, as the ground attenuates" => Acoustics.Propagation.SidelineAttenuation.Db(
                    row.ElevationDeg,
                    1000
                ),
                "height" => 1.5 * Math.Log2(row.HeightM / 500),
                "station" => row.Station == "S2" ? 2.5 : 0,
                "wind" => 0.3 * row.WindAlongMps ?? 0,
                "type" => row.Type == "T1" ? 1.5 : 0,
                "airspeed" => 5 * Math.Log2(row.AirspeedMps / 75 ?? 1),
                "type by height" => (
                    row.Type switch
                    {
                        "T0" => 1.5,
                        "T1" => -1.5,
                        _ => 0,
                    }
                ) * Math.Log2(row.HeightM / 440),
                _ => 0,
            };

        var named = Enumerable
            .Range(0, Trials)
            .Select(seed =>
                string.Join(
                    ' ',
                    Found(Usual with { PlantedDb = PlantedDb }, seed)
                        .Select(row => row.Cause.Word() + (row.Finding == Blame.Shared ? "?" : ""))
                )
            )
            .ToList();

        output.WriteLine($"{planted}: {string.Join(", ", named.CountBy(words => words))}");
        Assert.InRange(named.Average(words => words == planted.Split(',')[0] ? 1.0 : 0), leastShare, 1);
    }

    [Fact]
    public void ACausesSizeIsThatWhichWasPlanted()
    {
        var distance = Assert.Single(Found(Usual with { PlantedDb = row => -2 * Math.Log2(row.DistanceM) }, seed: 1));
        var station = Assert.Single(
            Found(Usual with { Truth = new(0, 0, 0), PlantedDb = row => row.Station == "S4" ? -3 : 0 }, seed: 1)
        );

        Assert.Matches(@"^for each doubling, -(1\.9|2\.[01]) dB$", distance.Detail);
        Assert.Matches(@"^at S4 alone, -(2\.9|3\.[01]) dB$", station.Detail);
        Assert.Equal(3 * Math.Sqrt(5) / 6, station.SizeDb ?? 0, 0.1);
    }

    [Fact]
    public void AtTwoStationsOnAFixedPathTheCausesCannotBeToldApart()
    {
        var causes = Found(
            Usual with
            {
                StationCount = 2,
                TrackScatter = 0.001,
                PlantedDb = row => -3 * Math.Log2(row.DistanceM),
            },
            seed: 1
        );

        Assert.All(causes, cause => Assert.Equal(Blame.Shared, cause.Finding));
        Assert.Contains("station", causes.Single(cause => cause.Cause == Cause.Distance).Rivals);
    }

    private static List<CauseOfError> Found(Season season, int seed) =>
        season.Judge(seed, new CauseEvidences()).Rows<CauseOfError>().FindAll(row => row.IsFound);
}
