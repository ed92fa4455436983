using System.Text.RegularExpressions;
using NoiseValidation.Storage.Databases.Libpq;
using Npgsql;
using Match = System.Text.RegularExpressions.Match;

namespace NoiseValidation.Storage.Databases;

/// <summary>
/// A <c>postgresql://</c> URL or a keyword=value string, completed from the environment as libpq does. Its text and its
/// errors never show a password.
/// </summary>
internal sealed partial class PostgresUrl
{
    private readonly Connector connector;

    public PostgresUrl(string url, Func<string, string?> environment)
    {
        var parameters = new Parameters(url.Trim(), environment);
        connector = new(parameters);
        Options = parameters["options"] ?? "";
    }

    /// <summary>The settings that the server is asked to start the session with.</summary>
    public string Options { get; }

    /// <summary>Hides the password of any URL or keyword=value string in a message.</summary>
    public static string Redacted(string text)
    {
        // The settings go first, since an @ in one would pass for the end of the credentials.
        string withoutSettings = PasswordKeyword().Replace(PasswordInQuery().Replace(text, Hidden), Hidden);
        return Credentials().Replace(withoutSettings, "$1***@");
    }

    /// <summary>Whether a word of the command line looks like a connection string, or a part of one.</summary>
    public static bool MayHoldPassword(string word) => ConnectionLike().IsMatch(word);

    /// <summary>Hides passwords in a file's text line by line, so that no more than a password is hidden.</summary>
    public static string RedactedLines(string text) => string.Join('\n', text.Split('\n').Select(Redacted));

    /// <param name="pooled">Whether it is kept for the next caller when it is closed.</param>
    public NpgsqlConnection Connect(bool pooled = false) => connector.Open(pooled);

    public override string ToString() => connector.Location;

    /// <summary>An @ is left, in case the setting is itself a part of the password before that @.</summary>
    private static string Hidden(Match setting) =>
        setting.Groups[1].Value + (setting.Value.Contains('@', StringComparison.Ordinal) ? "***@***" : "***");

    [GeneratedRegex("postgres|password|:.*@", RegexOptions.IgnoreCase)]
    private static partial Regex ConnectionLike();

    /// <summary>Finds the credentials after any scheme, or after ours with a slip in its colon and slashes.</summary>
    [GeneratedRegex(@"((?:://|postgres(?:ql)?(?::/*|//))[^:/\s]*:).*@")]
    private static partial Regex Credentials();

    [GeneratedRegex(@"([?&](?:ssl)?password=)[^&\n]*", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordInQuery();

    [GeneratedRegex(@"((?<![?&](?:ssl)?)password\s*=\s*)(?:'(?:\\.|[^'\\])*'?|(?:\\.|\S)*)", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordKeyword();
}
