using System.Runtime.CompilerServices;

namespace NoiseValidation.Acoustics.Propagation;

/// <summary>The straight path in still air from a moving aircraft to a microphone.</summary>
internal readonly record struct SoundPath(Trajectory Aircraft, Point3 Microphone, double SpeedOfSoundMps)
{
    /// <summary>The speed of sound at the period's temperature, or the standard one where that is unknown.</summary>
    public static double SpeedOfSoundIn(WeatherPeriod? weather) =>
        StandardAtmosphere.SpeedOfSound(weather?.TemperatureC ?? StandardAtmosphere.TemperatureC);

    /// <summary>The vector from the microphone to the aircraft.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 LineOfSight(double emissionTime) => Aircraft.PositionAt(emissionTime) - Microphone;

    public double HeardAt(double emissionTime) => emissionTime + LineOfSight(emissionTime).Length / SpeedOfSoundMps;

    /// <summary>The inverse of <see cref="HeardAt"/>, by Newton's method.</summary>
    public double EmittedAt(double heardTime)
    {
        const int mostRounds = 20;
        const double toleranceS = 1e-4;

        // A faulty track can approach at the speed of sound, where the slope would vanish.
        const double leastSlope = 0.2;

        double time = heardTime;
        for (int round = 0; round < mostRounds; round++)
        {
            var sight = LineOfSight(time);
            double missS = time + sight.Length / SpeedOfSoundMps - heardTime;
            if (Math.Abs(missS) < toleranceS)
            {
                break;
            }

            double recedingMps = sight.Dot(Aircraft.VelocityAt(time)) / Math.Max(sight.Length, 1);
            time -= missS / Math.Max(leastSlope, 1 + recedingMps / SpeedOfSoundMps);
        }

        return time;
    }
}
