using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

/// <summary>Simulated landings, with all that real ones have besides the fan.</summary>
public class LandingSoundTests
{
    /// <summary>The bounds are those of the benchmark 'landings', less what a sample this small scatters by.</summary>
    [Fact]
    public void MostAudibleTonesAreAnsweredWithinTheirUncertainty()
    {
        var score = LandingScore.Of(firstSeed: 500, count: 42);

        Assert.InRange(score.AnsweredPct, 80, 100);
        Assert.InRange(score.WithinTwoSdPct, 88, 100);
        Assert.Equal(0, score.OtherLinePct);
    }

    /// <summary>Tracked landings in which several first ridges tie, and the choice decides whether there is an answer.</summary>
    [Theory]
    [InlineData(30_158)]
    [InlineData(30_192)]
    public void AnotherVolumeGivesTheSameAnswer(int seed)
    {
        var asRecorded = new SimulatedLanding(seed).Hear();

        var quieter = new SimulatedLanding(seed).Hear(gain: 0.99885f);

        Assert.Equal(asRecorded.Status, quieter.Status);
        Assert.Equal(TrackedPass.ClockOffsetS(asRecorded.Unknowns), TrackedPass.ClockOffsetS(quieter.Unknowns), 0.001);
    }

    [Theory]
    [InlineData(8, "nose gear")]
    [InlineData(2, "cavity")]
    public void AKnownAirframeToneAloneIsDeclinedByName(int seed, string tone)
    {
        var landing = new SimulatedLanding(seed);
        landing.Fan = landing.Fan with { Lines = [] };

        Assert.Contains(tone, landing.Hear().Status);
    }

    [Fact]
    public void ALineThatHoldsStillWhileTheTurbinesMoveIsNotTheFan()
    {
        var landing = Boeing(new(64, -12, 0), new(77, -14, 0));
        landing.Setting = new() { Airframe = [new(1210, -10)] };

        Assert.IsType<ToneDecline.SteadyLine>(landing.Hear().Decline);
    }

    [Fact]
    public void AFaintFanIsHeardBesideALouderAirframeToneWhichTimesThePass()
    {
        var landing = Boeing(new(24, -20, 0), new(48, -20, 0), new(64, -18, 0));
        var alone = landing.Hear();
        landing.Setting = new() { Airframe = [new(1500, -10)] };

        var found = landing.Hear();

        Assert.Equal(50, found.N1Pct ?? 0, 0.5);
        Assert.Equal(1500, Assert.Single(found.AirframeHz), 15.0);
        Assert.True(found.N1SdPct < alone.N1SdPct);
    }

    [Fact]
    public void AHarmonicBehindContinuesAFundamentalAhead()
    {
        var found = Boeing(new(24, -24, 14), new(48, -26, -14)).Hear();

        Assert.Equal([1, 2], found.Harmonics);
        Assert.Equal(50, found.N1Pct ?? 0, 2 * found.N1SdPct ?? 0);
    }

    [Fact]
    public void ShaftOrdersOnAnApproachAreNoComb()
    {
        var found = Boeing([
                new(24, -12, 0),
                new(48, -15, 0),
                new(72, -15, 0),
                .. Enumerable.Range(27, 12).Select(order => new ShaftLine(order, -20, 6)),
            ])
            .Hear();

        Assert.Null(found.Decline);
        Assert.False(found.HasComb);
        Assert.Equal(50, found.N1Pct ?? 0, 2 * found.N1SdPct ?? 0);
    }

    [Fact]
    public void WindClippingFringesAndAHumGiveNoAnswer() => Assert.All(Enumerable.Range(0, 6), seed =>
        {
            var landing = new SimulatedLanding(seed);
            landing.Fan = landing.Fan with { Lines = [] };
            landing.Setting = landing.Setting with
            {
                Airframe = [],
                Wind = 0.1,
                ClipsAt = 0.12,
                HumHz = 900,
                MicrophoneM = 1.2 + seed,
            };

            Assert.Null(landing.Hear().ToneHz);
        });

    [Fact]
    public void AnUnknownEngineHasAToneOnlyIfItsHarmonicsTellIt()
    {
        FanToneResult Unknown(params ShaftLine[] lines)
        {
            var landing = Boeing(lines);
            landing.Query = landing.Query with { Engines = [] };
            return landing.Hear();
        }

        var found = Unknown(new(24, -15, 0), new(48, -17, 0), new(72, -19, 0));

        Assert.Equal(24 * 5175 / 60.0 / 2, found.ToneHz ?? 0, 25.0);
        Assert.Null(found.N1Pct);
        Assert.Null(Unknown(new ShaftLine(24, -12, 0)).ToneHz);
    }

    [Theory]
    [InlineData("A320", "", "", "CFM56-5B V2500-A5")]
    [InlineData("A320", "BAW", "", "V2500-A5 CFM56-5B")]
    [InlineData("A320", "", "IAE", "V2500-A5")]
    [InlineData("A21N", "", "PW1133G-JM", "PW1100G")]
    [InlineData("A359", "", "Rolls-Royce Trent XWB-84", "Trent XWB")]
    [InlineData("B789", "BAW", "", "")]
    [InlineData("A339", "", "Trent 7000-72", "")]
    public void TheListTheAirlineOrTheTypeGivesTheEngines(string type, string airline, string listed, string expected)
    {
        var possible = BuiltInEngines
            .With([], [])
            .PossibleFor(
                new()
                {
                    Flight = "F",
                    Type = type,
                    Airline = airline,
                    Engine = listed,
                }
            );

        Assert.Equal(expected, string.Join(' ', possible.Select(engine => engine.Name)));
    }

    /// <summary>A tracked 737 in still air, whose throttle swings by 3 % about 50 % N1 at closest approach.</summary>
    private static SimulatedLanding Boeing(params ShaftLine[] lines)
    {
        var landing = new SimulatedLanding(seed: 0) { Setting = new() };
        landing.Fan = new(landing.Fan.Engine, time => 50 * (1 + 0.03 * Math.Sin((time - 18) / 2.5)), lines);
        return landing;
    }
}
