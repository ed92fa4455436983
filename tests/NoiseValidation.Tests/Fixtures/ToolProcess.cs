using System.Diagnostics;

namespace NoiseValidation.Tests.Fixtures;

/// <summary><c>noiseval</c> as a process of its own, to be killed.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly List<string> messages = [];
    private readonly List<string> output = [];
    private readonly Thread[] readers;

    public ToolProcess(params IEnumerable<string> arguments)
        : this(launcher: [], arguments) { }

    private ToolProcess(string[] launcher, IEnumerable<string> arguments)
    {
        string[] command =
        [
            .. launcher,
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "noiseval.dll"),
            .. arguments,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("NOISEVAL_DATABASE");

        // Most of a short run goes into compiling, and counting calls in order to optimise them adds to that.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        process = Process.Start(start) ?? throw new InvalidOperationException("noiseval did not start.");
        readers = [Own(process.StandardOutput, output.Add), Own(process.StandardError, messages.Add)];
    }

    public string Messages
    {
        get
        {
            lock (messages)
            {
                return string.Join('\n', messages);
            }
        }
    }

    public bool HasEnded => process.HasExited;

    /// <summary>Runs it to its end, bound by the files' modes even where the tests run as root.</summary>
    public static Outcome Unprivileged(params string[] arguments)
    {
        string[] launcher = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all"]
            : [];
        using var tool = new ToolProcess(launcher, arguments);
        int status = tool.Status();
        Array.ForEach(tool.readers, reader => reader.Join());
        string printed = string.Concat(tool.output.Select(line => line + "\n"));
        return new(status, System.Text.Encoding.UTF8.GetBytes(printed), tool.Messages);
    }

    /// <summary>The limit only keeps a fault from hanging the tests.</summary>
    public static void Until(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(4), "It never happened.");
            Thread.Sleep(5);
        }
    }

    public ToolProcess Says(string phrase)
    {
        Until(() => Messages.Contains(phrase, StringComparison.Ordinal) || HasEnded);
        return this;
    }

    public int Status()
    {
        Until(() => HasEnded);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <summary>On a thread of its own, since the pool's may all be busy with tests.</summary>
    private Thread Own(StreamReader reader, Action<string> take)
    {
        var thread = new Thread(() =>
        {
            while (reader.ReadLine() is { } line)
            {
                lock (messages)
                {
                    take(line);
                }
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }
}
