using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Recorded;

/// <summary>How a recorder's clock stands to the track's.</summary>
/// <param name="AheadS">Null where the recorder has neither a speed nor a height to tell it by.</param>
/// <param name="Follows">False where it does not describe the track's flight at any offset that is tried.</param>
internal sealed record RecorderClock(double? AheadS, bool Follows)
{
    /// <summary>The clocks are taken to be no further apart than this.</summary>
    public const int MostOffsetS = 300;

    /// <summary>
    /// Changes over so many seconds are compared. They know nothing of an altitude's datum, and little of the wind.
    /// </summary>
    private const int ChangeS = 8;

    private const int FewestChanges = 6;

    /// <summary>
    /// The clock is moved only for this gain in twice the log-likelihood, which chance gives once in a thousand times.
    /// </summary>
    private const double LeastGain = 10.8;

    /// <summary>
    /// A position or an airspeed can lag by this much under one clock, so a smaller offset says nothing of it.
    /// </summary>
    private const int LatencyS = 3;

    /// <summary>Under this height above the runway the track may be filled in, and an airspeed means little.</summary>
    private const double LowestM = 15;

    // No wind or altimeter explains a larger difference, as a root mean square.
    private const double MostSpeedMisfitMps = 25;
    private const double MostHeightMisfitM = 150;

    public static RecorderClock Of(FlightRecording recording, FlownTrack track)
    {
        double[] times = [.. SeenTimes(track)];
        if (times.Length <= FewestChanges)
        {
            return new(AheadS: null, Follows: true);
        }

        var air = track.Day.Air;
        double CalibratedMps(double time)
        {
            var aloft = air.Above(track.HeightM(time));
            return track.AirDataAt(time).TrueKt
                * Units.MpsPerKnot
                * Math.Sqrt(aloft.PressureRatio / aloft.TemperatureRatio);
        }

        List<Channel> channels = [];
        if (recording.CasKt is { } speeds)
        {
            channels.Add(
                new(
                    speeds,
                    Units.MpsPerKnot,
                    times,
                    Array.ConvertAll(times, CalibratedMps),
                    MostSpeedMisfitMps,
                    hasDatum: true
                )
            );
        }

        if (recording.AltitudeM is { } heights)
        {
            channels.Add(
                new(
                    heights,
                    scale: 1,
                    times,
                    Array.ConvertAll(times, track.HeightM),
                    MostHeightMisfitM,
                    hasDatum: false
                )
            );
        }

        if (channels.Count == 0)
        {
            return new(AheadS: null, Follows: true);
        }

        double GainAt(int aheadS) => channels.Sum(channel => channel.Gain(aheadS));
        int best = Enumerable.Range(-MostOffsetS, 2 * MostOffsetS + 1).MaxBy(GainAt);
        int taken = Math.Abs(best) > LatencyS && GainAt(best) - Math.Max(0, GainAt(0)) > LeastGain ? best : 0;
        return new(taken, channels.TrueForAll(channel => channel.Follows(taken)));
    }

    private static IEnumerable<double> SeenTimes(FlownTrack track)
    {
        for (double time = track.Path.StartTime + 1; time < track.Path.EndTime; time += ChangeS)
        {
            if (track.Path.CoverageAt(time) == Coverage.Observed && track.HeightM(time) > LowestM)
            {
                yield return time;
            }
        }
    }

    /// <summary>One quantity, as it was recorded and as the track has it.</summary>
    /// <param name="scale">Turns the recorded unit into the track's.</param>
    /// <param name="times">Whole seconds apart.</param>
    /// <param name="hasDatum">Whether the two count from the same zero.</param>
    private sealed class Channel(
        TimeSeries recorded,
        double scale,
        double[] times,
        double[] tracked,
        double mostMisfit,
        bool hasDatum
    )
    {
        /// <summary>From the earliest second that any offset needs.</summary>
        private readonly double?[] eachSecond =
        [
            .. Enumerable
                .Range(-MostOffsetS, (int)Math.Round(times[^1] - times[0]) + 2 * MostOffsetS + 1)
                .Select(second => scale * FlightRecording.ValueOf(recorded, times[0] + second)),
        ];

        private readonly int[] seconds = Array.ConvertAll(times, time =>
            MostOffsetS + (int)Math.Round(time - times[0])
        );

        /// <summary>
        /// How much better the recorded changes foretell the track's than their mean does, as twice a log-likelihood.
        /// </summary>
        public double Gain(int aheadS)
        {
            int count = 0;
            double sum = 0;
            double squares = 0;
            double misses = 0;
            double? before = null;
            for (int i = 0; i < times.Length; i++)
            {
                double? now = RecordedAt(i, aheadS);
                if (now - before is { } recordedChange)
                {
                    double change = tracked[i] - tracked[i - 1];
                    count++;
                    sum += change;
                    squares += change * change;
                    misses += (change - recordedChange) * (change - recordedChange);
                }

                before = now;
            }

            const double leastSquares = 1e-6;
            return count < FewestChanges
                ? 0
                : count * Math.Log((squares - sum * sum / count + leastSquares) / (misses + leastSquares));
        }

        public bool Follows(int aheadS)
        {
            double[] differences =
            [
                .. Enumerable.Range(0, times.Length).Select(i => RecordedAt(i, aheadS) - tracked[i]).OfType<double>(),
            ];
            if (differences.Length == 0)
            {
                return true;
            }

            double datum = hasDatum ? 0 : differences.Average();
            return differences.Average(difference => Math.Pow(difference - datum, 2)) <= mostMisfit * mostMisfit;
        }

        private double? RecordedAt(int i, int aheadS) => eachSecond[seconds[i] + aheadS];
    }
}
