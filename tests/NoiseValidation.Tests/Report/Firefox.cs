using System.Diagnostics;

namespace NoiseValidation.Tests.Report;

/// <summary>
/// One stock Firefox for a class of tests, started on first use, with a profile of its own. It is driven by its own
/// WebDriver BiDi server, because Playwright's BiDi channel needs emulation.setMediaFeaturesOverride, which ESR lacks.
/// </summary>
public sealed class Firefox : IDisposable
{
    private const string Listening = "WebDriver BiDi listening on ";

    private readonly Scratch files = new();
    private readonly BiDiConnection connection = new();
    private Process? process;
    private Task? starting;

    public void Dispose()
    {
        connection.Dispose();
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        files.Dispose();
    }

    internal async Task<FirefoxTab> Start(int width = 1280)
    {
        starting ??= Launch();
        await starting;
        return await FirefoxTab.Start(connection, width);
    }

    private async Task Launch()
    {
        // Without name lookups, Firefox cannot call its maker's servers.
        files.Write(
            "profile/user.js",
            $"""
            user_pref("network.dns.disabled", true);
            user_pref("network.proxy.type", 0);
            user_pref("browser.download.folderList", 2);
            user_pref("browser.download.dir", {System.Text.Json.JsonSerializer.Serialize(files.Folder)});
            """
        );
        string server = await StartProcess().WaitAsync(BiDiConnection.Patience);
        await connection.Connect(new($"{server}/session"));
        await connection.Send("session.new", new { capabilities = new { } });
        await connection.Send("session.subscribe", new { events = FirefoxTab.Events });
    }

    /// <returns>The address of its server, on a port of this machine that it chooses.</returns>
    private Task<string> StartProcess()
    {
        string[] arguments = ["--headless", "--no-remote", "--profile", files["profile"], "--remote-debugging-port=0"];
        var start = new ProcessStartInfo(Surroundings.Firefox ?? "firefox-esr", arguments)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
            Environment = { ["HOME"] = files.Folder },
        };
        process = Process.Start(start) ?? throw new InvalidOperationException("Firefox did not start.");

        var server = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        List<string> said = [];
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                server.TrySetException(new InvalidOperationException($"Firefox ended: {string.Join('\n', said)}"));
            }
            else if (line.Data.StartsWith(Listening, StringComparison.Ordinal))
            {
                server.TrySetResult(line.Data[Listening.Length..]);
            }
            else
            {
                said.Add(line.Data);
            }
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        return server.Task;
    }
}
