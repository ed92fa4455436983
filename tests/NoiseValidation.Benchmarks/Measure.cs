using System.Diagnostics;

namespace NoiseValidation.Benchmarks;

/// <summary>
/// Timing, and holding a figure against its target. Most targets are ratios within one run, or whole processes.
/// </summary>
internal static class Measure
{
    public static bool Missed { get; private set; }

    /// <summary>
    /// A path in the folder of third-party data beside the checkout. Benchmarks run from the checkout's root.
    /// </summary>
    /// <exception cref="UnavailableException">It is not there.</exception>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine("..", "shared", path));
        return Path.Exists(full)
            ? full
            : throw new UnavailableException(
                $"needs ../shared/{path}, which is third-party data that the repository does not hold."
            );
    }

    /// <summary>The median time of each, in seconds, taking turns so that a busy machine slows all alike.</summary>
    public static double[] Seconds(int rounds, params Action[] work)
    {
        // The runtime compiles hot code again in the background.
        for (var warm = Stopwatch.StartNew(); warm.Elapsed.TotalSeconds < 2; )
        {
            Array.ForEach(work, each => each());
        }

        double[][] times = [.. Enumerable.Range(0, rounds).Select(_ => work.Select(Once).ToArray())];
        return [.. work.Select((_, i) => Interpolation.Median(times.Select(round => round[i])))];
    }

    /// <summary>The median cost of each command, taking turns so that a busy machine slows all alike.</summary>
    public static RunCost[] InTurns(int rounds, params Func<RunCost>[] commands)
    {
        RunCost[][] costs =
        [
            .. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, command => command())),
        ];
        RunCost MedianOf(int command)
        {
            double Median(Func<RunCost, double> figure) =>
                Interpolation.Median(costs.Select(round => figure(round[command])));
            return new(Median(cost => cost.Seconds), Median(cost => cost.PeakMb), [])
            {
                ProcessorS = Median(cost => cost.ProcessorS),
            };
        }

        return [.. Enumerable.Range(0, commands.Length).Select(MedianOf)];
    }

    /// <summary>One command's processor time over another's.</summary>
    public static void ReportRatio(string what, RunCost cost, RunCost baseline, double atMost) =>
        Report($"{what} ({baseline.ProcessorS:0.0} s)", cost.ProcessorS / baseline.ProcessorS, "times", atMost);

    /// <summary>A new folder's path at each call, for a run that must start from nothing.</summary>
    public static string NewFolderIn(string folder) => Path.Combine(folder, $"out-{Guid.NewGuid():N}");

    public static double Megabytes(string path) => new FileInfo(path).Length / 1e6;

    public static double Once(Action work)
    {
        var watch = Stopwatch.StartNew();
        work();
        return watch.Elapsed.TotalSeconds;
    }

    public static void Report(string what, double value, string unit, double? atMost = null, double? atLeast = null)
    {
        bool missed = value > atMost || value < atLeast;
        Missed |= missed;
        Console.WriteLine(
            $"{what, -72}{value, 12:#,0.###} {unit, -8}{(atMost is null ? "" : $"at most {atMost}")}{(atLeast is null ? "" : $"at least {atLeast}")}{(missed ? "  MISSED" : "")}"
        );
    }
}

/// <summary>A benchmark lacks something that it needs. The message goes on from its name.</summary>
internal sealed class UnavailableException(string message) : Exception(message);
