namespace NoiseValidation.Domain.Provenance;

/// <summary>
/// Flags, exclusions and stand-ins are short phrases. A list of them is stored and exported as one text.
/// </summary>
internal static class Reasons
{
    private const string Separator = "; ";

    /// <summary>Each once.</summary>
    public static string Join(IEnumerable<string> reasons) =>
        string.Join(
            Separator,
            reasons.Select(reason => reason.Replace(Separator, ", ", StringComparison.Ordinal)).Distinct()
        );

    public static string[] Split(string joined) => joined.Split(Separator, StringSplitOptions.RemoveEmptyEntries);
}
