using System.Globalization;
using System.Net;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>One of the hosts of a URL.</summary>
/// <param name="Name">What its certificate calls it.</param>
/// <param name="Address">Where to connect: a name, an IP address or the folder of a socket.</param>
internal sealed record Server(string Name, string Address, int Port)
{
    private const int DefaultPort = 5432;

    /// <summary>
    /// Where Linux distributions have the socket. Anyone can write in PostgreSQL's own default, /tmp.
    /// </summary>
    private const string PackagedSockets = "/var/run/postgresql";

    private static string SocketFolder => Directory.Exists(PackagedSockets) ? PackagedSockets : "/tmp";

    /// <summary>A name that starts with @ is a socket in the abstract namespace.</summary>
    public bool IsSocket => NamesSocket(Address);

    /// <summary>How Npgsql takes it in a list of hosts.</summary>
    public string AddressAndPort =>
        !IsSocket && Address.Contains(':', StringComparison.Ordinal) ? $"[{Address}]:{Port}" : $"{Address}:{Port}";

    public static List<Server> AllOf(Parameters parameters)
    {
        string[] names = parameters.List("host");
        string[] addresses = parameters.List("hostaddr");
        string[] ports = parameters.List("port");
        int count = Math.Max(1, Math.Max(names.Length, addresses.Length));
        if (names.Length > 0 && addresses.Length > 0 && names.Length != addresses.Length)
        {
            throw parameters.Wrong("hostaddr", "must have one address for each host");
        }

        if (addresses.Any(address => address.Length > 0 && !IPAddress.TryParse(address, out _)))
        {
            throw parameters.Wrong("hostaddr", "must be a numeric IP address");
        }

        if (!Array.TrueForAll(names, IsHostName))
        {
            throw parameters.Wrong("host", "must be a host's name, an IP address or the folder of a socket");
        }

        if (ports.Length > 1 && ports.Length != count)
        {
            throw parameters.Wrong("port", "must be one port, or one for each host");
        }

        List<Server> servers = [];
        for (int i = 0; i < count; i++)
        {
            int port = PortOf(Item(ports, ports.Length == 1 ? 0 : i), parameters);
            string address = Item(addresses, i) ?? Item(names, i)?.Trim('[', ']') ?? DefaultHost(port);
            servers.Add(new(Item(names, i)?.Trim('[', ']') ?? address, address, port));
        }

        return servers;
    }

    /// <summary>The server as it is written in a URL.</summary>
    public override string ToString()
    {
        if (IsSocket)
        {
            return $"{Uri.EscapeDataString(Name)}:{Port}";
        }

        return Name.Contains(':', StringComparison.Ordinal) ? $"[{Name}]:{Port}" : $"{Name}:{Port}";
    }

    private static bool NamesSocket(string host) => Path.IsPathRooted(host) || host.StartsWith('@');

    /// <summary>An empty one stands for the default.</summary>
    private static bool IsHostName(string host) =>
        host.Length == 0 || NamesSocket(host) || Uri.CheckHostName(host) != UriHostNameType.Unknown;

    private static string? Item(string[] list, int index) =>
        list.ElementAtOrDefault(index) is { Length: > 0 } item ? item : null;

    private static int PortOf(string? text, Parameters parameters)
    {
        if (text is null)
        {
            return DefaultPort;
        }

        return ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port > 0
            ? port
            : throw parameters.Wrong("port", "must be a number from 1 to 65535");
    }

    private static string DefaultHost(int port) =>
        File.Exists($"{SocketFolder}/.s.PGSQL.{port}") ? SocketFolder : "localhost";
}
