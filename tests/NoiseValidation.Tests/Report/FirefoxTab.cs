using System.Text.Json;

namespace NoiseValidation.Tests.Report;

/// <summary>One tab of Firefox, which notes whatever goes wrong or is saved.</summary>
internal sealed class FirefoxTab(BiDiConnection connection, string context) : IBrowserTab
{
    private const string Logged = "log.entryAdded";
    private const string Downloaded = "browsingContext.downloadEnd";

    private string? savedPath;

    /// <summary>The events that a tab must be sent.</summary>
    public static string[] Events { get; } = [Logged, Downloaded];

    public List<string> Faults { get; } = [];

    public static async Task<FirefoxTab> Start(BiDiConnection connection, int width)
    {
        var created = await connection.Send("browsingContext.create", new { type = "tab" });
        string context = $"{created.GetProperty("context")}";
        await connection.Send("browsingContext.setViewport", new { context, viewport = new { width, height = 800 } });
        var tab = new FirefoxTab(connection, context);
        connection.EventRead += tab.Note;
        return tab;
    }

    public Task Open(string url) =>
        connection.Send(
            "browsingContext.navigate",
            new
            {
                context,
                url,
                wait = "complete",
            }
        );

    public async Task<T> Evaluate<T>(string expression)
    {
        var outcome = await connection.Send(
            "script.evaluate",
            new
            {
                expression = $"Promise.resolve({expression}).then(JSON.stringify)",
                target = new { context },
                awaitPromise = true,
                userActivation = true,
            }
        );
        if (!outcome.TryGetProperty("result", out var result))
        {
            throw new InvalidOperationException($"The script failed: {outcome}");
        }

        return JsonSerializer.Deserialize<T>($"{result.GetProperty("value")}")
            ?? throw new InvalidOperationException($"{expression} is null.");
    }

    /// <summary>Waits until the page has saved a file, and returns its path.</summary>
    public async Task<string> SavedFile()
    {
        while (savedPath is null)
        {
            await connection.Read();
        }

        return savedPath;
    }

    public async ValueTask DisposeAsync()
    {
        connection.EventRead -= Note;
        await connection.Send("browsingContext.close", new { context });
    }

    private void Note(string name, JsonElement parameters)
    {
        if (name == Downloaded)
        {
            savedPath = $"{parameters.GetProperty("filepath")}";
        }
        else
        {
            Faults.Add($"{parameters.GetProperty("text")}");
        }
    }
}
