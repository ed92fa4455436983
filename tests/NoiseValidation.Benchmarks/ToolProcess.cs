using System.Diagnostics;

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
    public static void Unwatched(params string[] arguments) => RunToEnd(arguments, meanwhile: _ => { });

    /// <param name="countsThreads">That takes some of the processor's time.</param>
    public static RunCost Watch(string[] arguments, bool countsThreads)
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

        var watch = Stopwatch.StartNew();
        RunToEnd(arguments, Sample);
        return new(watch.Elapsed.TotalSeconds, peak / 1e6, runnable);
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
    private static void RunToEnd(string[] arguments, Action<Process> meanwhile)
    {
        using var process = Start(arguments);
        var errors = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        meanwhile(process);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors.Result);
        }
    }

    /// <summary>
    /// By the state after the name in each thread's /proc/PID/task/TID/stat. 0 on a system without that.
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
internal sealed record RunCost(double Seconds, double PeakMb, List<int> RunnableThreads);
