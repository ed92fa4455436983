using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>A file after reading, ready to be stored.</summary>
internal sealed record ReadFile(SourceFile Source, List<InputBlock> Blocks, List<RejectedRow> Rejected);

/// <summary>A file that one of the pipeline's inputs has found.</summary>
/// <param name="Path">Relative to the pipeline file.</param>
internal sealed record FoundFile(InputSettings Input, string Path, string FullPath)
{
    /// <summary>Of a file's bad rows, this many are kept. The rest are only counted.</summary>
    private const int MostRejectedKept = 100_000;

    public (string Kind, string Path) Key => (Input.Kind.Name, Path);

    public InputFile File => InputFile.At(FullPath, Path);

    public string ReadWith => Digest.Of(Product.Build, Input.Options.Fingerprint());

    /// <summary>Every file of the pipeline, once.</summary>
    /// <param name="stored">An input that finds nothing is an error, unless the store still has the files it used to find.</param>
    public static List<FoundFile> All(PipelineSettings settings, IReadOnlyList<SourceFile> stored)
    {
        RequireKinds(settings);
        OrderedDictionary<(string, string), FoundFile> files = [];
        foreach (var input in settings.Inputs)
        {
            var paths = FileFinder.Find(settings.Folder, input.Pattern);
            if (paths.Count == 0 && !stored.Any(source => source.Kind == input.Kind.Name && FileFinder.Covers(settings.Folder, input.Pattern, source.Path)))
            {
                throw new InputException(input.Place, $"there is no file '{input.Pattern}'", "Paths are relative to the pipeline file. For the files in a folder, write folder/*.csv.");
            }

            foreach (var file in paths.Select(path => new FoundFile(input, path, System.IO.Path.GetFullPath(path, settings.Folder))))
            {
                if (!files.TryAdd(file.Key, file) && files[file.Key].ReadWith != file.ReadWith)
                {
                    throw new InputException(input.Place, $"'{file.Path}' is also found by an earlier {input.Kind.Name} input, with other settings", "Narrow one of the two paths.");
                }
            }
        }

        return [.. files.Values];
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
        List<InputBlock> blocks = [.. Input.Kind.Pack(File, Input.Options, log)];
        if (log.Rejected > rejected.Count)
        {
            log.Note($"only the first {MostRejectedKept} rows that were set aside are listed");
        }

        var source = new SourceFile
        {
            Kind = Input.Kind.Name,
            Path = Path,
            Sha256 = sha256,
            ReadWith = ReadWith,
            Format = string.Join(", ", log.Formats),
            ColumnsUsed = string.Join(", ", log.Columns),
            Notes = Reasons.Join(log.Notes),
            RowsRead = log.Rows,
            RowsRejected = log.Rejected,
        };
        return new(source, blocks, rejected);
    }

    private static void RequireKinds(PipelineSettings settings)
    {
        foreach (string[] kinds in (string[][])[["runways"], ["stations"], ["tracks"], ["levels", "events"]])
        {
            if (!settings.Inputs.Any(input => kinds.Contains(input.Kind.Name)))
            {
                throw new InputException($"The pipeline has no input of kind \"{string.Join("\" or \"", kinds)}\". Add an [[input]] with that kind and a path.");
            }
        }
    }
}
