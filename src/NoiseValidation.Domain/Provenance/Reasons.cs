namespace NoiseValidation.Domain.Provenance;

/// <summary>
/// Flags, exclusions and stand-ins are short phrases. A list of them is stored and exported as one text.
/// </summary>
internal static class Reasons
{
    private const string Separator = "; ";

    /// <summary>Each once.</summary>
    public static string Join(IEnumerable<string> reasons)
    {
        List<string> distinct = [];
        foreach (string reason in reasons)
        {
            string phrase = reason.Replace(Separator, ", ", StringComparison.Ordinal);
            if (!distinct.Contains(phrase))
            {
                distinct.Add(phrase);
            }
        }

        return string.Join(Separator, distinct);
    }

    public static string[] Split(string joined) => joined.Split(Separator, StringSplitOptions.RemoveEmptyEntries);
}
