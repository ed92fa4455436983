namespace NoiseValidation.Reports;

/// <summary>Numbers as the report writes them. An unknown one is a dash.</summary>
internal static class Show
{
    public const string Dash = "–";

    public static string Signed(double? value) => value is { } known ? $"{Math.Round(known, 1):+0.0;−0.0;0.0}" : Dash;

    public static string Plain(double? value, int decimals = 1) =>
        value is { } known
            ? (Math.Round(known, decimals) + 0.0).ToString($"F{decimals}", null).Replace('-', '−')
            : Dash;

    public static string Interval(double? low, double? high) =>
        low is null || high is null ? Dash : $"{Signed(low)} to {Signed(high)}";

    public static string Count(long count) => $"{count:N0}";

    public static string Count(long count, string noun) => $"{count:N0} {(count == 1 ? noun : Plural(noun))}";

    public static string Percent(double? share) =>
        share is { } known && double.IsFinite(known) ? $"{100 * known:0} %" : Dash;

    public static string Period(IReadOnlyList<DateOnly> days) =>
        days switch
        {
            [] => "no day",
            [var day] => day.ToIso(),
            [var first, .., var last] => $"{first.ToIso()} to {last.ToIso()}",
        };

    public static string Type(string type) =>
        type switch
        {
            Pooled.All => "All types",
            "" => "Unknown",
            _ => type,
        };

    /// <summary>
    /// Words an error as in "2.3 dB too quiet". One that rounds to nothing is not called right: only a verdict can say so.
    /// </summary>
    public static string Error(double errorDb) =>
        Math.Round(errorDb, 1) switch
        {
            < 0 => $"{Plain(-errorDb)} dB too quiet",
            > 0 => $"{Plain(errorDb)} dB too loud",
            _ => "0.0 dB off",
        };

    /// <summary>Words a list as in "A, B and C", or "A, B and 3 others".</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue - 1, string joint = "and")
    {
        var all = items.ToList();
        var named = Named(all, most);
        List<string> parts = named.Count < all.Count ? [.. named, $"{all.Count - named.Count} others"] : named;
        return parts.Count < 2 ? string.Concat(parts) : $"{string.Join(", ", parts[..^1])} {joint} {parts[^1]}";
    }

    /// <summary>The items that <see cref="List"/> names. A name is as short as "1 other", so one more may be.</summary>
    public static List<T> Named<T>(List<T> items, int most) => items.Count > most + 1 ? items[..most] : items;

    public static string Sentence(string phrase) =>
        phrase.Length == 0 ? "" : char.ToUpperInvariant(phrase[0]) + phrase[1..];

    private static string Plural(string noun) => noun.EndsWith('s') ? $"{noun}es" : $"{noun}s";
}
