using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>
/// libpq's parameters, each from the first that has it: the URL, the service that it names, the environment
/// (PostgreSQL 15 manual, 34.1.2, 34.15 and 34.17).
/// </summary>
internal sealed partial class Parameters
{
    private const string InUrl = "in the database URL";

    private static readonly Keyword[] Keywords =
    [
        new("host", "PGHOST"),
        new("hostaddr", "PGHOSTADDR"),
        new("port", "PGPORT"),
        new("dbname", "PGDATABASE"),
        new("user", "PGUSER"),
        new("password", "PGPASSWORD"),
        new("passfile", "PGPASSFILE"),
        new("service", "PGSERVICE"),
        new("options", "PGOPTIONS"),
        new("application_name", "PGAPPNAME"),
        new("fallback_application_name"),
        new("connect_timeout", "PGCONNECT_TIMEOUT"),
        new("keepalives"),
        new("keepalives_idle"),
        new("keepalives_interval"),
        new("target_session_attrs", "PGTARGETSESSIONATTRS"),
        new("load_balance_hosts", "PGLOADBALANCEHOSTS"),
        new("channel_binding", "PGCHANNELBINDING"),
        new("require_auth", "PGREQUIREAUTH"),
        new("gssencmode", "PGGSSENCMODE"),
        new("krbsrvname", "PGKRBSRVNAME"),
        new("sslmode", "PGSSLMODE"),
        new("sslnegotiation", "PGSSLNEGOTIATION"),
        new("sslrootcert", "PGSSLROOTCERT"),
        new("sslcert", "PGSSLCERT"),
        new("sslkey", "PGSSLKEY"),
        new("sslpassword"),
        new("sslcrl", "PGSSLCRL"),
        new("sslcrldir", "PGSSLCRLDIR"),
        new("sslsni", "PGSSLSNI"),
        new("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"),
        new("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION"),
        new("client_encoding", "PGCLIENTENCODING", Only: ["UTF8", "UTF-8", "UNICODE", "auto"]),
        new("sslcertmode", "PGSSLCERTMODE", Only: ["allow"]),
        new("sslcompression", "PGSSLCOMPRESSION", Only: ["0"]),
        new("gssdelegation", "PGGSSDELEGATION", Only: ["0"]),
        new("keepalives_count", Only: ["0"]),
        new("tcp_user_timeout", Only: ["0"]),
        new("replication", Only: ["0", "false", "off", "no"]),
        new("requirepeer", "PGREQUIREPEER", Only: []),
        new("gsslib", "PGGSSLIB", Only: []),
    ];

    private readonly Dictionary<string, Given> given = [];
    private readonly Func<string, string?> environment;

    public Parameters(string text, Func<string, string?> environment)
    {
        this.environment = environment;
        AddAll(ConnectionText.Parse(text), InUrl);
        if ((this["service"] ?? Variable("PGSERVICE")) is { } service)
        {
            AddService(service);
        }

        AddEnvironment();
        foreach (var keyword in Keywords)
        {
            RequireSupported(keyword);
            RequireNoStrayPassword(keyword.Name);
        }
    }

    /// <summary>Null where it is not given, or is empty.</summary>
    public string? this[string key] => given.GetValueOrDefault(key)?.Value is { Length: > 0 } value ? value : null;

    public bool IsInUrl(string key) => given.GetValueOrDefault(key)?.Source == InUrl;

    /// <summary>Where libpq looks for one of the user's own files.</summary>
    public string UserFile(string onUnix, string onWindows)
    {
        if (OperatingSystem.IsWindows())
        {
            string data = Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData);
            return Path.Combine(data, "postgresql", onWindows);
        }

