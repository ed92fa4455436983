namespace NoiseValidation.Analysis.FanTone;

/// <summary>Fan speeds, in per cent of the rated one.</summary>
internal readonly record struct N1Range(double MinPct, double MaxPct)
{
    public static N1Range PlausibleOn(Operation operation) =>
        operation == Operation.Arrival ? new(30, 85) : new(65, 106);

    public bool Excludes(double n1Pct) => n1Pct < MinPct || n1Pct > MaxPct;

    public override string ToString() => $"{MinPct} to {MaxPct} %";
}
