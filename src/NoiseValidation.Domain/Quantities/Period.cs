namespace NoiseValidation.Domain;

/// <summary>The times from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Period(double Start, double End)
{
    public double DurationS => End - Start;

    public bool Contains(double time) => time >= Start && time < End;

    public bool Overlaps(Period other) => Start < other.End && other.Start < End;

    public Period Widened(double seconds) => new(Start - seconds, End + seconds);

    public Period Including(Period other) => new(Math.Min(Start, other.Start), Math.Max(End, other.End));
}
