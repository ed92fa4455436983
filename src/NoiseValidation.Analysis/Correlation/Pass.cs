using NoiseValidation.Acoustics.Propagation;

namespace NoiseValidation.Analysis.Correlation;

/// <summary>A flight's closest approach to a microphone.</summary>
/// <param name="Unseen">Why the track does not show the closest approach; null if it does.</param>
internal sealed record Pass(Flight Flight, SoundPath Sound, double ClosestTime, MatchStatus? Unseen)
{
    public double HeardTime { get; } = Sound.HeardAt(ClosestTime);

    public Point3 LineOfSight { get; } = Sound.LineOfSight(ClosestTime);

    /// <summary>
    /// Each time the flight comes within <paramref name="maxDistanceM"/>. To pass twice it must get twice as far away
    /// in between.
    /// </summary>
    public static IEnumerable<Pass> Find(
        Flight flight,
        Point3 microphone,
        double maxDistanceM,
        WeatherSeries weather
    ) =>
        flight.Path.ComesWithin(maxDistanceM, microphone)
            ? Minima(flight.Path.Positions, microphone, maxDistanceM)
                .ConvertAll(index => At(index, flight, microphone, weather))
            : [];

    /// <param name="index">Of the path's sample that is nearest the microphone.</param>
    private static Pass At(int index, Flight flight, Point3 microphone, WeatherSeries weather)
    {
        // Between the samples, the closest approach is where the line of sight is square to the velocity.
        var path = flight.Path;
        double time = path.StartTime + index;
        var velocity = path.VelocityAt(time);
        double pastS = (path.Positions[index] - microphone).Dot(velocity) / Math.Max(velocity.Dot(velocity), 1e-9);
        time -= Math.Clamp(pastS, -1, 1);

        double closestTime = Math.Clamp(time, path.StartTime, path.EndTime);
        var sound = new SoundPath(path, microphone, SoundPath.SpeedOfSoundIn(weather.At(closestTime)));
        return new(flight, sound, closestTime, WhyUnseen(path, time));
    }

    private static MatchStatus? WhyUnseen(Trajectory path, double time)
    {
        if (time <= path.StartTime || time >= path.EndTime)
        {
            return MatchStatus.TrackEnds;
        }

        return path.CoverageAt(time) == Coverage.Observed ? null : MatchStatus.TrackGap;
    }

    private static List<int> Minima(ReadOnlySpan<Point3> positions, Point3 microphone, double maxDistanceM)
    {
        // All distances here are squared.
        const double twiceAsFar = 4;
        List<int> minima = [];
        int nearest = -1;
        double least = double.PositiveInfinity;
        double most = 0;
        bool approaching = true;
        for (int i = 0; i < positions.Length; i++)
        {
            var sight = positions[i] - microphone;
            double squared = sight.Dot(sight);
            most = Math.Max(most, squared);
            if (approaching ? squared < least : squared < most / twiceAsFar)
            {
                approaching = true;
                least = squared;
                nearest = i;
            }

            if (approaching && (squared > twiceAsFar * least || i == positions.Length - 1))
            {
                if (least <= maxDistanceM * maxDistanceM)
                {
                    minima.Add(nearest);
                }

                approaching = false;
                most = squared;
            }
        }

        return minima;
    }
}
