namespace NoiseValidation.Tests.Report;

/// <summary>What a test needs of a tab in order to run in both Chromium and Firefox.</summary>
internal interface IBrowserTab : IAsyncDisposable
{
    /// <summary>The errors of the page's scripts, and whatever else reached its console.</summary>
    List<string> Faults { get; }

    Task Open(string url);

    /// <summary>The value of a JavaScript expression. A promise is awaited.</summary>
    Task<T> Evaluate<T>(string expression);
}
