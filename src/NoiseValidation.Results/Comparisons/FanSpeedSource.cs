namespace NoiseValidation.Results.Comparisons;

/// <summary>Where the fan speed that a model worked with came from.</summary>
internal enum FanSpeedSource
{
    /// <summary>The model's thrust cannot be told as a fan speed.</summary>
    [Word("")]
    None,

    [Word("profile")]
    Profile,

    [Word("own clip")]
    OwnClip,

    /// <summary>The flight's nearest clip, at another station.</summary>
    [Word("same flight")]
    SameFlight,

    [Word("type median at station")]
    TypeMedianAtStation,

    [Word("type median")]
    TypeMedian,

    [Word("recorder")]
    Recorder,

    /// <summary>The one that gives the thrust that was estimated from the track.</summary>
    [Word("estimated")]
    Estimated,
}
