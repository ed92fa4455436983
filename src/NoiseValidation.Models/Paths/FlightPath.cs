using System.Runtime.InteropServices;
using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Models.Paths;

/// <param name="Thrust">In the unit of the method's noise table.</param>
/// <param name="BankRad">Positive with the starboard wing up.</param>
internal readonly record struct PathNode(
    double Time,
    Point3 Position,
    double Thrust,
    Coverage Coverage,
    double BankRad = 0
)
{
    /// <summary>When the sound that leaves here reaches a microphone, on a straight path.</summary>
    public double HeardAt(Point3 microphone, double speedOfSoundMps) =>
        Time + (Position - microphone).Length / speedOfSoundMps;

    /// <summary>A step is known only as well as the worse of its ends.</summary>
    public Coverage CoverageUpTo(PathNode next) => Coverage > next.Coverage ? Coverage : next.Coverage;
}

/// <summary>A place along a flight.</summary>
/// <param name="Time">When the aircraft was there, in Unix seconds.</param>
/// <param name="DistanceM">How far along its track it is from the start of roll or the threshold.</param>
internal readonly record struct PathPlace(double Time, double DistanceM);

/// <summary>The thrust at a place, in the unit of the aircraft's noise table.</summary>
internal delegate double ThrustAt(PathPlace place);

/// <summary>
/// Where the source is and how hard it works. This is all that flight performance hands to a noise calculation.
/// </summary>
internal sealed class FlightPath(List<PathNode> nodes)
{
    public IReadOnlyList<PathNode> Nodes => nodes;

    /// <summary>By time, where it was recorded. Without it the nose points along the path.</summary>
    public Func<double, Attitude>? AttitudeAt { get; private init; }

    /// <summary>The same, for the loops that run for every event.</summary>
    public ReadOnlySpan<PathNode> Span => CollectionsMarshal.AsSpan(nodes);

    /// <summary>The same path with a recorded attitude, whose bank replaces that of the track's curvature.</summary>
    public FlightPath With(Func<double, Attitude> attitudeAt) =>
        new(nodes.ConvertAll(node => node with { BankRad = attitudeAt(node.Time).BankRad ?? node.BankRad }))
        {
            AttitudeAt = attitudeAt,
        };

    /// <summary>A level for each step, over the time in which a microphone hears that step.</summary>
    public LevelStep[] HeardAs(double[] levelsDb, Point3 microphone, double speedOfSoundMps)
    {
        var all = Span;
        var steps = new LevelStep[levelsDb.Length];
        double start = all[0].HeardAt(microphone, speedOfSoundMps);
        for (int i = 0; i < steps.Length; i++)
        {
            double end = all[i + 1].HeardAt(microphone, speedOfSoundMps);
            steps[i] = new(start, end, levelsDb[i], all[i].CoverageUpTo(all[i + 1]));
            start = end;
        }

        return steps;
    }

    /// <summary>The thrust and the slant distance at closest approach.</summary>
    public (double Thrust, double DistanceM) ClosestTo(Point3 microphone)
    {
        var all = Span;
        double thrust = all[0].Thrust;
        double leastSquared = double.PositiveInfinity;
        for (int i = 1; i < all.Length; i++)
        {
            var start = all[i - 1].Position - microphone;
            var step = all[i].Position - all[i - 1].Position;
            double fraction = Math.Clamp(-start.Dot(step) / Math.Max(1e-9, step.Dot(step)), 0, 1);
            var sight = start + step * fraction;
            if (sight.Dot(sight) < leastSquared)
            {
                leastSquared = sight.Dot(sight);
                thrust = Interpolation.Between(all[i - 1].Thrust, all[i].Thrust, fraction);
            }
        }

        return (thrust, Math.Sqrt(leastSquared));
    }
}
