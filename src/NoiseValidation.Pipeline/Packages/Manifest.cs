using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>The SHA-256 of each of a package's files, and of each input that its figures can rest on.</summary>
internal sealed record Manifest(IReadOnlyList<DigestLine> Files, IReadOnlyList<DigestLine> Inputs)
{
    /// <summary>The inputs are not in the package, so they stand as comments, which <c>sha256sum -c</c> passes over.</summary>
    private const string InputLead = "# input ";

    public static List<DigestLine> LinesOf(IEnumerable<SourceFile> sources) => [.. sources.Select(LineOf).Distinct()];

    public static DigestLine LineOf(SourceFile source) =>
        new(source.Sha256, source.Path.ReplaceLineEndings(" ").Trim());

    public static Manifest Read(InputFile file)
    {
        List<DigestLine> files = [];
        List<DigestLine> inputs = [];
        foreach (var (index, line) in TextDecoding.ReadAll(file).Trim().Split('\n').Index())
        {
            bool isInput = line.StartsWith(InputLead, StringComparison.Ordinal);
            var listed = DigestLine.Parse(isInput ? line[InputLead.Length..] : line)
                ?? throw new InputException(
                    file.Line(index + 1),
                    "this is not the SHA-256 and the name of a file",
                    "Use the manifest as it was written."
                );
            (isInput ? inputs : files).Add(listed);
        }

        return new(files, inputs);
    }

    public string Text() =>
        string.Concat(Files.Select(file => $"{file}\n").Concat(Inputs.Select(input => $"{InputLead}{input}\n")));
}
