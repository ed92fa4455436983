namespace NoiseValidation.Analysis.Tracks;

internal sealed record TrackSettings
{
    /// <summary>Fixes farther than this from the airport are not used.</summary>
    public double RadiusM { get; init; } = 50_000;

    /// <summary>No path is drawn between fixes more than this far apart in time.</summary>
    public double MaxGapS { get; init; } = 75;
}
