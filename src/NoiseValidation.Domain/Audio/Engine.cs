namespace NoiseValidation.Domain.Audio;

/// <param name="Blades">Of the fan.</param>
/// <param name="RatedRpm">The fan's speed at 100 % N1.</param>
internal sealed record Engine(string Name, int Blades, double RatedRpm)
{
    /// <summary>The blade-passing frequency (Hooijmeijer 6.7).</summary>
    public double ToneHz(double n1Pct) => Blades * RatedRpm / 60 * n1Pct / 100;

    public double N1Pct(double toneHz) => 100 * toneHz / ToneHz(100);
}
