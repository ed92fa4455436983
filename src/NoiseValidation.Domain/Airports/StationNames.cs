using System.Text.RegularExpressions;

namespace NoiseValidation.Domain.Airports;

/// <summary>Tells which listed station a name means, as spreadsheets and other systems write it.</summary>
internal sealed partial class StationNames
{
    private readonly HashSet<string> exact;
    private readonly ILookup<string, string> byPlainForm;
    private readonly ILookup<string, string> byLooseForm;

    public StationNames(IEnumerable<string> listed)
    {
        exact = new(listed, StringComparer.Ordinal);
        byPlainForm = exact.ToLookup(PlainForm, StringComparer.Ordinal);
        byLooseForm = exact.ToLookup(LooseForm, StringComparer.Ordinal);
    }

    /// <summary>
    /// The listed name that is written exactly so; or else the one that differs only in letter case and kinds of
    /// space; or else the one that differs only in separators and the form of a number, as 1, 01 and 1.0 do.
    /// </summary>
    /// <returns>Null where none fits, or more than one.</returns>
    public string? Find(string written) => exact.Contains(written) ? written : FindByForm(written);

    /// <summary>
    /// The name in capitals, with single ordinary spaces, and without characters that cannot be seen.
    /// </summary>
    public static string PlainForm(string name) =>
        Spaces().Replace(Invisible().Replace(name, ""), " ").Trim().ToUpperInvariant();

    private static string LooseForm(string name)
    {
        string form = ZeroFraction().Replace(PlainForm(name), "");
        form = Separators().Replace(form, " ");
        form = SpaceBesideLetter().Replace(form, "");
        return LeadingZeros().Replace(form, "");
    }

    private string? FindByForm(string written)
    {
        var fitting = byPlainForm[PlainForm(written)].ToList();
        if (fitting.Count == 0)
        {
            fitting = [.. byLooseForm[LooseForm(written)]];
        }

        return fitting.Count == 1 ? fitting[0] : null;
    }

    [GeneratedRegex(@"\p{Cf}")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    /// <summary>What a spreadsheet adds to a whole number. After a comma, three zeros would be thousands.</summary>
    [GeneratedRegex(@"(?<=^[0-9]+)(\.0+|,00?)$")]
    private static partial Regex ZeroFraction();

    [GeneratedRegex(@"[ _\p{Pd}]+")]
    private static partial Regex Separators();

    /// <summary>One between digits stays, since 1-1 is not 11.</summary>
    [GeneratedRegex(@"(?<=\p{L}) | (?=\p{L})")]
    private static partial Regex SpaceBesideLetter();

    /// <summary>Those of a fraction stay, since 1.01 is not 1.1.</summary>
    [GeneratedRegex("(?<![0-9]|[0-9][.,])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();
}
