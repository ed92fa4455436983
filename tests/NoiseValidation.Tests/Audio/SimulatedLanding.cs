using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

/// <summary>
/// A landing of some type, height and weather. Half are a monitor's clips with a track, and half a recorder's without.
/// </summary>
internal sealed class SimulatedLanding
{
    private const double LoudestDb = -22;
    private static readonly string[] Types = ["B738", "A320", "A20N", "B77W", "E75L", "B789", "B38M"];

    private readonly SoundPath sound;
    private readonly double heightM;
    private readonly double closestS;
    private readonly Random random;

    public SimulatedLanding(int seed)
    {
        random = new(seed);
        IsTracked = seed % 2 == 0;
        Type = Types[seed % Types.Length];
        N1Pct = 42 + 24 * random.NextDouble();
        heightM = IsTracked ? 120 + 400 * random.NextDouble() : 50 + 150 * random.NextDouble();
        closestS = IsTracked ? 18 : 7 + 3 * random.NextDouble();
        double speedMps = 64 + 14 * random.NextDouble();
        var path = new Trajectory(
            closestS - 200,
            [.. Enumerable.Range(-200, 401).Select(second => new Point3(speedMps * second, 0, heightM))],
            new Coverage[401]
        );
        sound = new(path, default, 340.3);

        var table = BuiltInEngines.With([], []);
        var engines = table.PossibleFor(new() { Flight = "", Type = Type })[..1];
        int rateHz = IsTracked || seed % 4 == 1 ? 8000 : 16_000;
        Query = new(Operation.Arrival, engines, table.AirframeTonesOf(Type, engines));
        Fan = SimulatedFan.Landing(engines[0], N1Pct, closestS, rateHz, random);
        Setting = SimulatedSetting.OfLanding(
            rateHz,
            Math.Sqrt(Decibels.ToEnergy(LoudestDb)),
            hasAirbusTones: Type[0] == 'A',
            random
        );
    }

    public string Type { get; }
    public bool IsTracked { get; }
    public double N1Pct { get; }
    public FanQuery Query { get; set; }
    public SimulatedFan Fan { get; set; }
    public SimulatedSetting Setting { get; set; }

    /// <summary>
    /// Whether the tone or its second harmonic stands 6 dB over the noise in 12 Hz abeam, for each engine, within the
    /// band.
    /// </summary>
    public bool IsAudible =>
        Fan
            .Lines.Take(2)
            .Any(line =>
            {
                double hz = line.Order * Fan.Engine.ToneHz(N1Pct) / Fan.Engine.Blades;
                return hz < 0.4 * Setting.RateHz
                    && line.LevelDb - 3 - SimulatedAudio.NoiseInBandDb(hz, Setting.RateHz) >= 6;
            });

    /// <param name="gain">Multiplies every sample, as a recorder's volume does.</param>
    public FanToneResult Hear(float gain = 1)
    {
        double durationS = IsTracked ? 36 : 15;
        double clockOffsetS = IsTracked ? 6 * random.NextDouble() - 3 : 0;
        double LevelAt(double time) =>
            LoudestDb - 20 * Math.Log10(sound.LineOfSight(sound.EmittedAt(time)).Length / heightM);

        float[] samples = SimulatedAudio.Render(sound, Fan, -clockOffsetS, durationS, LevelAt, random, Setting);
        var audio = new AudioSignal(Array.ConvertAll(samples, sample => gain * sample), Setting.RateHz, [], []);
        IDopplerModel model = IsTracked
            ? new TrackedPass(sound.Aircraft, default, closestS, weather: null, clipStart: 0)
            : new StraightPass(
                new AudioLevels(audio, new(0, durationS)),
                Operation.Arrival,
                heightM: null,
                speedMps: null
            );
        return FanToneFinder.Find(audio, model, Query);
    }
}

/// <summary>How the finder does on some landings, in per cent.</summary>
/// <param name="AnsweredPct">Of the audible tones.</param>
/// <param name="WithinTwoSdPct">Of the answers.</param>
/// <param name="OtherLinePct">Of the answers: those over 10 % off, which no throttle explains.</param>
internal sealed record LandingScore(int Answers, double AnsweredPct, double WithinTwoSdPct, double OtherLinePct)
{
    /// <summary>For each landing in turn; null where it is declined.</summary>
    public required IReadOnlyList<double?> HeardN1Pct { get; init; }

    /// <inheritdoc cref="SimulatedLanding.Hear"/>
    public static LandingScore Of(int firstSeed, int count, float gain = 1)
    {
        var heard = Enumerable
            .Range(firstSeed, count)
            .AsParallel()
            .AsOrdered()
            .Select(seed => Outcome.Of(new SimulatedLanding(seed), gain))
            .ToList();
        var answers = heard.FindAll(each => each.Error is not null);
        return new(
            answers.Count,
            AnsweredPct: 100.0 * answers.Count(each => each.IsAudible) / heard.Count(each => each.IsAudible),
            WithinTwoSdPct: 100.0 * answers.Count(each => each.Error <= 2 * each.Sd) / answers.Count,
            OtherLinePct: 100.0 * answers.Count(each => each.Error > 0.1) / answers.Count
        )
        {
            HeardN1Pct = heard.ConvertAll(each => each.N1Pct),
        };
    }

    /// <param name="Error">As a share of the true N1, as is the standard deviation.</param>
    private sealed record Outcome(bool IsAudible, double? N1Pct, double? Error, double? Sd)
    {
        public static Outcome Of(SimulatedLanding landing, float gain)
        {
            var found = landing.Hear(gain);
            return new(
                landing.IsAudible,
                found.N1Pct,
                found.N1Pct is { } n1 ? Math.Abs(n1 / landing.N1Pct - 1) : null,
                found.N1SdPct / landing.N1Pct
            );
        }
    }
}
