using Npgsql;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>The parameters that are the same for every host, in Npgsql's terms.</summary>
internal static class DriverSettings
{
    private const int DefaultTimeoutS = 15;
    private const int ShortestTimeoutS = 2;

    /// <summary>Npgsql takes no longer one.</summary>
    private const int LongestTimeoutS = 1024;

    /// <summary>libpq's name for each way to log in, and Npgsql's.</summary>
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = "ScramSHA256",
        ["none"] = "None",
    };

    public static NpgsqlConnectionStringBuilder Of(Parameters parameters)
    {
        string user = parameters["user"] ?? Environment.UserName;
        string passwordFile = parameters["passfile"] ?? parameters.UserFile(".pgpass", "pgpass.conf");
        var binding = parameters.Choice<ChannelBinding>("channel_binding", "disable, prefer or require");
        return new()
        {
            Username = user,
            Database = parameters["dbname"] ?? user,
            Password = parameters["password"],
            Passfile = File.Exists(passwordFile) ? passwordFile : null,
            Options = parameters["options"],
            ApplicationName = parameters["application_name"] ?? parameters["fallback_application_name"] ?? "noiseval",
            ClientEncoding = "UTF8",
            Timeout = TimeoutOf(parameters),
            CommandTimeout = 3600,

            // After a failover, what was known of a host a moment ago no longer holds.
            HostRecheckSeconds = 0,
            TcpKeepAlive = parameters.Whole("keepalives") != 0,
            TcpKeepAliveTime = Math.Max(0, parameters.Whole("keepalives_idle") ?? 0),
            TcpKeepAliveInterval = KeepAliveIntervalOf(parameters),
            ChannelBinding = binding ?? ChannelBinding.Prefer,
            RequireAuth = RequiredMethods(parameters, binding),
            GssEncryptionMode = parameters.Choice<GssEncryptionMode>("gssencmode", "disable, prefer or require")
                ?? GssEncryptionMode.Disable,
            KerberosServiceName = parameters["krbsrvname"] ?? "postgres",
            SslNegotiation = parameters.Choice<SslNegotiation>("sslnegotiation", "postgres or direct")
                ?? SslNegotiation.Postgres,
            SslCertificate = parameters["sslcert"],
            SslKey = parameters["sslkey"],
            SslPassword = parameters["sslpassword"],

            // No session keeps any state, and behind a pooler the reset would reach another client's.
            NoResetOnClose = true,
        };
    }

    public static TargetSessionAttributes SessionOf(Parameters parameters) =>
        parameters.Choice<TargetSessionAttributes>(
            "target_session_attrs",
            "any, read-write, read-only, primary, standby or prefer-standby"
        ) ?? TargetSessionAttributes.Any;

    /// <summary>Zero waits without end.</summary>
    private static int TimeoutOf(Parameters parameters) =>
        parameters.Whole("connect_timeout") switch
        {
            null => DefaultTimeoutS,
            <= 0 => 0,
            > LongestTimeoutS => throw parameters.Wrong("connect_timeout", $"must be {LongestTimeoutS} at most, or 0"),
            int seconds => Math.Max(seconds, ShortestTimeoutS),
        };

    private static int KeepAliveIntervalOf(Parameters parameters)
    {
        int seconds = Math.Max(0, parameters.Whole("keepalives_interval") ?? 0);
        return seconds == 0 || parameters.Whole("keepalives_idle") > 0
            ? seconds
            : throw parameters.Wrong("keepalives_interval", "needs keepalives_idle too");
    }

    private static string RequiredMethods(Parameters parameters, ChannelBinding? binding)
    {
        string[] methods = parameters.List("require_auth");
        int barred = methods.Count(method => method.StartsWith('!'));
        string[] named = [.. methods.Select(method => method.TrimStart('!'))];
        if (named.Except(Methods.Keys).Any() || (barred > 0 && barred < methods.Length))
        {
            throw parameters.Wrong(
                "require_auth",
                $"must list some of {string.Join(", ", Methods.Keys)}, all or none after a !"
            );
        }

        bool listsAllowed = methods.Length > 0 && barred == 0;
        var allowed = listsAllowed ? named : Methods.Keys.Except(named);
        if (binding == ChannelBinding.Require)
        {
            // Only SCRAM binds the channel, so a server that lets the client in another way must be refused.
            allowed = allowed.Intersect(["scram-sha-256"]);
        }

        string list = string.Join(',', allowed.Select(method => Methods[method]));
        return list.Length > 0 ? list : throw parameters.Wrong("require_auth", "leaves no way to log in");
    }
}
