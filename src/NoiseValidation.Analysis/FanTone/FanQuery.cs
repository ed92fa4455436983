namespace NoiseValidation.Analysis.FanTone;

/// <summary>What is known of an aircraft before it is heard.</summary>
/// <param name="Engines">Those that it may have, the likeliest first. Empty if its fan is not known.</param>
/// <param name="AirframeTones">Those of its type, or of any that it may be.</param>
internal sealed record FanQuery(
    Operation Operation,
    IReadOnlyList<Engine> Engines,
    IReadOnlyList<AirframeTone> AirframeTones
)
{
    /// <summary>
    /// The search runs past the plausible range, so that a tone just outside it is not pressed against its edge.
    /// </summary>
    private const double SearchMargin = 0.05;

    // At 100 % N1, the blade-passing tones of airliners' fans lie between these.
    private const double LowestRatedHz = 750;
    private const double HighestRatedHz = 3500;

    public bool IsArrival => Operation == Operation.Arrival;

    public N1Range Plausible => N1Range.PlausibleOn(Operation);

    /// <summary>The range of frequencies of the blade-passing tone at the source.</summary>
    public HzRange Search =>
        new(
            (1 - SearchMargin) * Plausible.MinPct / 100 * RatedHz().Min(),
            (1 + SearchMargin) * Plausible.MaxPct / 100 * RatedHz().Max()
        );

    /// <summary>Null if no airframe tone is known there. Gear and flaps are out only on an approach.</summary>
    public AirframeTone? AirframeToneAt(double hz) =>
        IsArrival ? AirframeTones.FirstOrDefault(tone => tone.Covers(hz)) : null;

    private IEnumerable<double> RatedHz() =>
        Engines.Count > 0 ? Engines.Select(engine => engine.ToneHz(100)) : [LowestRatedHz, HighestRatedHz];
}

internal readonly record struct HzRange(double LowestHz, double HighestHz)
{
    public bool Contains(double hz) => hz >= LowestHz && hz <= HighestHz;

    /// <summary>What may be heard of a source in this range, at the most that a pass can shift it either way.</summary>
    public HzRange AsHeard() => new(0.7 * LowestHz, 1.6 * HighestHz);
}
