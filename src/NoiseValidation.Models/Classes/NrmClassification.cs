namespace NoiseValidation.Models.Classes;

/// <summary>Puts an aircraft type in a class.</summary>
/// <param name="Airlines">The airlines for which this holds; empty for all.</param>
/// <param name="Class">A code such as 469, or weight category and noise class such as 4/3.</param>
internal sealed record ClassMember(string Type, IReadOnlyList<string> Airlines, string Class);

/// <summary>Hooijmeijer's section 3.1.1.</summary>
internal static class NrmClassification
{
    /// <summary>Table 3.1: the lowest maximum take-off weight of categories 1 to 9.</summary>
    private static readonly double[] CategoryFloorsKg =
    [
        6_000,
        15_000,
        40_000,
        60_000,
        100_000,
        160_000,
        230_000,
        300_000,
        400_000,
    ];

    /// <summary>Weight category and noise class, as in "4/3". Null under 6,000 kg, which NRM leaves out.</summary>
    /// <param name="noiseMarginDb">
    /// The summed certification levels minus their limit, in EPNdB: negative for a quieter aircraft (equation 3.1).
    /// </param>
    public static string? Classify(double mtowKg, double noiseMarginDb)
    {
        int category = CategoryFloorsKg.Count(floor => mtowKg >= floor);

        // Table 3.2.
        int noiseClass = noiseMarginDb switch
        {
            > 0 => 1,
            > -9 => 2,
            > -18 => 3,
            _ => 4,
        };
        return category == 0 ? null : $"{category}/{noiseClass}";
    }

    /// <summary>A numeric code has three digits, also after a spreadsheet has dropped its leading zero.</summary>
    public static string Code(string text) => text.All(char.IsAsciiDigit) ? text.PadLeft(3, '0') : text;
}
