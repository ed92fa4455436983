namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>The three terms of an error: a level, and a slope each in the height and in the distance aside.</summary>
internal readonly record struct Terms(double Level, double Height, double Aside)
{
    public const int Count = 3;

    public double this[int index] =>
        index switch
        {
            0 => Level,
            1 => Height,
            2 => Aside,
            _ => throw new ArgumentOutOfRangeException(nameof(index)),
        };

    public static Terms Of(Func<int, double> termAt) => new(termAt(0), termAt(1), termAt(2));

    public static Terms Only(int index) => Of(term => term == index ? 1 : 0);

    public static Terms operator +(Terms a, Terms b) => new(a.Level + b.Level, a.Height + b.Height, a.Aside + b.Aside);

    public static Terms operator -(Terms a, Terms b) => a + b * -1;

    public static Terms operator *(Terms a, double factor) =>
        new(a.Level * factor, a.Height * factor, a.Aside * factor);

    public double Dot(Terms other) => Level * other.Level + Height * other.Height + Aside * other.Aside;
}

/// <summary>A symmetric matrix over the <see cref="Terms"/>, by its rows.</summary>
internal readonly record struct TermMatrix(Terms Level, Terms Height, Terms Aside)
{
    public static TermMatrix Outer(Terms a) => new(a * a.Level, a * a.Height, a * a.Aside);

    public static TermMatrix Diagonal(Terms a) => new(new(a.Level, 0, 0), new(0, a.Height, 0), new(0, 0, a.Aside));

    public static TermMatrix operator +(TermMatrix a, TermMatrix b) =>
        new(a.Level + b.Level, a.Height + b.Height, a.Aside + b.Aside);

    public static TermMatrix operator *(TermMatrix a, double factor) =>
        new(a.Level * factor, a.Height * factor, a.Aside * factor);

    public static Terms operator *(TermMatrix a, Terms b) => new(a.Level.Dot(b), a.Height.Dot(b), a.Aside.Dot(b));

    /// <summary>Each row of the inverse is the cross product of the other two rows, over the determinant.</summary>
    public TermMatrix Inverse()
    {
        static Terms Cross(Terms a, Terms b) =>
            new(
                a.Height * b.Aside - a.Aside * b.Height,
                a.Aside * b.Level - a.Level * b.Aside,
                a.Level * b.Height - a.Height * b.Level
            );

        var adjugate = new TermMatrix(Cross(Height, Aside), Cross(Aside, Level), Cross(Level, Height));
        return adjugate * (1 / Level.Dot(adjugate.Level));
    }
}
