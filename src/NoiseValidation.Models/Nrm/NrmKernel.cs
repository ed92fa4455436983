using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using static NoiseValidation.Acoustics.Vectors.FastMath;
using V = System.Numerics.Vector<float>;

namespace NoiseValidation.Models.Nrm;

/// <summary>
/// <see cref="NrmLevels"/> for a whole flight and a vector of receivers at once, in single precision.
/// </summary>
internal sealed class NrmKernel : IFlightKernel
{
    /// <summary>
    /// Steps are joined while they stay shorter than this share of their height, over which a level hardly bends.
    /// </summary>
    private const double StepShareOfHeight = 0.25;

    /// <summary>And while their thrust changes by less than this share.</summary>
    private const double ThrustShare = 0.01;

    private const float Log2PerDb = 0.33219281f;
    private const float Log10PerLog2 = 0.30103f;

    private readonly NoiseTable table;
    private readonly LateralAttenuation lateral;

    /// <summary>The log2 of the table's distances, without the last.</summary>
    private readonly float[] knots;
    private readonly Step[] steps;

    /// <param name="joinsSteps">For a map, on which a few hundredths of a decibel do not show.</param>
    public NrmKernel(FlightPath path, NoiseTable table, LateralAttenuation lateral, bool joinsSteps = true)
    {
        this.table = table;
        this.lateral = lateral;
        knots = Array.ConvertAll(table.DistancesM[..^1], distance => (float)Math.Log2(distance));
        steps = [.. joinsSteps ? Joined(path.Nodes) : path.Nodes.Zip(path.Nodes.Skip(1), StepBetween)];
    }

    public void Hear(ReceiverBlock block)
    {
        foreach (var step in steps)
        {
            for (int i = 0; i < block.Count; i += V.Count)
            {
                V levelDb = LevelDb(step, new(block.X, i), new(block.Y, i), new(block.Z, i));
                MulAdd(Exp2(levelDb * Log2PerDb), step.DurationS, new V(block.Energy, i)).CopyTo(block.Energy, i);
                Vector.MaxNative(new V(block.LamaxDb, i), levelDb).CopyTo(block.LamaxDb, i);
            }
        }
    }

    public bool IsSameAs(IFlightKernel other) =>
        other is NrmKernel nrm
        && (table.Shielded, lateral) == (nrm.table.Shielded, nrm.lateral)
        && knots.SequenceEqual(nrm.knots)
        && steps.Length == nrm.steps.Length
        && steps.Zip(nrm.steps).All(pair => pair.First.IsSameAs(pair.Second));

    private IEnumerable<Step> Joined(IReadOnlyList<PathNode> nodes)
    {
        double groundM = nodes.Min(node => node.Position.Z);
        for (int first = 0; first < nodes.Count - 1; )
        {
            var from = nodes[first];
            bool CanReach(PathNode to) =>
                (to.Position - from.Position).Length
                    < StepShareOfHeight * (Math.Min(from.Position.Z, to.Position.Z) - groundM)
                && Math.Abs(to.Thrust - from.Thrust) <= ThrustShare * from.Thrust;

            int last = first + 1;
            while (last < nodes.Count - 1 && CanReach(nodes[last + 1]))
            {
                last++;
            }

            yield return StepBetween(from, nodes[last]);
            first = last;
        }
    }

    /// <summary>The table at the step's thrust is a broken line, which is a sum of hinges.</summary>
    private Step StepBetween(PathNode from, PathNode to)
    {
        double thrust = table.Unit == ThrustUnit.Index ? from.Thrust : (from.Thrust + to.Thrust) / 2;
        double[] levelsDb = Array.ConvertAll(table.DistancesM, distance => table.LevelDb(thrust, distance));
        float[] bends = new float[knots.Length];
        double slopeBefore = 0;
        for (int k = 0; k < bends.Length; k++)
        {
            double slope = (levelsDb[k + 1] - levelsDb[k]) / Math.Log2(table.DistancesM[k + 1] / table.DistancesM[k]);
            bends[k] = (float)(slope - slopeBefore);
            slopeBefore = slope;
        }

        var middle = Point3.Between(from.Position, to.Position, 0.5);
        return new(
            (float)middle.X,
            (float)middle.Y,
            (float)middle.Z,
            (float)(to.Time - from.Time),
            (float)levelsDb[0],
            bends
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V LevelDb(Step step, V x, V y, V z)
    {
        V east = x - Vector.Create(step.X);
        V north = y - Vector.Create(step.Y);
        V height = Vector.Create(step.Z) - z;
        V groundSquared = MulAdd(east, east, north * north);
        V slant = Vector.SquareRoot(Vector.MaxNative(MulAdd(height, height, groundSquared), V.One));
        V log2Slant = Log2(slant);

        // The first hinge is not held at 0, so that the nearest pair of distances continues inward.
        V levelDb = MulAdd(log2Slant - Vector.Create(knots[0]), step.Bends[0], step.FirstDb);
        for (int k = 1; k < knots.Length; k++)
        {
            levelDb = MulAdd(Vector.MaxNative(log2Slant - Vector.Create(knots[k]), V.Zero), step.Bends[k], levelDb);
        }

        // The twin of LateralAttenuation.
        V above = Vector.MaxNative(height, V.Zero);
        V beta = ElevationDeg(above, Vector.SquareRoot(groundSquared)) * (MathF.PI / 180);
        V nearDb = Vector.MaxNative(MulAdd(slant, 0.0163f, -0.815f), V.Zero);
        V farDb = Vector.MinNative(MulAdd(log2Slant, 16.1847f * Log10PerLog2, -36.4086f), Vector.Create(18f));
        V groundDb = Vector.ConditionalSelect(Vector.LessThan(slant, Vector.Create(400f)), nearDb, farDb);
        V share = MulAdd(MulAdd(beta, (float)lateral.Quadratic, (float)lateral.Linear), beta, (float)lateral.Constant);
        levelDb -= Vector.ConditionalSelect(
            Vector.LessThanOrEqual(beta, Vector.Create((float)LateralAttenuation.GroundLimitRad)),
            groundDb * share,
            V.Zero
        );
        return table.Shielded
            ? MulAdd(V.One - Vector.SquareRoot(above / slant), (float)-lateral.ShieldingDb, levelDb)
            : levelDb;
    }

    /// <param name="Bends">Each hinge's change of slope, in dB for a doubling.</param>
    private sealed record Step(float X, float Y, float Z, float DurationS, float FirstDb, float[] Bends)
    {
        public bool IsSameAs(Step other) => this == other with { Bends = Bends } && Bends.SequenceEqual(other.Bends);
    }
}
