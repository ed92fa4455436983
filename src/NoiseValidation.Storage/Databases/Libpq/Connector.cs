using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Npgsql;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>Tries a URL's hosts in turn, as libpq does (PostgreSQL 15 manual, 34.1.1.3).</summary>
internal sealed partial class Connector
{
    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly TlsPolicy tls;
    private readonly Session wanted;
    private readonly HostOrder order;
    private readonly string passwordFile;
    private readonly List<Server> servers;

    /// <summary>The names of the user and the database, as far as a slip can have run the password into them.</summary>
    private readonly List<string> doubtfulNames;

    public Connector(Parameters parameters)
    {
        const string sessions = "any, read-write, read-only, primary, standby or prefer-standby";
        servers = Server.AllOf(parameters);
        settings = DriverSettings.Of(parameters);
        tls = new(parameters, overNetwork: !servers.TrueForAll(server => server.IsSocket));
        wanted = parameters.Choice<Session>("target_session_attrs", sessions) ?? Session.Any;
        order = parameters.Choice<HostOrder>("load_balance_hosts", "disable or random") ?? HostOrder.Disable;
        doubtfulNames = DoubtfulNames(parameters);
        passwordFile = parameters["passfile"] ?? parameters.UserFile(".pgpass", "pgpass.conf");
    }

    private enum Session
    {
        Any,
        ReadWrite,
        ReadOnly,
        Primary,
        Standby,
        PreferStandby,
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
        Server[] inOrder = [.. order == HostOrder.Random ? servers.Shuffle() : servers];
        Session[] passes = wanted == Session.PreferStandby ? [Session.Standby, Session.Any] : [wanted];
        Dictionary<Server, Exception> failures = [];
        foreach (var (server, session) in passes.SelectMany(session => inOrder.Select(server => (server, session))))
        {
            try
            {
                return OpenIfSuitable(server, session, pooled);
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
                failures[server] = error;
                if (!LeadsToNextHost(error))
                {
                    break;
                }
            }
        }

        throw Failure(failures);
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

    /// <summary>A server that answers and refuses ends the search.</summary>
    private static bool LeadsToNextHost(Exception error) =>
        error switch
        {
            PostgresException refusal => refusal.SqlState == PostgresErrorCodes.CannotConnectNow,
            UnsuitableServerException => true,
            _ => error.GetBaseException() is SocketException or TimeoutException,
        };

    private static AuthenticationException? FailedHandshake(Exception? error) =>
        error is null or AuthenticationException
            ? error as AuthenticationException
            : FailedHandshake(error.InnerException);

    private static string CauseOf(Exception error) =>
        (error is PostgresException refusal ? refusal.MessageText : error.GetBaseException().Message).TrimEnd('.');

    private static bool Suits(NpgsqlConnection connection, Session session)
    {
        bool Asked(string query)
        {
            using var command = new NpgsqlCommand(SqlText.Queries[query], connection);
            return command.ExecuteScalar() is true;
        }

        return session switch
        {
            Session.ReadWrite => !Asked("postgres is read only"),
            Session.ReadOnly => Asked("postgres is read only"),
            Session.Primary => !Asked("postgres is standby"),
            Session.Standby => Asked("postgres is standby"),
            _ => true,
        };
    }

    /// <summary>
    /// No server has accepted the names, so those in doubt are hidden. So is the port of a host that does not exist,
    /// since the two may be a user and a password.
    /// </summary>
    private StoreException Failure(Dictionary<Server, Exception> failures)
    {
        string Shown(Server server) =>
            failures.GetValueOrDefault(server)?.GetBaseException()
                is SocketException
                {
                    SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
                }
                ? server.Name
                : $"{server}";

        // The server quotes a name, and cuts a long one short.
        string Cause(Exception error) =>
            Quoted().Replace(CauseOf(error), name => IsInDoubt(name.Value[1..^1]) ? "\"***\"" : name.Value);

        var causes = failures.Select(failure =>
            servers.Count > 1 ? $"{Shown(failure.Key)}: {Cause(failure.Value)}" : Cause(failure.Value)
        );
        string database = settings.Database ?? "";
        string location = LocationOf(IsInDoubt(database) ? "***" : database, servers.Select(Shown));
        var last = failures.Values.Last();
        string remedy = FailedHandshake(last) is null
            ? "Check that the server runs, that the database exists, and the user, password and sslmode."
            : "Check the host's name, sslmode and sslrootcert, in the URL or as PGSSLMODE and PGSSLROOTCERT.";

        // The driver's own exception has the names in it, so only whether another try may help is passed on.
        var cause = last is NpgsqlException { IsTransient: true } ? new ConnectionLostException() : null;
        return new($"Cannot connect to {location}: {string.Join("; ", causes)}. {remedy}", cause);
    }

    private bool IsInDoubt(string name) =>
        name.Length > 0 && doubtfulNames.Exists(doubtful => doubtful.StartsWith(name, StringComparison.Ordinal));

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    private NpgsqlConnection OpenIfSuitable(Server server, Session session, bool pooled)
    {
        var connection = Reach(server, pooled);
        try
        {
            return Suits(connection, session) ? connection : throw new UnsuitableServerException();
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private NpgsqlConnection Reach(Server server, bool pooled)
    {
        try
        {
            return Connect(server, server.IsSocket ? SslMode.Disable : tls.DriverMode, pooled);
        }
        catch (NpgsqlException error) when (tls.IsOptional && FailedHandshake(error) is not null)
        {
            try
            {
                return Connect(server, SslMode.Disable, pooled);
            }
            catch (PostgresException plain)
            {
                throw new NpgsqlException(
                    error.Message,
                    new AuthenticationException($"{CauseOf(error)}; and without TLS: {CauseOf(plain)}")
                );
            }
        }
    }

    private NpgsqlConnection Connect(Server server, SslMode mode, bool pooled)
    {
        string[] account =
        [
            server.NameInPasswordFile,
            $"{server.Port}",
            settings.Database ?? "",
            settings.Username ?? "",
        ];
        var own = new NpgsqlConnectionStringBuilder(settings.ToString())
        {
            Host = server.Address,
            Port = server.Port,
            Password = settings.Password ?? UserFiles.Password(passwordFile, account),
            SslMode = mode,
            Pooling = pooled,
        };
        var connection = new NpgsqlConnection(own.ToString())
        {
            SslClientAuthenticationOptionsCallback = options => tls.Apply(options, server),
        };
        try
        {
            connection.Open();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private sealed class UnsuitableServerException() : NpgsqlException("it is not what target_session_attrs asks for")
    {
        /// <summary>A standby may be about to take over.</summary>
        public override bool IsTransient => true;
    }
}
