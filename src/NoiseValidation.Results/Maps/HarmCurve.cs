namespace NoiseValidation.Results.Maps;

/// <summary>
/// The share of people whom aircraft noise harms, by annex III of directive 2002/49/EC as directive 2020/367 amends it.
/// It is a parabola in the level, in per cent.
/// </summary>
/// <param name="Harm">What those people are, as in "highly annoyed".</param>
/// <param name="FromDb">The WHO's guideline value for aircraft. Nobody is counted under it.</param>
internal sealed record HarmCurve(
    string Harm,
    MapMetric Metric,
    double FromDb,
    double Constant,
    double Linear,
    double Quadratic
)
{
    /// <summary>Formula 6.</summary>
    public static HarmCurve Annoyance { get; } =
        new("highly annoyed", MapMetric.Lden, FromDb: 45, Constant: -50.9693, Linear: 1.0168, Quadratic: 0.0072);

    /// <summary>Formula 9.</summary>
    public static HarmCurve SleepDisturbance { get; } =
        new(
            "highly sleep-disturbed",
            MapMetric.Lnight,
            FromDb: 40,
            Constant: 16.7885,
            Linear: -0.9293,
            Quadratic: 0.0198
        );

    public static IReadOnlyList<HarmCurve> All { get; } = [Annoyance, SleepDisturbance];

    /// <returns>From 0 to 1.</returns>
    public double ShareAt(double levelDb) =>
        levelDb < FromDb ? 0 : Math.Min(1, (Constant + Linear * levelDb + Quadratic * levelDb * levelDb) / 100);
}
