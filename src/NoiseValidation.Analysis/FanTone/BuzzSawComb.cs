namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// The lines at whole multiples (orders) of the shaft's frequency, which a fan with supersonic tips radiates.
/// </summary>
/// <param name="TrackedOrder">The order of the tracked line, which is one tooth of the comb.</param>
/// <param name="Score">How well it fits the lines.</param>
internal sealed record BuzzSawComb(int TrackedOrder, double Score)
{
    private const int FewestBlades = 14;
    private const int MostBlades = 48;

    /// <summary>The tracked line may be any order from this to the second harmonic of the most blades.</summary>
    private const int LowestTrackedOrder = 8;

    /// <summary>The orders at which teeth are looked for.</summary>
    private const int FirstTooth = 6;
    private const int Teeth = 36;

    private const int FewestTeethHeard = 5;
    private const int FewestAdjacentPairs = 3;

    /// <summary>
    /// What a missing tooth takes off a comb's score, in which a heard tooth counts 1. The strength only breaks ties.
    /// </summary>
    private const double EmptyToothCost = 0.25;
    private const double StrengthWeight = 0.01;

    private const double SecondHarmonicWeight = 0.7;

    // The share of the strongest order's strength that the assumed number of blades must have. In front, an order under
    // the blade-passing tone may well be the stronger. Aft none is, and nowhere is one well over it.
    private const double LeastShareInFront = 0.15;
    private const double LeastShareAft = 0.35;
    private const double LeastShareOfAHigherOrder = 0.6;

    /// <summary>Null if the tracked line is no tooth of a comb.</summary>
    public static BuzzSawComb? Find(LineSpectrum lines) =>
        Enumerable
            .Range(LowestTrackedOrder, 2 * MostBlades - LowestTrackedOrder + 1)
            .Select(order => Fitted(lines, order))
            .MaxBy(comb => comb?.Score);

    /// <summary>The number of blades that the lines point to, if it cannot be the assumed one.</summary>
    public int? RivalBladeCount(LineSpectrum whole, LineSpectrum front, LineSpectrum aft, int blades)
    {
        if (Rival(front, blades, LeastShareInFront) is { } inFront)
        {
            return inFront;
        }

        int strongestAft = StrongestBladeCount(aft);
        if (aft.HasLine(RatioOf(strongestAft)) || aft.HasLine(RatioOf(2 * strongestAft)))
        {
            return Rival(aft, blades, LeastShareAft);
        }

        bool higher = StrongestBladeCount(whole) > blades + 1;
        return Rival(whole, blades, higher ? LeastShareOfAHigherOrder : LeastShareInFront);
    }

    /// <summary>The order of the strongest line, if that lies well over the assumed number of blades.</summary>
    public int? HigherBladeCount(LineSpectrum lines, int blades) =>
        StrongestBladeCount(lines) > blades + 1 ? Rival(lines, blades, leastShare: 1) : null;

    /// <summary>The comb of which the tracked line is this order. Null if too little of it is heard.</summary>
    private static BuzzSawComb? Fitted(LineSpectrum lines, int order)
    {
        double[] teeth =
        [
            .. Enumerable
                .Range(FirstTooth, Teeth)
                .Where(tooth => tooth != order)
                .Select(tooth => (double)tooth / order)
                .Where(lines.Reaches),
        ];
        int heard = teeth.Count(lines.HasLine);
        int adjacentPairs = teeth
            .Zip(teeth.Skip(1))
            .Count(pair => lines.HasLine(pair.First) && lines.HasLine(pair.Second));
        if (heard < FewestTeethHeard || adjacentPairs < FewestAdjacentPairs)
        {
            return null;
        }

        // A comb of twice the spacing misses half the lines, and one of half the spacing has empty teeth between them.
        double score = heard - EmptyToothCost * (teeth.Length - heard) + StrengthWeight * teeth.Sum(lines.Strength);
        return new(order, score);
    }

    private int? Rival(LineSpectrum lines, int blades, double leastShare)
    {
        int strongest = StrongestBladeCount(lines);
        bool isHarmonic = strongest % blades == 0;
        bool outweighs = Strength(lines, blades) < leastShare * Strength(lines, strongest);
        return outweighs && !isHarmonic ? strongest : null;
    }

    private int StrongestBladeCount(LineSpectrum lines) =>
        Enumerable.Range(FewestBlades, MostBlades - FewestBlades + 1).MaxBy(blades => Strength(lines, blades));

    /// <summary>
    /// The strength of the blade-passing tone and its second harmonic, if the fan has this many blades.
    /// </summary>
    private double Strength(LineSpectrum lines, int blades) =>
        lines.Strength(RatioOf(blades)) + SecondHarmonicWeight * lines.Strength(RatioOf(2 * blades));

    /// <summary>An order's frequency over the tracked line's.</summary>
    private double RatioOf(int order) => (double)order / TrackedOrder;
}
