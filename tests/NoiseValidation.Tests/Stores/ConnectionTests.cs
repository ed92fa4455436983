using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NoiseValidation.Cli;
using NoiseValidation.Cli.Output;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Tests.Stores;

/// <summary>Against a real server, whose certificate is for "localhost".</summary>
public sealed class ConnectionTests(PostgresServer postgres) : IClassFixture<PostgresServer>, IDisposable
{
    private const string IsEncrypted = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";

    private readonly Scratch home = new();
    private readonly Dictionary<string, string> variables = new()
    {
        ["PGUSER"] = "analyst",
        ["PGPASSWORD"] = PostgresServer.Password,
    };

    public void Dispose() => home.Dispose();

    [FactNeeding(Need.Postgres)]
    public void TheServerIsVerifiedAsLibpqDoes()
    {
        ServeWithTls();
        string byAddress = $"postgresql://127.0.0.1:{postgres.Port}/postgres";
        string byName = $"host=localhost hostaddr=127.0.0.1 port={postgres.Port} dbname=postgres";
        Assert.True(Ask<bool>(byAddress, IsEncrypted));
        Assert.True(Ask<bool>($"{byAddress}?sslmode=require", IsEncrypted));
        Assert.False(Ask<bool>($"{byAddress}?sslmode=disable", IsEncrypted));
        Assert.Contains("root.crt does not exist", Refusal($"{byAddress}?sslmode=verify-ca"));
        Assert.Contains(
            "slip.crt does not exist",
            Refusal($"{byAddress}?sslmode=require&sslrootcert={home["slip.crt"]}")
        );
        Assert.Contains("certificate verify failed", Refusal($"{byName} sslrootcert=system"));
        Assert.Contains(
            "certificate verify failed",
            Refusal($"{byAddress}?sslmode=require&sslrootcert={home["other.crt"]}")
        );
        Assert.Equal(
            "TLSv1.2",
            Ask<string>(
                $"{byName} ssl_max_protocol_version=TLSv1.2",
                "SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()"
            )
        );

        // A root certificate that is named makes verify-full the default.
        Assert.Contains("certificate verify failed", Refusal($"{byName} sslrootcert={home["other.crt"]}"));
        Assert.Contains("does not match the host name", Refusal($"{byAddress}?sslrootcert={home["ours.crt"]}"));
        Assert.Contains("slip.crt does not exist", Refusal($"{byName} sslrootcert={home["slip.crt"]}"));
        Assert.True(Ask<bool>($"{byName} sslrootcert={home["ours.crt"]}", IsEncrypted));

        home.Write(".postgresql/root.crt", File.ReadAllText(home["other.crt"]));
        Assert.Contains("certificate verify failed", Refusal($"{byAddress}?sslmode=require"));
        Assert.False(Ask<bool>(byAddress, IsEncrypted));

        variables["PGSSLMODE"] = "verify-full";
        variables["PGSSLROOTCERT"] = home["ours.crt"];
        Assert.True(Ask<bool>($"{byName} channel_binding=require", IsEncrypted));
        Assert.Contains("does not match the host name 127.0.0.1", Refusal(byAddress));
        Assert.True(Ask<bool>($"{byAddress}?sslmode=verify-ca", IsEncrypted));
        Assert.Contains("revoked", Refusal($"{byName} sslcrl={home["ours.crl"]}"));

        variables["PGSSLROOTCERT"] = home["other.crt"];
        using var campaign = Campaign.Small();
        using var messages = new StringWriter();
        var terminal = new Terminal(Stream.Null, messages, variables.GetValueOrDefault);
        Assert.Equal(1, CommandLine.Run(["run", campaign.Pipeline, .. campaign.Store, "--database", byName], terminal));
        Assert.Contains("certificate verify failed", messages.ToString());
    }

    [FactNeeding(Need.Postgres)]
    public void ASocketAndAnAtSignInAParameterConnect()
    {
        string url =
            $"postgresql://{Uri.EscapeDataString(postgres.Folder)}:{postgres.Port}/postgres?application_name=me@home:1";
        Assert.Equal("me@home:1", Ask<string>(url, "SHOW application_name"));
        Assert.True(Ask<bool>($"{url}&sslmode=verify-full", "SELECT inet_client_addr() IS NULL"));
    }

    [FactNeeding(Need.Postgres)]
    public void HostsAreTriedInTurnEachWithItsOwnPassword()
    {
        int port = new Uri(postgres.NewDatabase()).Port;
        string url = $"postgresql://{Uri.EscapeDataString(home.Folder)}:1,127.0.0.1:{port}/postgres";
        variables.Remove("PGPASSWORD");
        home.Write(
            ".pgpass",
            $"*:1:*:*:wrong\n127.0.0.1:*:postgres:analyst:{PostgresServer.Password.Replace(":", @"\:")}\n"
        );
        Assert.Equal(postgres.Port, Ask<int>($"{url}?target_session_attrs=read-write", "SELECT inet_server_port()"));
        Assert.Equal(
            postgres.Port,
            Ask<int>($"{url}?target_session_attrs=prefer-standby", "SELECT inet_server_port()")
        );
        Assert.Contains("what target_session_attrs asks for", Refusal($"{url}?target_session_attrs=standby"));
        Assert.Contains("Cannot connect", Refusal($"{url}?require_auth=md5"));
        Assert.Contains("Cannot connect", Refusal($"{url}?sslmode=disable&channel_binding=require"));
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    private void ServeWithTls()
    {
        using var ours = Authority("ours");
        using var other = Authority("other");
        home.Write("ours.crt", ours.ExportCertificatePem());
        home.Write("other.crt", other.ExportCertificatePem());
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using var server = request.Create(
            ours,
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1),
            [1]
        );
        postgres.UseTls(server.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }

    private T Ask<T>(string url, string sql)
    {
        variables["HOME"] = home.Folder;
        using var connection = new PostgresUrl(url, variables.GetValueOrDefault).Connect();
        using var command = new Npgsql.NpgsqlCommand(sql, connection);
        return Assert.IsType<T>(command.ExecuteScalar());
    }

    private string Refusal(string url)
    {
        var error = Assert.ThrowsAny<Exception>(() => Ask<int>(url, "SELECT 1"));
        Assert.True(error is InputException or StoreException, error.ToString());
        return error.Message;
    }
}
