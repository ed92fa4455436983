using System.Runtime.CompilerServices;

namespace NoiseValidation.Domain.Flights;

/// <summary>How well a piece of path is known, from best to worst. The numbers are stored.</summary>
internal enum Coverage : byte
{
    Observed = 0,

    /// <summary>Filled in between the end of the track and the runway.</summary>
    Extended = 1,

    /// <summary>
    /// In a long gap or past the outer end. The straight line there keeps distances going and is not a path.
    /// </summary>
    Missing = 2,
}

/// <summary>A smoothed flight path, with one position each second.</summary>
internal sealed class Trajectory
{
    private readonly Point3[] positions;
    private readonly Coverage[] coverage;
    private readonly double[] distances;

    /// <param name="positions">At least two.</param>
    /// <param name="startDistanceM">
    /// The first position's distance from the start of roll, or from the threshold (negative before it).
    /// </param>
    public Trajectory(double startTime, Point3[] positions, Coverage[] coverage, double startDistanceM = 0)
    {
        StartTime = startTime;
        this.positions = positions;
        this.coverage = coverage;
        distances = new double[positions.Length];
        distances[0] = startDistanceM;
        for (int i = 1; i < positions.Length; i++)
        {
            distances[i] = distances[i - 1] + (positions[i] - positions[i - 1]).GroundLength;
        }
    }

    public double StartTime { get; }

    public double EndTime => StartTime + Count - 1;

    public Period Period => new(StartTime, EndTime);

    public int Count => positions.Length;

    public ReadOnlySpan<Point3> Positions => positions;

    public ReadOnlySpan<Coverage> Coverages => coverage;

    /// <summary>The samples' distances along the ground track, ascending.</summary>
    public ReadOnlySpan<double> Distances => distances;

    /// <summary>That of a flight whose positions are not known.</summary>
    public static Trajectory Unknown(double time) =>
        new(Math.Floor(time), new Point3[2], [Coverage.Missing, Coverage.Missing]);

    /// <summary>Beyond either end, the end's velocity holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 PositionAt(double time)
    {
        var (i, fraction) = Locate(time);
        return Point3.Between(positions[i], positions[i + 1], fraction);
    }

    /// <summary>The velocity in m/s, over the second around <paramref name="time"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 VelocityAt(double time) => PositionAt(time + 0.5) - PositionAt(time - 0.5);

    public double DistanceAt(double time)
    {
        var (i, fraction) = Locate(time);
        return Interpolation.Between(distances[i], distances[i + 1], fraction);
    }

    public double TimeAtDistance(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(distances, distanceM);
        return StartTime + i + fraction;
    }

    public Coverage CoverageAt(double time)
    {
        var (i, fraction) = Locate(time);
        return fraction is < 0 or > 1 ? Coverage.Missing : (Coverage)Math.Max((byte)coverage[i], (byte)coverage[i + 1]);
    }

    /// <summary>Whether any of its samples lies that near a point, measured over the ground.</summary>
    public bool ComesWithin(double distanceM, Point3 point)
    {
        // No sample can be near before the track has covered what this one is too far away. The slack is for rounding.
        const double slackM = 0.001;
        int i = 0;
        while (i < Count)
        {
            double tooFarM = (positions[i] - point).GroundLength - distanceM;
            if (tooFarM <= 0)
            {
                return true;
            }

            i = Math.Max(i + 1, Interpolation.CountUpTo(distances, distances[i] + tooFarM - slackM));
        }

        return false;
    }

    /// <summary>The samples from <paramref name="first"/> to <paramref name="last"/>, inclusive.</summary>
    public Trajectory Slice(int first, int last) =>
        new(StartTime + first, positions[first..(last + 1)], coverage[first..(last + 1)], distances[first]);

    /// <summary>
    /// The same path flown backwards, with times and distances negated. It turns an arrival into a departure.
    /// </summary>
    public Trajectory Reversed() => new(-EndTime, [.. positions.Reverse()], [.. coverage.Reverse()], -distances[^1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Index, double Fraction) Locate(double time)
    {
        double sinceS = time - StartTime;
        int index = Math.Clamp((int)sinceS, 0, Count - 2);
        return (index, sinceS - index);
    }
}
