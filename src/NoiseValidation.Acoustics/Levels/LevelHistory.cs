using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Acoustics.Levels;

/// <summary>
/// A calculated A-weighted level that holds from <paramref name="Start"/> to <paramref name="End"/>, as heard at the
/// microphone.
/// </summary>
internal readonly record struct LevelStep(double Start, double End, double LevelDb, Coverage Coverage);

/// <param name="ExtendedShare">The share of the energy from path that was filled in towards the runway.</param>
/// <param name="MissingShare">The share from where the path is unknown.</param>
internal readonly record struct Exposure(double SelDb, double LamaxDb, double ExtendedShare, double MissingShare);

/// <summary>What a model says a microphone hears over time.</summary>
internal sealed class LevelHistory(LevelStep[] steps)
{
    /// <summary>
    /// How far from the closest approach a pass's maximum is looked for, so that another pass of the flight is not
    /// taken for it.
    /// </summary>
    public const double PeakSearchS = 30;

    private readonly double[] levels = LevelsOf(steps);

    public IReadOnlyList<LevelStep> Steps => steps;

    /// <summary>
    /// Each step's A-weighted energy in each third-octave band. Empty unless a physical method was asked for them.
    /// </summary>
    public IReadOnlyList<double[]> BandEnergies { get; init; } = [];

    /// <summary>The A-weighted exposure of each band over a period, as an energy times seconds.</summary>
    public double[] BandExposures(Period period)
    {
        double[] exposures = new double[BandEnergies[0].Length];
        foreach (var (step, energies) in steps.Zip(BandEnergies))
        {
            double sharedS = Math.Min(step.End, period.End) - Math.Max(step.Start, period.Start);
            if (sharedS > 0)
            {
                TensorPrimitives.MultiplyAdd(energies, sharedS, exposures, exposures);
            }
        }

        return exposures;
    }

    public Exposure Whole() => Over(new(0, ExposureWindow.Highest(levels, 0, levels.Length - 1), levels.Length - 1));

    /// <summary>
    /// The pass heard near <paramref name="time"/>, down to <paramref name="depthDb"/> under its maximum.
    /// </summary>
    public Exposure Around(double time, double depthDb)
    {
        int peak = PeakNear(time);
        var window = double.IsPositiveInfinity(depthDb)
            ? new ExposureWindow(First: 0, peak, Last: levels.Length - 1)
            : ExposureWindow.Around(levels, peak, depthDb);
        return Over(window);
    }

    /// <summary>The moment of the maximum of the pass heard near <paramref name="time"/>.</summary>
    public double PeakTime(double time) => steps[PeakNear(time)].Start;

    /// <summary>The loudest stretch of so many seconds of the pass heard near <paramref name="time"/>.</summary>
    public Exposure Lasting(double time, double durationS)
    {
        double LengthS(int step) => Math.Abs(steps[step].End - steps[step].Start);
        int peak = PeakNear(time);
        var (first, last) = (peak, peak);
        double coveredS = LengthS(peak);
        while (first > 0 || last < steps.Length - 1)
        {
            bool isEarlierLouder = last == steps.Length - 1 || (first > 0 && levels[first - 1] > levels[last + 1]);
            int next = isEarlierLouder ? first - 1 : last + 1;
            if (coveredS + LengthS(next) / 2 > durationS)
            {
                break;
            }

            coveredS += LengthS(next);
            (first, last) = (Math.Min(first, next), Math.Max(last, next));
        }

        return Over(new(first, peak, last));
    }

    /// <summary>
    /// The depth at which an event of this shape has an SEL that lies <paramref name="excessDb"/> over the level it is
    /// cut at.
    /// </summary>
    public double DepthForSelOver(double time, double excessDb)
    {
        const double deepestDb = 80;

        // These leave less than 0.05 dB.
        const int halvings = 11;
        bool IsTooShallow(double depthDb)
        {
            var exposure = Around(time, depthDb);
            double cutAtDb = exposure.LamaxDb - depthDb;
            return exposure.SelDb - cutAtDb < excessDb;
        }

        return Bisection.Edge(inside: 0, outside: deepestDb, halvings, IsTooShallow).Outside;
    }

    private static double[] LevelsOf(LevelStep[] steps)
    {
        double[] levelsDb = new double[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            levelsDb[i] = steps[i].LevelDb;
        }

        return levelsDb;
    }

    private int PeakNear(double time)
    {
        int first = LastStartingBy(time - PeakSearchS);
        int last = Math.Max(first, LastStartingBy(time + PeakSearchS));
        return ExposureWindow.Highest(levels, first, last);
    }

    /// <summary>The first step, if none does.</summary>
    private int LastStartingBy(double time)
    {
        int index = steps.Length - 1;
        while (index > 0 && !(steps[index].Start <= time))
        {
            index--;
        }

        return index;
    }

    private Exposure Over(ExposureWindow window)
    {
        double total = 0;
        double extended = 0;
        double missing = 0;
        foreach (var step in steps.AsSpan(window.First..(window.Last + 1)))
        {
            double energy = Math.Abs(step.End - step.Start) * Decibels.ToEnergy(step.LevelDb);
            total += energy;
            extended += step.Coverage == Coverage.Extended ? energy : 0;
            missing += step.Coverage == Coverage.Missing ? energy : 0;
        }

        return new(Decibels.FromEnergy(total), levels[window.Peak], extended / total, missing / total);
    }
}
