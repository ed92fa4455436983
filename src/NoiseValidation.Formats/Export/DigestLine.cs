namespace NoiseValidation.Formats.Export;

/// <summary>A line as <c>sha256sum</c> writes and checks it.</summary>
internal sealed record DigestLine(string Sha256, string Name)
{
    private const string Between = "  ";

    /// <returns>Null if it is no such line.</returns>
    public static DigestLine? Parse(string line) =>
        line.Trim().Split(Between, 2) is [var sha256, var name] ? new(sha256, name) : null;

    public override string ToString() => $"{Sha256}{Between}{Name}";
}
