using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

public class FanToneTests
{
    private static readonly Engine Boeing = new("CFM56-7B", 24, 5175);
    private static readonly Engine Airbus = new("CFM56-5B", 36, 5000);
    private static readonly Engine V2500 = new("V2500-A5", 22, 5650);

    /// <summary>With the usual lines of a departure, its buzz-saw comb among them.</summary>
    private static SimulatedFan Departing(Engine engine, Func<double, double> n1) =>
        SimulatedFan.Usual(engine, n1, true, new(1));

    private static SimulatedFan Fan(double n1, params ShaftLine[] lines) => new(Boeing, _ => n1, lines);

    /// <summary>A pass at 400 m and 80 m/s, closest 20 s into the clip by the radar's clock.</summary>
    private static FanToneResult Hear(
        SimulatedFan fan,
        Engine? assumed = null,
        double clockOffset = 0,
        double humHz = 0,
        Operation operation = Operation.Departure,
        int seed = 1,
        bool tracked = true,
        Engine? orElse = null
    )
    {
        var sound = new SoundPath(Scene.Level(20, 400).Path, default, 340.3);
        float[] samples = SimulatedAudio.Render(
            sound,
            fan,
            -clockOffset,
            42,
            time => 25 - 20 * Math.Log10(sound.LineOfSight(sound.EmittedAt(time)).Length),
            new(seed),
            new() { HumHz = humHz }
        );
        var audio = new AudioSignal(samples, SimulatedAudio.RateHz, [], []);
        IDopplerModel model = tracked
            ? new TrackedPass(sound.Aircraft, default, 20, null, 0)
            : new StraightPass(new AudioLevels(audio, new(0, 42)), operation, null, null);
        return FanToneFinder.Find(
            audio,
            model,
            new(operation, [assumed ?? fan.Engine, .. new[] { orElse }.OfType<Engine>()], [])
        );
    }

    private static void AssertHeard(double n1, FanToneResult found, double tolerance = 0.3)
    {
        Assert.Null(found.Decline);
        Assert.Equal(n1, found.N1Pct ?? 0, tolerance);
    }

    [Fact]
    public void AnyFanSpeedAndClockOffsetAreRecovered()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            bool departure = seed % 3 > 0;
            double n1 = departure ? 72 + 30 * random.NextDouble() : 35 + 40 * random.NextDouble();
            double offset = 9.6 * random.NextDouble() - 4.8;
            var fan = SimulatedFan.Usual(seed % 2 == 0 ? Boeing : Airbus, _ => n1, departure, random);
            var operation = departure ? Operation.Departure : Operation.Arrival;
            var found = Hear(
                fan,
                clockOffset: offset,
                humHz: seed % 4 == 0 ? 1900 : 0,
                operation: operation,
                seed: seed
            );
            AssertHeard(n1, found);
            Assert.Equal(offset, TrackedPass.ClockOffsetS(found.Unknowns), 0.15);
        }
    }

    [Fact]
    public void WithoutATrackAStraightPassIsFitted() =>
        AssertHeard(88, Hear(Departing(Boeing, _ => 88), tracked: false), 0.5);

    [Theory]
    [InlineData(0)]
    [InlineData(1850)]
    public void NoiseAndAHumAreDeclined(double humHz) => Assert.All(Enumerable.Range(0, 4), seed =>
        {
            var found = Hear(Fan(88), humHz: humHz, seed: seed, tracked: seed % 2 == 0);
            Assert.IsType<ToneDecline.NoTone>(found.Decline);
            Assert.Null(found.N1Pct);
        });

    /// <summary>It stands 1 dB over the noise in 12 Hz.</summary>
    [Fact]
    public void AFaintToneWithoutHarmonicsIsHeardOnAnApproach()
    {
        const double n1 = 55;
        double noiseDb = SimulatedAudio.NoiseInBandDb(Boeing.ToneHz(n1), SimulatedAudio.RateHz);
        var fan = Fan(n1, new ShaftLine(Boeing.Blades, noiseDb + 1, 0));

        Assert.All(Enumerable.Range(0, 6), seed =>
            AssertHeard(n1, Hear(fan, operation: Operation.Arrival, seed: seed, tracked: seed % 2 == 0), 0.5)
        );
    }

    [Theory]
    [InlineData(23)]
    [InlineData(25)]
    [InlineData(20)]
    public void ALouderShaftOrderIsNotTakenForTheTone(int order)
    {
        var usual = Departing(Boeing, _ => 88);
        AssertHeard(88, Hear(usual with { Lines = [.. usual.Lines, new(order, -10, 6)] }));
    }

    [Fact]
    public void ALouderHarmonicIsNotTakenForTheTone() =>
        AssertHeard(38, Hear(Fan(38, new(24, -21, 0), new(48, -8, 0), new(72, -20, 0)), operation: Operation.Arrival));

    [Fact]
    public void TheCombShowsThatTheEngineIsAnother()
    {
        Assert.Equal(new ToneDecline.OtherEngine(36, 24), Hear(Departing(Airbus, _ => 84), assumed: Boeing).Decline);
        Assert.Equal(new ToneDecline.OtherEngine(22, 36), Hear(Departing(V2500, _ => 85), assumed: Airbus).Decline);
        Assert.Equal(
            "the engine is probably not the one assumed: the buzz-saw comb gives 22 blades, not 24",
            Hear(Departing(V2500, _ => 85), assumed: Boeing).Status
        );
    }

    [Fact]
    public void AmongATypesEnginesTheCombChooses()
    {
        var found = Hear(Departing(V2500, _ => 85), assumed: Airbus, orElse: V2500);

        AssertHeard(85, found);
        Assert.Equal((V2500, true), (found.Engine, found.SoundChoseEngine));
    }

    [Fact]
    public void AMovingThrottleGivesItsValueAtClosestApproach()
    {
        var cutBack = Departing(Boeing, time => 86 + 6 * Math.Clamp((12 - time) / 2, 0, 1));
        AssertHeard(86, Hear(cutBack, clockOffset: 2), 0.5);

        var ramp = Departing(Boeing, time => 88 - 0.15 * (time - 20));
        AssertHeard(88, Hear(ramp, clockOffset: -1), 0.5);
    }

    /// <summary>
    /// The search reaches a little under the plausible 65 %, so this tone is found, and then refused.
    /// </summary>
    [Fact]
    public void AFanSpeedJustOutsideThePlausibleIsDeclinedForThat() =>
        Assert.Equal(
            "the tone gives an N1 outside the 65 to 106 % that is plausible on departure",
            Hear(Fan(63.5, new ShaftLine(24, -12, 0))).Status
        );

    [Fact]
    public void TheHarmonicOfAFarTooSlowFanIsNotTakenForItsTone()
    {
        var found = Hear(Fan(45, new(24, -12, 0), new(48, -12, 0)));
        Assert.Equal(new ToneDecline.ImplausibleN1(Operation.Departure), found.Decline);
        Assert.Null(found.N1Pct);
    }

    [Fact]
    public void ClocksThatAreTooFarApartAreNamed() =>
        Assert.Equal(
            "the audio and radar clocks are more than 5 s apart",
            Hear(Departing(Boeing, _ => 88), clockOffset: 5.9).Status
        );
}
