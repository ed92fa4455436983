using MathNet.Numerics.Distributions;

namespace NoiseValidation.Simulation;

/// <summary>A steady tone of the airframe.</summary>
/// <param name="LevelDb">Relative to all the broadband noise.</param>
internal readonly record struct SteadyTone(double Hz, double LevelDb);

/// <summary>All that a simulated clip holds besides the engines. By default that is nothing.</summary>
internal sealed record SimulatedSetting
{
    public int RateHz { get; init; } = SimulatedAudio.RateHz;
    public IReadOnlyList<SteadyTone> Airframe { get; init; } = [];

    /// <summary>The frequency of a machine beside the microphone; 0 for none.</summary>
    public double HumHz { get; init; }

    /// <summary>The microphone's height over ground that reflects; 0 for no reflection.</summary>
    public double MicrophoneM { get; init; }

    /// <summary>The amplitude of the wind's buffeting, where full scale is 1.</summary>
    public double Wind { get; init; }

    /// <summary>Where the recorder clips, on the same scale.</summary>
    public double ClipsAt { get; init; } = double.PositiveInfinity;

    /// <summary>The standard deviation by which turbulence makes each line's level flutter.</summary>
    public double FlutterDb { get; init; }

    /// <summary>A microphone by an approach path, on a day with some weather.</summary>
    /// <param name="loudest">The sound's amplitude at its loudest.</param>
    /// <param name="hasAirbusTones">
    /// Whether the airframe has the nose gear's and the cavities' tones. A third of the others have one somewhere.
    /// </param>
    public static SimulatedSetting OfLanding(int rateHz, double loudest, bool hasAirbusTones, Random random)
    {
        double Between(double low, double high) => ContinuousUniform.Sample(random, low, high);

        SteadyTone Tone(double fromHz, double toHz)
        {
            double hz = Between(fromHz, toHz);
            return new(hz, Between(6, 18) + SimulatedAudio.NoiseInBandDb(hz, rateHz));
        }

        SteadyTone[] other = random.Next(3) == 0 ? [Tone(400, 2400)] : [];
        return new()
        {
            RateHz = rateHz,
            Airframe = hasAirbusTones ? [Tone(1650, 1780), Tone(500, 600)] : other,
            HumHz = random.Next(5) == 0 ? Between(500, 3000) : 0,
            MicrophoneM = random.Next(2) == 0 ? 1.2 : Between(4, 10),
            Wind = random.Next(3) == 0 ? loudest * Between(0.2, 1.5) : 0,
            ClipsAt = random.Next(4) == 0 ? loudest * Between(1.5, 3) : double.PositiveInfinity,
            FlutterDb = 3,
        };
    }
}
