using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Estimated;

/// <summary>A stretch of a track, over which its thrust is taken as one.</summary>
/// <param name="Excess">Thrust less drag, as a share of the weight: what the climb and the acceleration take.</param>
/// <param name="Gradient">The climb's part of that.</param>
/// <param name="LoadFactor">The lift as a share of the weight, which a turn raises.</param>
/// <param name="AirDistanceM">How far it goes through the air.</param>
/// <param name="GapS">The time between its fixes; null where the track does not show it.</param>
internal sealed record Leg(
    Period Period,
    double HeightM,
    double CasKt,
    double Excess,
    double Gradient,
    double LoadFactor,
    double AirDistanceM,
    double? GapS
)
{
    /// <summary>A smoothed track's errors are independent over about this time, so no leg is shorter.</summary>
    private const double ShortestS = 6;

    /// <summary>
    /// The ground hears a higher aircraft for longer, so a leg lasts a second for so many metres of height.
    /// </summary>
    private const double MetresPerS = 200;

    /// <summary>Between fixes that lie further apart, the track tells nothing of the thrust.</summary>
    private const double LongestGapS = 45;

    /// <summary>Only this much of a flight, from the runway outwards, is estimated.</summary>
    private const double LongestFlightS = 900;

    /// <summary>Lower down, the runway and its cushion of air carry some of the weight.</summary>
    private const double LowestM = 15;

    public double Time => (Period.Start + Period.End) / 2;

    public double HeightFt => HeightM / Units.MetresPerFoot;

    public double AirspeedMps => AirDistanceM / Period.DurationS;

    public bool IsSeen => GapS is not null;

    /// <summary>Cuts a track into legs, which start and end at its fixes where it has them.</summary>
    /// <returns>At least two, in order of time.</returns>
    public static List<Leg> Of(FlownTrack track, Performance performance)
    {
        var path = track.Path;
        double start = track.IsArrival ? Math.Max(path.StartTime, path.EndTime - LongestFlightS) : path.StartTime;
        double end = Math.Min(path.EndTime, start + LongestFlightS);
        double[] fixes = track.Flight.FixTimes;

        // No leg is partly in the air and partly on the runway, so that all that is seen of the flight is used.
        double[] flying = Array.FindAll(fixes, time => IsFlying(time, track));
        double[] stops = flying.Length > 0 ? [flying[0], flying[^1], end] : [end];
        List<Leg> legs = [];
        for (double from = start; from < end; from = legs[^1].Period.End)
        {
            double soonest = from + Math.Max(ShortestS, track.HeightM(from) / MetresPerS);
            int next = Interpolation.CountUpTo(fixes, soonest - 0.001);
            bool hasFixSoon = next < fixes.Length && next > 0 && fixes[next] - fixes[next - 1] <= LongestGapS;
            double to = hasFixSoon ? fixes[next] : soonest;
            double stop = Math.Min(end, stops.Where(time => time > from).Min());
            legs.Add(Over(new(from, to > stop - ShortestS / 2 ? stop : to), track, performance));
        }

        return legs.Count > 1
            ? legs
            :
            [
                Over(new(start, (start + end) / 2), track, performance),
                Over(new((start + end) / 2, end), track, performance),
            ];
    }

    /// <summary>
    /// Newton's law along the way through the air. The acceleration is that over the ground, so a wind that changes
    /// with height needs no term of its own.
    /// </summary>
    private static Leg Over(Period period, FlownTrack track, Performance performance)
    {
        var path = track.Path;
        double middle = (period.Start + period.End) / 2;
        var wind = track.WindAt(middle);
        Point3 ThroughAir(double time) =>
            path.VelocityAt(Math.Clamp(time, path.StartTime + 0.5, path.EndTime - 0.5)) - wind;
        var first = ThroughAir(period.Start);
        var last = ThroughAir(period.End);
        double airspeedMps = Math.Max(1, (first.Length + 4 * ThroughAir(middle).Length + last.Length) / 6);
        double airDistanceM = airspeedMps * period.DurationS;

        double gradient = (path.PositionAt(period.End).Z - path.PositionAt(period.Start).Z) / airDistanceM;
        double speedingUp = (last.Dot(last) - first.Dot(first)) / (2 * Units.Gravity * airDistanceM);
        double turnRad = Math.Atan2(first.Cross(last), first.X * last.X + first.Y * last.Y);
        double bankRad = Banking.Angle(airspeedMps, turnRad / period.DurationS);
        double heightM = track.HeightM(middle);
        return new(
            period,
            heightM,
            performance.CalibratedAirspeedKt(airspeedMps / Units.MpsPerKnot, heightM / Units.MetresPerFoot),
            Excess: gradient + speedingUp,
            gradient,
            LoadFactor: Math.Sqrt(Math.Max(0, 1 - gradient * gradient)) / Math.Cos(bankRad),
            airDistanceM,
            GapOf(period, track)
        );
    }

    private static bool IsFlying(double time, FlownTrack track) =>
        track.Path.CoverageAt(time) == Coverage.Observed && track.HeightM(time) >= LowestM;

    private static double? GapOf(Period period, FlownTrack track)
    {
        double[] fixes = track.Flight.FixTimes;
        int first = Interpolation.CountUpTo(fixes, period.Start) - 1;
        int last = Interpolation.CountUpTo(fixes, period.End - 0.001);

        if (
            first < 0
            || last >= fixes.Length
            || last <= first
            || !IsFlying(period.Start, track)
            || !IsFlying(period.End, track)
        )
        {
            return null;
        }

        double gapS = Enumerable.Range(first, last - first).Max(i => fixes[i + 1] - fixes[i]);
        return gapS <= LongestGapS ? gapS : null;
    }
}
