namespace NoiseValidation.Domain.Quantities;

/// <summary>The times from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Period(double Start, double End)
{
    public static Period Always { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public double DurationS => End - Start;

    public bool Contains(double time) => time >= Start && time < End;

    public bool Overlaps(Period other) => Start < other.End && other.Start < End;

    public Period Widened(double seconds) => new(Start - seconds, End + seconds);

    public Period Shifted(double seconds) => new(Start + seconds, End + seconds);

    /// <summary>The same within <paramref name="view"/>, but endless on a side where it reaches beyond that.</summary>
    public Period SeenFrom(Period view) =>
        new(Start <= view.Start ? double.NegativeInfinity : Start, End >= view.End ? double.PositiveInfinity : End);

    public Period Including(Period other) => new(Math.Min(Start, other.Start), Math.Max(End, other.End));
}
