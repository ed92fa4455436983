namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// What a ridge pays for moving, in units of <see cref="FanEvidence"/>. A cost is minus the logarithm of the move's
/// probability under a simulated autothrottle, so the best ridge is the likeliest course of the faintest tone.
/// </summary>
/// <remarks>
/// One unit of that logarithm comes to 0.17 of evidence. A move by one bin then costs 0.28 for the first ridge and
/// 0.048 for the smooth one, and a change of its rate costs 0.21. They are tested against the moves of 600 simulated
/// throttles.
/// </remarks>
internal static class RidgeCosts
{
    /// <summary>
    /// The evidence that makes a tone e times as likely. For a mean m in normal noise of standard deviation s, the
    /// logarithm of the likelihood ratio grows by m / s² with each unit of evidence.
    /// </summary>
    public const double EvidencePerNat = FanEvidence.NoiseSd * FanEvidence.NoiseSd / TonePoints.FaintlyAudible;

    /// <summary>The bins that a simulated autothrottle moves its tone in a frame, on average: 0.4 % a second.</summary>
    private const double MeanMoveBins = 0.42;

    /// <summary>
    /// These two are solved together, so that a smooth ridge that is drawn by them moves <see cref="MeanMoveBins"/>
    /// and changes that by 0.30 bins from frame to frame, as the autothrottle does.
    /// </summary>
    private const double SmoothMoveNats = 0.277;
    private const double SmoothTurnNats = 1.211;

    /// <summary>
    /// For each bin, where a frame's move does not depend on the last. Moves of k bins with probabilities that go as
    /// exp(-c |k|) have a mean size of 1 / sinh c.
    /// </summary>
    public static float Move { get; } = InEvidence(Math.Asinh(1 / MeanMoveBins));

    /// <summary>For each bin that a <see cref="SmoothRidge"/> moves.</summary>
    public static float SmoothMove { get; } = InEvidence(SmoothMoveNats);

    /// <summary>For each bin by which its move differs from the last frame's.</summary>
    public static float SmoothTurn { get; } = InEvidence(SmoothTurnNats);

    /// <summary>
    /// The cost is a whole number of <see cref="FanEvidence.Grain"/>, which keeps a ridge's sums exact.
    /// </summary>
    private static float InEvidence(double nats) =>
        (float)Math.Round(nats * EvidencePerNat / FanEvidence.Grain) * FanEvidence.Grain;
}
