using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using NoiseValidation.Storage.Errors;
using Npgsql;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>Connects to one of a URL's hosts. Npgsql tries them in turn, and finds each one's password.</summary>
internal sealed partial class Connector
{
    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly TargetSessionAttributes session;
    private readonly TlsPolicy tls;
    private readonly List<Server> servers;

    /// <summary>The names of the user and the database, as far as a slip can have run the password into them.</summary>
    private readonly List<string> doubtfulNames;

    private readonly ConcurrentDictionary<(SslMode Mode, bool Pooled), NpgsqlDataSource> sources = [];

    public Connector(Parameters parameters)
    {
        servers = Server.AllOf(parameters);
        settings = DriverSettings.Of(parameters);
        session = DriverSettings.SessionOf(parameters);

        // Npgsql balances hosts in turn, so that every process would start with the first.
        bool isBalanced = parameters.Choice<HostOrder>("load_balance_hosts", "disable or random") == HostOrder.Random;
        var inOrder = isBalanced ? servers.Shuffle() : servers;
        settings.Host = servers is [var only]
            ? only.Address
            : string.Join(',', inOrder.Select(server => server.AddressAndPort));
        settings.Port = servers[0].Port;

        tls = new(parameters, overNetwork: !servers.TrueForAll(server => server.IsSocket));
        doubtfulNames = DoubtfulNames(parameters);
    }

    private enum HostOrder
    {
        Disable,
        Random,
    }

    public string Location =>
        LocationOf(Uri.EscapeDataString(settings.Database ?? ""), servers.Select(server => $"{server}"));

    public NpgsqlConnection Open(bool pooled)
    {
        try
        {
            return Reach(pooled);
        }
        catch (Exception error)
            when (error
                    is NpgsqlException
                        or SocketException
                        or ArgumentException
                        or IOException
                        or UnauthorizedAccessException
                        or CryptographicException
            )
        {
            throw Failure(error);
        }
    }

    private static string LocationOf(string database, IEnumerable<string> hosts) =>
        $"postgresql://{string.Join(',', hosts)}/{database}";

    /// <summary>
    /// A user's name is in doubt where no password was found, as when the colon between them is missing. A database's
    /// name is where it has more than a name's usual characters.
    /// </summary>
    private static List<string> DoubtfulNames(Parameters parameters)
    {
        List<string> names = [];
        if (parameters["user"] is { } user && !parameters.IsInUrl("password"))
        {
            names.Add(user);
        }

        if (parameters["dbname"] is { } name && !name.All(each => char.IsLetterOrDigit(each) || each is '_' or '-'))
        {
            names.Add(name);
        }

        return names;
    }

    /// <summary>With several hosts, the driver gathers each one's failure.</summary>
    private static Exception[] FailuresIn(Exception error) =>
        error.InnerException is AggregateException gathered ? [.. gathered.InnerExceptions] : [error];

    private static AuthenticationException? FailedHandshake(Exception? error) =>
        error is null or AuthenticationException
            ? error as AuthenticationException
            : FailedHandshake(error.InnerException);

    private static string CauseOf(Exception error) =>
        (error is PostgresException refusal ? refusal.MessageText : error.GetBaseException().Message).TrimEnd('.');

    /// <summary>
    /// No server has accepted the names, so those in doubt are hidden. So are the ports where a host does not exist,
    /// since a host and its port may be a user and a password.
    /// </summary>
    private StoreException Failure(Exception error)
    {
        var failures = FailuresIn(error);
        bool lacksHost = Array.Exists(failures, failure =>
            failure.GetBaseException()
                is SocketException
                {
                    SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
                }
        );

        // The server quotes a name, and cuts a long one short.
        string Cause(Exception failure) =>
            Quoted().Replace(CauseOf(failure), name => IsInDoubt(name.Value[1..^1]) ? "\"***\"" : name.Value);

        string database = settings.Database ?? "";
        string location = LocationOf(
            IsInDoubt(database) ? "***" : database,
            servers.Select(server => lacksHost ? server.Name : $"{server}")
        );
        string remedy = FailedHandshake(failures[^1]) is null
            ? "Check that the server runs, that the database exists, and the user, password and sslmode."
            : "Check the host's name, sslmode and sslrootcert, in the URL or as PGSSLMODE and PGSSLROOTCERT.";
        string ofSession =
            session == TargetSessionAttributes.Any
                ? ""
                : " One of the hosts must be what target_session_attrs asks for.";

        // The driver's own exception has the names in it, so only whether another try may help is passed on.
        bool mayPass = failures[^1] is NpgsqlException { IsTransient: true } || session != TargetSessionAttributes.Any;
        string causes = string.Join("; ", failures.Select(Cause).Distinct());
        return new(
            $"Cannot connect to {location}: {causes}. {remedy}{ofSession}",
            mayPass ? new ConnectionLostException() : null
        );
    }

    private bool IsInDoubt(string name) =>
        name.Length > 0 && doubtfulNames.Exists(doubtful => doubtful.StartsWith(name, StringComparison.Ordinal));

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    private NpgsqlConnection Reach(bool pooled)
    {
        try
        {
            return Connect(tls.DriverMode, pooled);
        }
        catch (NpgsqlException error)
            when (tls.IsOptional
                && FailuresIn(error).FirstOrDefault(failure => FailedHandshake(failure) is not null) is { } handshake
            )
        {
            try
            {
                return Connect(SslMode.Disable, pooled);
            }
            catch (PostgresException plain)
            {
                throw new NpgsqlException(
                    error.Message,
                    new AuthenticationException($"{CauseOf(handshake)}; and without TLS: {CauseOf(plain)}")
                );
            }
        }
    }

    private NpgsqlConnection Connect(SslMode mode, bool pooled) =>
        sources.GetOrAdd((mode, pooled), _ => SourceFor(mode, pooled)).OpenConnection();

    private NpgsqlDataSource SourceFor(SslMode mode, bool pooled)
    {
        var builder = new NpgsqlDataSourceBuilder(settings.ToString());
        builder.ConnectionStringBuilder.SslMode = mode;
        builder.ConnectionStringBuilder.Pooling = pooled;
        builder.UseSslClientAuthenticationOptionsCallback(options => tls.Apply(options, ServerAt(options.TargetHost)));
        return session == TargetSessionAttributes.Any
            ? builder.Build()
            : builder.BuildMultiHost().WithTargetSession(session);
    }

    private Server ServerAt(string? address) =>
        servers is [var only] ? only : servers.First(server => server.Address == address?.Trim('[', ']'));
}
