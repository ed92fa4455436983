using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Selection;

namespace NoiseValidation.Tests.Statistics;

/// <summary>Thirty flights of two types pass three near stations, and the first three also pass a far one.</summary>
public class StrayTests
{
    [Theory]
    [InlineData("one event", 1)]
    [InlineData("one event at the far station", 1)]
    [InlineData("a whole flight", 0)]
    [InlineData("the far station", 0)]
    [InlineData("a near station", 0)]
    [InlineData("a rare type", 0)]
    [InlineData("a rare type at one station", 0)]
    public void AnErrorThatOthersShareIsNoStray(string planted, int strays)
    {
        bool IsOff(Match pass) =>
            planted switch
            {
                "one event" => pass is { FlightNumber: 7, Station: "B" },
                "one event at the far station" => pass is { FlightNumber: 1, Station: "far" },
                "a whole flight" => pass.FlightNumber == 7,
                "the far station" => pass.Station == "far",
                "a near station" => pass.Station == "B",
                "a rare type" => pass.Type == "rare",
                _ => pass is { Type: "rare", Station: "C" },
            };

        var found = Strays.Among(Events(seed: 1, scatterDb: 1, pass => IsOff(pass) ? -12 : 0)).ToList();

        Assert.Equal(strays, found.Count);
        Assert.All(found, stray => Assert.True(IsOff(stray.Pass)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ANormalScatterHasNone(double scatterDb) =>
        Assert.Empty(Enumerable.Range(0, 100).SelectMany(seed => Strays.Among(Events(seed, scatterDb, _ => 0))));

    private static List<EventError> Events(int seed, double scatterDb, Func<Match, double> plantedDb)
    {
        var random = new Random(seed);
        (string Name, double DistanceM)[] stations = [("A", 300), ("B", 300), ("C", 700), ("far", 1400)];
        var passes =
            from flight in Enumerable.Range(0, 30)
            from station in stations
            where station.Name != "far" || flight < 3
            select new Match
            {
                FlightNumber = flight,
                Station = station.Name,
                Type = flight >= 26 ? "rare" : "common",
                ClosestTime = 0,
                HeardTime = 0,
                DistanceM = station.DistanceM,
                ElevationDeg = 60,
                HeightM = 250,
            };
        return
        [
            .. passes.Select(pass => new EventError(
                pass,
                Operation.Arrival,
                Normal.Sample(random, -3, scatterDb) + plantedDb(pass)
            )),
        ];
    }
}
