namespace NoiseValidation.Domain.Events;

/// <summary>The span over which an event's SEL was integrated.</summary>
internal enum SelWindow
{
    /// <summary>A vendor's list does not say.</summary>
    [Word("")]
    Unknown,

    [Word("10db-down")]
    TenDbDown,

    /// <summary>While the level is over the station's threshold.</summary>
    [Word("threshold")]
    Threshold,

    [Word("whole")]
    Whole,

    /// <summary>For as long as the event's listed duration, which is too long for a window of 10 dB down.</summary>
    [Word("duration")]
    Duration,
}

internal static class SelWindows
{
    /// <summary>Those that a pipeline file can name.</summary>
    public static IReadOnlyList<SelWindow> Known { get; } = [SelWindow.TenDbDown, SelWindow.Threshold, SelWindow.Whole];
}
