using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>
/// Whether to encrypt, and which server to trust (PostgreSQL 15 manual, 34.19). The certificate is judged here, since
/// Npgsql's modes of the same names differ: its "require" passes over a root certificate, and its "verify-ca" falls
/// back on every authority that the system knows.
/// </summary>
internal sealed class TlsPolicy
{
    private const string SystemRoots = "system";

    private readonly SslMode mode;
    private readonly SslProtocols protocols;
    private readonly bool sendsName;

    /// <summary>A file, or <see cref="SystemRoots"/>. Null if any server is accepted.</summary>
    private readonly string? rootsName;
    private readonly X509Certificate2Collection roots = [];

    /// <param name="overNetwork">False if there are only sockets, which are never encrypted.</param>
    public TlsPolicy(Parameters parameters, bool overNetwork)
    {
        bool trustsSystem = parameters["sslrootcert"] == SystemRoots;

        // libpq's default would go on without TLS when the server fails the authority that the user has named.
        mode = parameters.Choice<SslMode>("sslmode", "disable, allow, prefer, require, verify-ca or verify-full")
            ?? (parameters["sslrootcert"] is null ? SslMode.Prefer : SslMode.VerifyFull);
        if (trustsSystem && mode != SslMode.VerifyFull)
        {
            throw parameters.Wrong("sslmode", "must be verify-full with sslrootcert=system");
        }

        protocols = ProtocolsOf(parameters);
        sendsName = parameters.Whole("sslsni") != 0;
        if (mode == SslMode.Disable || !overNetwork)
        {
            mode = SslMode.Disable;
            return;
        }

        rootsName = trustsSystem ? SystemRoots : LoadRoots(parameters);
        if (rootsName is not null)
        {
            RefuseRevocationLists(parameters);
        }
    }

    /// <summary>Whether a failed handshake is followed by a try without TLS.</summary>
    public bool IsOptional => mode == SslMode.Prefer;

    public SslMode DriverMode => mode is SslMode.VerifyCA or SslMode.VerifyFull ? SslMode.Require : mode;

    public void Apply(SslClientAuthenticationOptions options, Server server)
    {
        options.EnabledSslProtocols = protocols;
        options.TargetHost = sendsName ? server.Name : "";
        if (rootsName is null)
        {
            return;
        }

        options.CertificateChainPolicy = new()
        {
            TrustMode = rootsName == SystemRoots ? X509ChainTrustMode.System : X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        options.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
        options.CertificateChainPolicy.ExtraStore.AddRange(roots);
        options.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            Objection(certificate as X509Certificate2, chain, errors, server) is { } objection
                ? throw new AuthenticationException($"certificate verify failed: {objection}")
                : true;
    }

    private static SslProtocols ProtocolsOf(Parameters parameters)
    {
        // TLS 1.0 and 1.1 are never offered.
        var fromLeast = parameters["ssl_min_protocol_version"]?.ToUpperInvariant() switch
        {
            null or "TLSV1" or "TLSV1.1" or "TLSV1.2" => SslProtocols.Tls12 | SslProtocols.Tls13,
            "TLSV1.3" => SslProtocols.Tls13,
            _ => throw parameters.Wrong("ssl_min_protocol_version", "must be TLSv1, TLSv1.1, TLSv1.2 or TLSv1.3"),
        };
        return parameters["ssl_max_protocol_version"]?.ToUpperInvariant() switch
        {
            null or "TLSV1.3" => fromLeast,
            "TLSV1.2" when fromLeast.HasFlag(SslProtocols.Tls12) => SslProtocols.Tls12,
            _ => throw parameters.Wrong(
                "ssl_max_protocol_version",
                "must be TLSv1.2 or TLSv1.3, and not below the minimum"
            ),
        };
    }

    private static void RefuseRevocationLists(Parameters parameters)
    {
        const string complaint = "names a list of revoked certificates, which noiseval cannot check. Leave it out";
        foreach (string key in (string[])["sslcrl", "sslcrldir"])
        {
            if (parameters[key] is not null)
            {
                throw parameters.Wrong(key, complaint);
            }
        }

        string list = parameters.UserFile(".postgresql/root.crl", "root.crl");
        if (File.Exists(list))
        {
            throw new InputException(
                $"{list} lists revoked certificates, which noiseval cannot check. Move it away to connect without it."
            );
        }
    }

    /// <returns>The file, or null if there is none and the mode needs none.</returns>
    private string? LoadRoots(Parameters parameters)
    {
        const string remedy =
            "Give the file of the server's authority in sslrootcert or PGSSLROOTCERT, or 'system' for a public one.";
        string? named = parameters["sslrootcert"];
        string path = named ?? parameters.UserFile(".postgresql/root.crt", "root.crt");
        if (!File.Exists(path))
        {
            // With "require", libpq passes over a named file that is missing, so a slip in its name verifies nothing.
            bool isNeeded =
                mode is SslMode.VerifyCA or SslMode.VerifyFull || (mode == SslMode.Require && named is not null);
            return isNeeded ? throw new InputException($"The root certificate {path} does not exist. {remedy}") : null;
        }

        try
        {
            roots.ImportFromPemFile(path);
            if (roots.Count == 0)
            {
                roots.Add(X509CertificateLoader.LoadCertificateFromFile(path));
            }

            return path;
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"No root certificate can be read from {path}. {remedy}");
        }
    }

    private string? Objection(X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors, Server server)
    {
        if (certificate is null || chain is null)
        {
            return "the server sent none";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors))
        {
            var causes = chain.ChainStatus.Select(status => status.StatusInformation.Trim());
            return $"the root certificates of '{rootsName}' do not vouch for the server ({string.Join("; ", causes)})";
        }

        if (mode == SslMode.VerifyFull && !CertificateNames.Cover(certificate, server.Name))
        {
            return $"the server's certificate ({certificate.Subject}) does not match the host name {server.Name}";
        }

        return null;
    }
}