        string home = Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Combine(home, onUnix);
    }

    public string[] List(string key) => this[key]?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    public int? Whole(string key)
    {
        if (this[key] is not { } text)
        {
            return null;
        }

        return int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Wrong(key, "must be a whole number");
    }

    /// <summary>The member whose name is the value without its hyphens. An empty value is none of them.</summary>
    public T? Choice<T>(string key, string choices)
        where T : struct, Enum
    {
        if (!given.TryGetValue(key, out var chosen))
        {
            return null;
        }

        string name = chosen.Value.Replace("-", "", StringComparison.Ordinal);
        return Enum.GetNames<T>().Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw Wrong(key, $"must be {choices}");
    }

    /// <summary>It says where the parameter was set, and never quotes its value.</summary>
    public InputException Wrong(string key, string complaint) =>
        new($"{key} {given.GetValueOrDefault(key)?.Source ?? InUrl} {complaint}.");

    private string? Variable(string name) => environment(name) is { Length: > 0 } value ? value : null;

    private void AddAll(Dictionary<string, string> parameters, string source)
    {
        foreach (var (key, value) in parameters)
        {
            if (!Array.Exists(Keywords, keyword => keyword.Name == key))
            {
                var known = Keywords.Where(keyword => keyword.Only is null).Select(keyword => keyword.Name);
                throw new InputException($"A parameter {source} is unknown. Known: {string.Join(", ", known)}.");
            }

            given.TryAdd(key, new(value, source));
        }
    }

    private void AddService(string service)
    {
        List<string> files = [Variable("PGSERVICEFILE") ?? UserFile(".pg_service.conf", ".pg_service.conf")];
        if (Variable("PGSYSCONFDIR") is { } shared)
        {
            files.Add(Path.Combine(shared, "pg_service.conf"));
        }

        foreach (string file in files.Where(File.Exists))
        {
            if (ServiceFile.Read(file, service) is { } parameters)
            {
                AddAll(parameters, $"in {file}");
                return;
            }
        }

        throw new InputException(
            $"The database service '{service}' is not in {string.Join(" or ", files)}. "
                + "Add it there, or name its file in PGSERVICEFILE."
        );
    }

    private void AddEnvironment()
    {
        foreach (var keyword in Keywords)
        {
            if (keyword.Variable is { } name && Variable(name) is { } value)
            {
                given.TryAdd(keyword.Name, new(value, $"from {name}"));
            }
        }

        if (Variable("PGREQUIRESSL") is ['1', ..])
        {
            given.TryAdd("sslmode", new("require", "from PGREQUIRESSL"));
        }
    }

    private void RequireSupported(Keyword keyword)
    {
        if (keyword.Only is not { } only || this[keyword.Name] is not { } value)
        {
            return;
        }

        if (!only.Contains(value, StringComparer.OrdinalIgnoreCase))
        {
            string instead = only.Length > 0 ? $", or set it to {only[0]}" : "";
            throw Wrong(keyword.Name, $"asks for what noiseval cannot do. Leave it out{instead}");
        }
    }

    /// <summary>
    /// A slip in the text can put a password into another value, which messages show and which is sent to the name
    /// server or in the clear.
    /// </summary>
    private void RequireNoStrayPassword(string key)
    {
        if (key is "password" or "sslpassword" || this[key] is not { } value)
        {
            return;
        }

        bool isName = key is "host" or "dbname" or "user" or "service";
        if (PasswordSetting().IsMatch(value) || (isName && PartOfConnectionString().IsMatch(value)))
        {
            throw Wrong(
                key,
                "has taken in another setting, which may be a password. Look for an empty value or a wrong separator: "
                    + "a URL has ? before its settings and & between them, and the other form has spaces"
            );
        }
    }

    [GeneratedRegex(@"(password|passwd|pwd)\s*[=:]", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();

    /// <summary>A setting, or a user and password before a host. A lone @ is usual in the name of a user.</summary>
    [GeneratedRegex("=|:.*@")]
    private static partial Regex PartOfConnectionString();

    /// <param name="Only">For one that the driver lacks, the values that ask for what it does anyway.</param>
    private sealed record Keyword(string Name, string? Variable = null, string[]? Only = null);

    private sealed record Given(string Value, string Source);
}
