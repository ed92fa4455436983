using System.Diagnostics;
using System.Globalization;

namespace NoiseValidation.Benchmarks;

/// <summary>Runs <c>noiseval</c> as a user does.</summary>
internal static class ToolProcess
{
    public static Process Start(IEnumerable<string> arguments, int? cores = null)
    {
        // An installed tool is compiled ahead of time, and the one that is built with the benchmarks is not.
        var start = Environment.GetEnvironmentVariable("NOISEVAL_TOOL") is { } installed
            ? new ProcessStartInfo(installed, arguments)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "noiseval.dll"), .. arguments]);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.Environment.Remove("NOISEVAL_DATABASE");
        if (cores is not null)
        {
            start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
        }

        return Process.Start(start) ?? throw new InvalidOperationException("noiseval did not start.");
    }

    public static RunCost Run(params string[] arguments) => Watch(arguments, countsThreads: false);

    /// <summary>For a run that is timed from outside. Watching its memory would take time from it.</summary>
    public static void Unwatched(params string[] arguments) => RunToEnd(() => Start(arguments), meanwhile: _ => { });

    /// <param name="countsThreads">That takes some of the processor's time.</param>
    public static RunCost Watch(string[] arguments, bool countsThreads) => Watch(() => Start(arguments), countsThreads);

    /// <summary>Runs another program, as a baseline.</summary>
    /// <exception cref="UnavailableException">It is not on the PATH.</exception>
    public static RunCost RunOther(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Watch(
                () => Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start."),
                countsThreads: false
            );
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw new UnavailableException($"needs {program} on the PATH.");
        }
    }

    private static RunCost Watch(Func<Process> start, bool countsThreads)
    {
        long peak = 0;
        List<int> runnable = [];

        void Sample(Process process)
        {
            while (!process.WaitForExit(20))
            {
                try
                {
                    process.Refresh();
                    peak = Math.Max(peak, process.PeakWorkingSet64);
                    if (countsThreads)
                    {
                        runnable.Add(RunnableThreads(process));
                    }
                }
                catch (Exception error) when (error is InvalidOperationException or IOException)
                {
                    // It ended between the two calls.
                }
            }
        }

        double? before = ChildrensProcessorS();
        var watch = Stopwatch.StartNew();
        RunToEnd(start, Sample);
        return new(watch.Elapsed.TotalSeconds, peak / 1e6, runnable)
        {
            ProcessorS = ChildrensProcessorS() - before ?? watch.Elapsed.TotalSeconds,
        };
    }

    /// <summary>Does some work in a temporary folder.</summary>
    public static void InScratch(Action<string> work)
    {
        var folder = Directory.CreateTempSubdirectory("noiseval-benchmark-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <exception cref="InvalidOperationException">It failed, with its messages.</exception>
    private static void RunToEnd(Func<Process> start, Action<Process> meanwhile)
    {
        using var process = start();
        var errors = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        meanwhile(process);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors.Result);
        }
    }

    /// <summary>The processor time of all children that have ended, from /proc/self/stat. Null on a system without that.</summary>
    private static double? ChildrensProcessorS()
    {
        const double ticksPerS = 100;
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        // After the name come the state and twelve more fields, and then the children's user and system times.
        string stat = File.ReadAllText("/proc/self/stat");
        string[] fields = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
        return fields[13..15].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / ticksPerS;
    }

    /// <summary>By the state after the name in each thread's /proc/PID/task/TID/stat. 0 on a system without that.
    /// </summary>
    private static int RunnableThreads(Process process) =>
        OperatingSystem.IsLinux()
            ? Directory
                .GetDirectories($"/proc/{process.Id}/task")
                .Select(task => File.ReadAllText(Path.Combine(task, "stat")))
                .Count(stat => stat[stat.LastIndexOf(')') + 2] == 'R')
            : 0;
}

/// <param name="RunnableThreads">Every 20 ms, if they were counted.</param>
internal sealed record RunCost(double Seconds, double PeakMb, List<int> RunnableThreads)
{
    /// <summary>Of all its threads. It is the time by the clock on a system that does not tell it.</summary>
    public double ProcessorS { get; init; }
}
