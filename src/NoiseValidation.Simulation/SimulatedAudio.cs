using MathNet.Numerics.Distributions;
using NAudio.Wave;
using NoiseValidation.Acoustics.Propagation;

namespace NoiseValidation.Simulation;

/// <summary>
/// A clip of a flyover: broadband noise and the aircraft's lines, heard through the moving path and the ground.
/// </summary>
internal static class SimulatedAudio
{
    /// <summary>A monitor's.</summary>
    public const int RateHz = 8000;

    /// <summary>Frequencies and levels hold over this many samples.</summary>
    private const int Block = 40;

    /// <summary>
    /// The broadband noise keeps this share of its last sample, so that it is strongest at low frequencies.
    /// </summary>
    private const double RumbleMemory = 0.6;

    /// <summary>The width of the uniform draws that gives that noise a variance of 1.</summary>
    private const double RumbleDrive = 2.77;

    private const double HumAmplitude = 0.004;

    /// <summary>
    /// The highest frequency, in radians a sample. A recorder filters out what lies near or over its Nyquist frequency.
    /// </summary>
    private const double HighestStep = 0.96 * Math.PI;

    private const double FlutterS = 0.3;

    /// <summary>The share of the pressure that grass reflects.</summary>
    private const double Reflection = 0.6;

    /// <summary>The noise's level in the 12 Hz that a tone has to stand out from, relative to all of it.</summary>
    public static double NoiseInBandDb(double hz, int rateHz)
    {
        const double bandHz = 12;
        double squared = RumbleMemory * RumbleMemory;
        double shape =
            (1 - squared) / (1 + squared - 2 * RumbleMemory * Math.Cos(Math.Min(Math.PI, 2 * Math.PI * hz / rateHz)));
        return Decibels.FromEnergy(2 * bandHz / rateHz * shape);
    }

    /// <param name="start">By the radar's clock.</param>
    /// <param name="levelAt">The level in dB of full scale, by the time it is heard.</param>
    public static float[] Render(
        SoundPath sound,
        SimulatedFan fan,
        double start,
        double durationS,
        Func<double, double> levelAt,
        Random random,
        SimulatedSetting? setting = null
    )
    {
        setting ??= new();
        float[] direct = new float[(int)(durationS * setting.RateHz) / Block * Block];
        double[] echoDelays = new double[direct.Length / Block];
        var voices = Voices(fan, setting, random);
        double flutterMemory = Math.Exp(-Block / (FlutterS * setting.RateHz));
        double flutterDriveDb = setting.FlutterDb * Math.Sqrt(12 * (1 - flutterMemory * flutterMemory));
        double emitted = sound.EmittedAt(start);
        double rumble = 0;
        for (int first = 0; first < direct.Length; first += Block)
        {
            double heard = start + (double)(first + Block) / setting.RateHz;
            double next = sound.EmittedAt(heard);
            double amplitude = Math.Sqrt(Decibels.ToEnergy(levelAt(heard)));
            var sight = sound.LineOfSight(next);
            double ahead = -sight.Dot(sound.Aircraft.VelocityAt(next).GroundDirection) / sight.Length;
            double shaftHz = fan.Engine.ToneHz(fan.N1At(next)) / fan.Engine.Blades;
            echoDelays[first / Block] =
                2 * setting.MicrophoneM * Math.Max(0, sight.Z) / sight.Length / sound.SpeedOfSoundMps * setting.RateHz;

            var block = direct.AsSpan(first, Block);
            for (int i = 0; i < Block; i++)
            {
                rumble = RumbleMemory * rumble + RumbleDrive * (random.NextDouble() - 0.5);
                block[i] = (float)(amplitude * rumble);
            }

            foreach (var voice in voices)
            {
                double step = 2 * Math.PI * (voice.Order * shaftHz + voice.SteadyHz) * (next - emitted) / Block;
                if (step < HighestStep)
                {
                    voice.FlutterDb = flutterMemory * voice.FlutterDb + flutterDriveDb * (random.NextDouble() - 0.5);
                    AddSine(
                        block,
                        amplitude
                            * Math.Sqrt(
                                2 * Decibels.ToEnergy(voice.LevelDb + voice.ForwardDb * ahead + voice.FlutterDb)
                            ),
                        voice.Phase,
                        step
                    );
                    voice.Phase = (voice.Phase + Block * step) % (2 * Math.PI);
                }
            }

            emitted = next;
        }

        return Recorded(setting.MicrophoneM > 0 ? WithEcho(direct, echoDelays) : direct, setting, random);
    }

