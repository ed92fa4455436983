using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// Chooses the steps of a path that a physical method calculates. Far from the microphone many steps sound nearly alike,
/// so only some are, and the levels between them are interpolated where they run straight.
/// </summary>
/// <param name="ShareOfDistance">How far apart the first steps may lie, beside their distance. 0 takes every step.</param>
internal sealed record StepSampling(double ShareOfDistance)
{
    /// <summary>A stretch is halved again if the level in its middle lies farther than this from the line between its ends.</summary>
    private const double MostBendDb = 0.05;

    // A change of thrust or bank is never passed over.
    private const double ThrustShare = 0.05;
    private const double BankRad = 0.05;

    public static StepSampling Usual { get; } = new(ShareOfDistance: 0.06);

    /// <summary>The steps to start from, in order, with the first and the last.</summary>
    public List<int> FirstSteps(ReadOnlySpan<PathNode> nodes, Point3 microphone)
    {
        int lastStep = nodes.Length - 2;
        List<int> steps = lastStep < 0 ? [] : [0];
        for (int step = 0; step < lastStep; steps.Add(step))
        {
            var from = nodes[step];
            double reachM = ShareOfDistance * (from.Position - microphone).Length;
            bool CanReach(in PathNode to) =>
                (to.Position - from.Position).Length < reachM
                && Math.Abs(to.Thrust - from.Thrust) <= ThrustShare * Math.Abs(from.Thrust)
                && Math.Abs(to.BankRad - from.BankRad) <= BankRad;

            step++;
            while (step < lastStep && CanReach(nodes[step + 2]))
            {
                step++;
            }
        }

        return steps;
    }

    /// <summary>Fills in the levels between two steps that have theirs.</summary>
    /// <param name="calculate">Gives a step's level.</param>
    /// <param name="isShadowed">
    /// Whether no sound reaches the microphone from a step that has been calculated. A shadow's floor runs straight, yet a
    /// single step within it can be heard.
    /// </param>
    public static void FillBetween(
        Span<double> levelsDb,
        int first,
        int last,
        Func<int, double> calculate,
        bool[] isShadowed
    )
    {
        if (last - first < 2)
        {
            return;
        }

        int middle = (first + last) / 2;
        levelsDb[middle] = calculate(middle);
        double straightDb = Interpolation.Between(
            levelsDb[first],
            levelsDb[last],
            (double)(middle - first) / (last - first)
        );
        bool isLit = !(isShadowed[first] || isShadowed[middle] || isShadowed[last]);
        if (isLit && Math.Abs(levelsDb[middle] - straightDb) <= MostBendDb)
        {
            Interpolate(levelsDb[first..(middle + 1)]);
            Interpolate(levelsDb[middle..(last + 1)]);
        }
        else
        {
            FillBetween(levelsDb, first, middle, calculate, isShadowed);
            FillBetween(levelsDb, middle, last, calculate, isShadowed);
        }
    }

    private static void Interpolate(Span<double> levelsDb)
    {
        for (int i = 1; i < levelsDb.Length - 1; i++)
        {
            levelsDb[i] = Interpolation.Between(levelsDb[0], levelsDb[^1], (double)i / (levelsDb.Length - 1));
        }
    }
}
