namespace NoiseValidation.Domain.Provenance;

/// <summary>Suggestions for misspelt names in error messages.</summary>
internal static class Spelling
{
    /// <summary>A remedy that names the known word nearest to <paramref name="given"/>, and then all of them.</summary>
    public static string Suggest(string given, IEnumerable<string> known)
    {
        string[] words = [.. known];
        return words.Length switch
        {
            0 => "Remove it.",
            1 => Nearest(given, words),
            _ => $"{Nearest(given, words)} Known: {string.Join(", ", words)}.",
        };
    }

    /// <summary>A remedy that names only the nearest, for where the known words are too many to list.</summary>
    public static string Nearest(string given, IEnumerable<string> known) =>
        $"Did you mean '{known.MinBy(word => Remoteness(given.ToLowerInvariant(), word.ToLowerInvariant()))}'?";

    /// <summary>The edit distance as a share of the longer word, halved where one word holds the other.</summary>
    private static double Remoteness(string a, string b)
    {
        int[] previous = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int[] row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(
                    Math.Min(row[j - 1], previous[j]) + 1,
                    previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
            }

            previous = row;
        }

        bool nested = a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal);
        return previous[^1] / (double)Math.Max(1, Math.Max(a.Length, b.Length)) * (nested ? 0.5 : 1);
    }
}
