using System.Text.RegularExpressions;

namespace NoiseValidation.Storage.Databases;

/// <summary>The contents of <c>sql/</c>, which is built into the assembly.</summary>
internal static partial class SqlText
{
    /// <summary>Each query under the name that its "-- name:" line gives.</summary>
    public static IReadOnlyDictionary<string, string> Queries { get; } =
        Files("queries/")
            .SelectMany(text => NamedQuery().Matches(text))
            .ToDictionary(match => match.Groups["name"].Value.Trim(), match => match.Groups["sql"].Value.Trim());

    /// <summary>The migrations in order. The store's version is the number of them that it has had.</summary>
    public static IReadOnlyList<string> Migrations { get; } = [.. Files("migrations/")];

    private static IEnumerable<string> Files(string folder)
    {
        var assembly = typeof(SqlText).Assembly;
        foreach (
            string name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name) ?? Stream.Null);
            yield return reader.ReadToEnd();
        }
    }

    [GeneratedRegex(
        @"^-- name: (?<name>[^\n]+)\n(?<sql>.*?)(?=^-- name: |\z)",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex NamedQuery();
}