    /// <summary>Two engines share each line's energy.</summary>
    private static List<Voice> Voices(SimulatedFan fan, SimulatedSetting setting, Random random)
    {
        double[] speeds = fan.Split > 0 ? [1 - fan.Split / 2, 1 + fan.Split / 2] : [1];
        var ofEngines = speeds.SelectMany(
            _ => fan.Lines,
            (speed, line) =>
                new Voice(
                    speed * line.Order,
                    SteadyHz: 0,
                    line.LevelDb - Decibels.FromEnergy(speeds.Length),
                    line.ForwardDb
                )
        );
        List<Voice> voices =
        [
            .. ofEngines,
            .. setting.Airframe.Select(tone => new Voice(Order: 0, tone.Hz, tone.LevelDb, ForwardDb: 2)),
        ];
        voices.ForEach(voice => voice.Phase = 2 * Math.PI * random.NextDouble());
        return voices;
    }

    /// <summary>
    /// The reflection comes later as the aircraft rises, which sweeps fringes through the spectrum. The energy stays as
    /// it was.
    /// </summary>
    private static float[] WithEcho(float[] direct, double[] delays)
    {
        double gain = 1 / Math.Sqrt(1 + Reflection * Reflection);
        float[] both = new float[direct.Length];
        for (int i = 0; i < both.Length; i++)
        {
            double delay = Interpolation.Between(
                delays[Math.Max(0, i / Block - 1)],
                delays[i / Block],
                (double)(i % Block) / Block
            );
            double position = Math.Clamp(i - delay, 0, direct.Length - 2);
            double echo = Interpolation.Between(
                direct[(int)position],
                direct[(int)position + 1],
                position - (int)position
            );
            both[i] = (float)(gain * (direct[i] + Reflection * echo));
        }

        return both;
    }

    /// <summary>
    /// The samples with what the microphone adds: a hum, gusts of wind under some 50 Hz, and clipping.
    /// </summary>
    private static float[] Recorded(float[] samples, SimulatedSetting setting, Random random)
    {
        const double gustS = 1.5;
        double memory = Math.Exp(-2 * Math.PI * 50 / setting.RateHz);
        double drive = Math.Sqrt(12 * (1 - memory * memory));
        double[] gusts =
        [
            .. LogNormal.Samples(random, 0, 0.6).Take((int)(samples.Length / gustS / setting.RateHz) + 2),
        ];
        double buffeting = 0;
        double smoothed = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double sample =
                samples[i]
                + (setting.HumHz > 0 ? HumAmplitude * Math.Sin(2 * Math.PI * setting.HumHz * i / setting.RateHz) : 0);
            if (setting.Wind > 0)
            {
                double position = i / gustS / setting.RateHz;
                buffeting = memory * buffeting + drive * (random.NextDouble() - 0.5);
                smoothed = Interpolation.Between(buffeting, smoothed, memory);
                sample +=
                    setting.Wind
                    * smoothed
                    * Interpolation.Between(gusts[(int)position], gusts[(int)position + 1], position % 1);
            }

            samples[i] = (float)Math.Clamp(sample, -setting.ClipsAt, setting.ClipsAt);
        }

        return samples;
    }

    /// <summary>
    /// Adds a sine by sin(x + step) = 2 cos(step) sin(x) - sin(x - step), which needs no sine for each sample.
    /// </summary>
    private static void AddSine(Span<float> block, double peak, double phase, double step)
    {
        double now = peak * Math.Sin(phase);
        double before = peak * Math.Sin(phase - step);
        double turn = 2 * Math.Cos(step);
        for (int i = 0; i < block.Length; i++)
        {
            block[i] += (float)now;
            (now, before) = (turn * now - before, now);
        }
    }

    public static byte[] ToWav(float[] samples)
    {
        using var bytes = new MemoryStream();
        using (var writer = new WaveFileWriter(bytes, new(RateHz, 16, 1)))
        {
            writer.Write(
                System.Runtime.InteropServices.MemoryMarshal.AsBytes<short>(
                    Array.ConvertAll(samples, sample => (short)Math.Clamp(sample * 32_768, -32_768, 32_767))
                )
            );
        }

        return bytes.ToArray();
    }

    /// <summary>One sine, which follows the shaft or holds still.</summary>
    private sealed record Voice(double Order, double SteadyHz, double LevelDb, double ForwardDb)
    {
        public double Phase { get; set; }
        public double FlutterDb { get; set; }
    }
}
