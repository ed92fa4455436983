using NoiseValidation.Analysis.Correlation.Clocks;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Events;

[TakesLong]
public class ClockSearchTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, ClockDay> Traffic = new()
    {
        ["usual"] = new(),
        ["sparse"] = new()
        {
            Flights = 12,
            SpacingS = 600,
            SlackS = 3000,
        },
        ["dense"] = new()
        {
            Flights = 300,
            SpacingS = 45,
            SlackS = 30,
        },
        ["nearly regular"] = new() { SpacingS = 87, SlackS = 6 },
        ["regular"] = new() { SpacingS = 90, SlackS = 0 },
        ["regular with an outage"] = new()
        {
            SpacingS = 60,
            SlackS = 0,
            Outage = new(0.3, 0.7),
        },
        ["vague times"] = new() { ScatterS = 6 },
        ["hears few"] = new() { HeardShare = 0.2, OtherEvents = 1 },
        ["hears only a road"] = new() { HeardShare = 0, OtherEvents = 1 },
        ["few tracked"] = new() { Flights = 400, TrackedShare = 0.05 },
    };

    public static TheoryData<string> Kinds => [.. Traffic.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATrueClockIsHardlyEverNamed(string traffic)
    {
        const int days = 200;
        int named = Enumerable
            .Range(0, days)
            .Sum(seed => Traffic[traffic].Faults(seed).Values.Count(faults => faults.Count > 0));

        output.WriteLine($"{traffic}: {named} of {3 * days} true clocks named");
        Assert.InRange(named, 0, 1);
    }

    [Theory]
    [InlineData("usual", -12)]
    [InlineData("usual", 20)]
    [InlineData("usual", -40)]
    [InlineData("usual", 437)]
    [InlineData("usual", -3600)]
    [InlineData("usual", 7245)]
    [InlineData("usual", 19_800)]
    [InlineData("sparse", 75)]
    [InlineData("sparse", 7200)]
    [InlineData("dense", 60)]
    [InlineData("nearly regular", 90)]
    [InlineData("regular", 90)]
    [InlineData("regular", -180)]
    [InlineData("few tracked", 120)]
    public void AWrongClockIsNamedWithItsOffset(string traffic, int offsetS)
    {
        const int days = 20;
        var found = Enumerable.Range(0, days).Select((Traffic[traffic] with { OffsetS = offsetS }).Faults).ToList();

        // The events come a second after the closest approach.
        int right = found.Count(faults =>
            faults["A"] is [var fault] && Math.Abs(fault.OffsetS - offsetS - 1) <= 3 && fault.Suspect == Period.Always
        );
        output.WriteLine(
            $"{traffic}, {offsetS} s: {right} of {days} right, {found.Count(faults => faults["A"].Count > 0)} named"
        );
        Assert.InRange(right, 0.9 * days, days);
        Assert.All(found, faults => Assert.Empty(faults["B"].Concat(faults["C"])));
    }

    [Fact]
    public void RegularTrafficDoesNotMislead()
    {
        // Both 40 s and -50 s give nearly every pass an event.
        var found = Enumerable.Range(0, 20).Select((Traffic["regular"] with { OffsetS = 40 }).Faults).ToList();

        Assert.All(found, faults => Assert.InRange(Assert.Single(faults["A"]).OffsetS, 38, 44));
    }

    [Theory]
    [InlineData(0.7, 1)]
    [InlineData(0, 0.6)]
    [InlineData(0.4, 0.6)]
    public void AClockThatJumpsSpoilsOnlyItsPartOfTheDay(double from, double to)
    {
        var day = new ClockDay { OffsetS = 60, WrongDuring = new(from, to) };
        for (int seed = 0; seed < 20; seed++)
        {
            var passes = day.Passes(seed);
            var fault = Assert.Single(ClockCheck.Find(passes)["A"]);
            var byClock = passes["A"]
                .ToLookup(
                    pass => day.WrongDuring.Contains((double)pass.FlightNumber / day.Flights),
                    pass => fault.Suspect.Contains(pass.Time)
                );

            Assert.DoesNotContain(false, byClock[true]);
            Assert.InRange(byClock[false].Count(isSuspect => isSuspect), 0, 30);
        }
    }
}
