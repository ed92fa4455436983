using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace NoiseValidation.Domain.Provenance;

/// <summary>Short fingerprints that tell whether something has changed.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 16));

    /// <summary>
    /// The digest of the parts as text. A record's text covers its values, but not the items of a list in it.
    /// </summary>
    public static string Of(params IEnumerable<object?> parts) =>
        Of(
            Encoding.UTF8.GetBytes(
                string.Join('\u001f', parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)))
            )
        );
}
