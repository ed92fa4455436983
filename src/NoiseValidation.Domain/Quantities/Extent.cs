namespace NoiseValidation.Domain.Quantities;

/// <summary>The values from one to another, both included.</summary>
internal readonly record struct Extent(double Low, double High)
{
    public double Clamp(double value) => Math.Clamp(value, Low, High);

    public bool Contains(double value) => value >= Low && value <= High;

    public Extent Including(double value) => new(Math.Min(Low, value), Math.Max(High, value));
}
