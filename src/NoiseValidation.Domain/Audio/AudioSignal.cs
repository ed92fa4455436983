namespace NoiseValidation.Domain.Audio;

/// <summary>
/// Decoded sound, in one channel. Sample i was recorded i / rate seconds after the start, whatever was lost on the way.
/// </summary>
/// <param name="Samples">Full scale is 1.</param>
/// <param name="Gaps">In seconds from the start: where the samples are not to be used.</param>
/// <param name="Notes">For the user: what was wrong with the file, or assumed about it.</param>
internal sealed record AudioSignal(
    ReadOnlyMemory<float> Samples,
    int RateHz,
    IReadOnlyList<Period> Gaps,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Whether the file ends before the recording did.</summary>
    public bool IsTruncated { get; init; }

    public double DurationS => (double)Samples.Length / RateHz;
}
