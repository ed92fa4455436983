using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Tests.Events;

namespace NoiseValidation.Tests.Statistics;

/// <summary>The checks of a monitor must not blame it for what it cannot help.</summary>
public class MonitorCheckTests
{
    private static readonly PassRow Heard = new()
    {
        Station = "A",
        Type = "B738",
        Status = MatchStatus.Matched,
        HeardTime = 1000,
        EventTime = 1001,
        SelDb = 85,
        DistanceM = 500,
        ElevationDeg = 60,
    };

    private static readonly PassRow Unheard = Heard with
    {
        Status = MatchStatus.NoEvent,
        EventTime = null,
        SelDb = null,
    };

    private static DayFacts DayWithList(params PassRow[] passes) =>
        Findings.Day([]) with
        {
            Passes = passes,
            Events = [new() { Station = "A", Time = 1001 }],
        };

    private static StationCheck CheckOf(params DayFacts[] days) => Findings.Of(days).Rows<StationCheck>().Single();

    [Fact]
    public void ADayThatAVendorsListLacksIsNotADayOfMissedPasses()
    {
        var outage = Findings.Day([], daysLater: 1) with { Passes = [Unheard, Unheard, Unheard] };

        var station = CheckOf(DayWithList(Heard), outage);

        Assert.Equal((100, 0, ""), (station.CapturedPct, station.MissedPct, station.Warnings));
    }

    [Fact]
    public void APassWithoutAnEventIsMissedWhileTheListRuns() =>
        Assert.Equal(50, CheckOf(DayWithList(Heard, Unheard with { HeardTime = 1600 })).CapturedPct);

    [Fact]
    public void ADayOfLevelsWithoutAnEventIsADayOfMissedPasses()
    {
        var deaf = Findings.Day([]) with { Passes = [Unheard], Recorded = [new("A", new(0, 2000))] };

        Assert.Equal(0, CheckOf(deaf).CapturedPct);
    }

    [Fact]
    public void AnotherTypeIsNotOtherSound()
    {
        var day = DayWithList(Heard, Heard with { Flags = [EventFlag.OtherType] });

        var station = CheckOf(day with { Events = [.. day.Events.Select(heard => heard with { BackgroundDb = 40 })] });

        Assert.Equal(0, station.ContaminatedPct);
        Assert.DoesNotContain("other sound", station.Warnings);
    }

    [Fact]
    public void APassThatCannotBeGivenAVendorsEventCannotMissOne()
    {
        Flight[] flights = [Scene.Level(1000, 400), Scene.Level(1600, 400, asideM: 2200, number: 2)];
        var listed = new NoiseEvent
        {
            Station = "A",
            Time = 1001,
            SelDb = 85,
            Source = default,
        };
        var matches = CorrelationTests.Correlate(flights, listed);

        var passes = matches.Select(match =>
            Heard with
            {
                Status = match.Status,
                HeardTime = match.HeardTime,
                DistanceM = match.DistanceM,
            }
        );

        Assert.Equal(100, CheckOf(DayWithList([.. passes])).CapturedPct);
    }
}
