using NoiseValidation.Formats;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>Finds the files of a pipeline's inputs.</summary>
internal static class InputSearch
{
    /// <summary>Every file, once. A clip that an index lists is among them even if its file is not there.</summary>
    /// <param name="stored">
    /// An input that finds nothing is an error, unless the store still has the files it used to find.
    /// </param>
    public static List<FoundFile> Find(PipelineSettings settings, IReadOnlyList<SourceFile> stored)
    {
        RequireKinds(settings);
        OrderedDictionary<(string Kind, string Path), FoundFile> files = [];
        foreach (var input in settings.Inputs)
        {
            foreach (var file in Of(input, settings.Folder, stored))
            {
                if (!files.TryAdd(file.Key, file) && files[file.Key].ReadWith != file.ReadWith)
                {
                    throw new InputException(
                        input.Place,
                        $"'{file.Path}' is found or listed twice, with different settings, station or start",
                        "Keep one of the two."
                    );
                }
            }
        }

        return [.. files.Values];
    }

    public static IEnumerable<FoundFile> Of(InputSettings input, string folder, IReadOnlyList<SourceFile> stored)
    {
        var paths = FileFinder.Find(folder, input.Pattern);
        if (paths.Count == 0 && !stored.Any(source => WouldFind(input, folder, source)))
        {
            throw new InputException(
                input.Place,
                $"there is no file '{input.Pattern}'",
                "Paths are relative to the pipeline file. For the files in a folder, write folder/*.csv."
            );
        }

        var files = FilesOf(input, paths, folder);
        return input.IsArchived ? files.Select(file => file with { MayBeArchived = true }) : files;
    }

    /// <summary>Whether the input's pattern would find a stored file, if that were there.</summary>
    public static bool WouldFind(InputSettings input, string folder, SourceFile source)
    {
        string kind = input.Options.NamePattern is null ? input.Kind.Name : InputCodecs.Clips.Kind;
        return source.Kind == kind && FileFinder.Covers(folder, input.Pattern, source.Path);
    }

    private static IEnumerable<FoundFile> FilesOf(InputSettings input, List<string> paths, string folder)
    {
        if (input.Options.NamePattern is { } pattern)
        {
            var names = new ClipNames(pattern, input.Options, input.Place);
            return SideBySide.Select(paths, path => Named(path, names, folder));
        }

        string readWith = FoundFile.DigestOf(input.Options.Fingerprint());
        FoundFile TableAt(string path) =>
            new(input.Kind.Name, path, Path.GetFullPath(path, folder), readWith, (file, _, log) =>
                IngestKind.Of(input.Kind).Pack(file, input.Options, log)
            );

        var tables = paths.ConvertAll(TableAt);
        return input.Kind == InputKinds.Audio
            ? SideBySide.Select(tables, index => WithItsClips(index, input.Options, folder)).SelectMany(files => files)
            : tables;
    }

    private static FoundFile Named(string path, ClipNames names, string folder)
    {
        var (clip, problem) = names.Read(path);
        return clip is null ? Unnamed(path, Path.GetFullPath(path, folder), problem) : Clip(clip, folder);
    }

    private static List<FoundFile> WithItsClips(FoundFile index, InputOptions options, string folder)
    {
        string indexFolder = Path.GetDirectoryName(index.FullPath) ?? folder;
        FoundFile Found(AudioClip listed) =>
            Clip(
                listed with
                {
                    File = FileFinder.Relative(folder, Path.GetFullPath(listed.File, indexFolder)),
                },
                folder
            );

        return [index, .. Listed(index, options).Select(Found)];
    }

    /// <summary>
    /// An index that cannot be used lists nothing here. Its error comes when it is read for the store.
    /// </summary>
    private static List<AudioClip> Listed(FoundFile index, InputOptions options)
    {
        try
        {
            return [.. InputKinds.Audio.Read(index.File, options, new(_ => { }))];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static FoundFile Clip(AudioClip clip, string folder) =>
        new(
            InputCodecs.Clips.Kind,
            clip.File,
            Path.GetFullPath(clip.File, folder),
            FoundFile.DigestOf(clip.ToString()),
            (_, sha256, _) => InputBlock.Pack(InputCodecs.Clips, [clip with { Sha256 = sha256 }])
        );

    private static FoundFile Unnamed(string path, string full, string problem) =>
        new(InputCodecs.Clips.Kind, path, full, FoundFile.DigestOf(problem), (file, _, log) =>
        {
            log.Reject(file.Line(), problem);
            return [];
        });

    public static void RequireKinds(PipelineSettings settings)
    {
        if (settings.HasOnlyTraffic)
        {
            throw new InputException(
                "The pipeline has a traffic table, and no tracks or measurements to run on. Map it with 'noiseval contours'."
            );
        }

        var present = settings.Inputs.Select(input => input.Kind).ToList();

        // Tracks that are there only to give a traffic table its routes need no monitors.
        if (
            settings.HasTraffic
            && settings.HasTracks
            && !present.Intersect([InputKinds.Levels, InputKinds.Events]).Any()
        )
        {
            present.AddRange(InputKinds.Stations, InputKinds.Levels);
        }

        if (RequiredInput.MissingFrom(present, settings.UsesTracks, settings.UsesList).FirstOrDefault() is { } missing)
        {
            string kinds = string.Join(" or ", missing.Names.Select(name => $"\"{name}\""));
            bool listMayDo = present.Contains(InputKinds.Events) && !present.Contains(InputKinds.Tracks);
            string orElse = listMayDo
                ? " Or run only models such as nrm-listed, which need just an event list with its flights."
                : "";
            throw new InputException(
                $"The pipeline has no input of kind {kinds}. Add an [[input]] with that kind and a path.{orElse}"
            );
        }
    }
}
