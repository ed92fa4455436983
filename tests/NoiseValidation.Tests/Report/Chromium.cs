using Microsoft.Playwright;

namespace NoiseValidation.Tests.Report;

/// <summary>One Chromium for a class of tests, started on first use. Each test gets a context of its own.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? started;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (started is not null)
        {
            await started.DisposeAsync();
        }

        playwright?.Dispose();
    }

    internal async Task<Browser> Start(int width = 1280, bool scripts = true)
    {
        playwright ??= await Playwright.CreateAsync();
        started ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Surroundings.Chromium, Args = ["--disable-gpu"] }
        );
        return await Browser.Start(started, width, scripts);
    }
}
