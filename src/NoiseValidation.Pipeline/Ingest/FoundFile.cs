using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>A file after reading, ready to be stored.</summary>
/// <param name="Columns">Those that the reader used.</param>
internal sealed record ReadFile(
    SourceFile Source,
    List<InputBlock> Blocks,
    List<RejectedRow> Rejected,
    IReadOnlyList<string> Columns
);

/// <summary>A file that one of the pipeline's inputs has found.</summary>
/// <param name="Path">Relative to the pipeline file.</param>
/// <param name="ReadWith">From <see cref="DigestOf"/>.</param>
/// <param name="Pack">Reads it, given its SHA-256, and packs its records.</param>
internal sealed record FoundFile(
    string Kind,
    string Path,
    string FullPath,
    string ReadWith,
    Func<InputFile, string, ReadLog, IEnumerable<InputBlock>> Pack
)
{
    /// <summary>Of a file's bad rows, this many are kept. The rest are only counted.</summary>
    private const int MostRejectedKept = 100_000;

    /// <summary>
    /// A table under this size is hashed on every run, which costs little and needs no trust in the file system's times.
    /// </summary>
    private const long AlwaysHashedBytes = 256 << 10;

    /// <summary>The file's state as it was when it was found.</summary>
    public FileState State { get; } = FileState.At(FullPath);

    /// <summary>Whether its input says <c>archived = true</c>.</summary>
    public bool MayBeArchived { get; init; }

    public (string Kind, string Path) Key => (Kind, Path);

    public InputFile File => InputFile.At(FullPath, Path);

    public bool HasChanged => FileState.At(FullPath).Stamp != State.Stamp;

    private bool IsClip => Kind == InputCodecs.Clips.Kind;

    /// <param name="settings">All that decides how a file is read, beside the code.</param>
    public static string DigestOf(string settings) => Digest.Of(Product.Build, settings);

    /// <summary>Whether the store has it as it is, as far as that can be told without opening it.</summary>
    public bool IsSurely(SourceFile? stored) =>
        stored is { Present: true } && stored.ReadWith == ReadWith && HasStampOf(stored);

    /// <returns>Empty for a clip that cannot be opened, which is recorded and does not stop the run.</returns>
    public string Sha256(SourceFile? stored)
    {
        try
        {
            return stored is not null && HasStampOf(stored) ? stored.Sha256 : File.Sha256();
        }
        catch (InputException) when (IsClip)
        {
            return "";
        }
    }

    /// <exception cref="InputException">The file cannot be used.</exception>
    public ReadFile Read(string sha256)
    {
        List<RejectedRow> rejected = [];
        var log = new ReadLog(row =>
        {
            if (rejected.Count < MostRejectedKept)
            {
                rejected.Add(row);
            }
        });
        List<InputBlock> blocks = [.. Pack(File, sha256, log)];
        if (log.Rejected > rejected.Count)
        {
            log.Note($"only the first {MostRejectedKept} rows that were set aside are listed");
        }

        var source = new SourceFile
        {
            Kind = Kind,
            Path = Path,
            Sha256 = sha256,
            Stamp = State.Stamp,
            ReadWith = ReadWith,
            Format = string.Join(", ", log.Formats),
            ColumnsUsed = string.Join(", ", log.Columns),
            Notes = Reasons.Join(log.Notes),
            RowsRead = log.Rows,
            RowsRejected = log.Rejected,
        };
        return new(source, blocks, rejected, log.Columns);
    }

    /// <summary>Whether its stamp is the stored one, and suffices to tell that its content is.</summary>
    private bool HasStampOf(SourceFile stored)
    {
        bool stampSuffices = State.ShowsEveryChange && (IsClip || State.Length >= AlwaysHashedBytes);
        return stampSuffices && stored.Sha256.Length > 0 && stored.Stamp == State.Stamp;
    }
}
