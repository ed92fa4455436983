using System.Collections.Concurrent;
using NoiseValidation.Formats;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <param name="Read">The files that were new or changed.</param>
/// <param name="Held">Why each file that was not taken in has to wait.</param>
/// <param name="Sources">All the store's input files, as they now are.</param>
internal sealed record Ingested(List<SourceFile> Read, List<string> Held, IReadOnlyList<SourceFile> Sources);

/// <summary>
/// Brings the store's inputs into line with the pipeline's files, in one transaction: an unusable file leaves it as it
/// was.
/// </summary>
internal sealed class Ingester(PipelineSettings settings, Store store, IRunProgress progress)
{
    /// <summary>How long a new file must have been left alone, unless the pipeline says.</summary>
    private const double UnattendedSettleS = 5;
    private const double AttendedSettleS = 0.1;

    private readonly SortedDictionary<string, string> held = new(StringComparer.Ordinal);

    /// <summary>Whether the data of files that are gone is removed, archived or not.</summary>
    public bool Prune { get; init; }

    /// <summary>Whether an unusable file is set aside, and does not stop the run.</summary>
    public bool Unattended { get; init; }

    /// <summary>Why each file that was not taken in has to wait. What the store had of it is still used.</summary>
    private List<string> Held => [.. held.Values];

    public Ingested Run()
    {
        while (true)
        {
            List<SourceFile> read = [];
            try
            {
                var sources = TakeIn(read);
                Held.ForEach(progress.Warn);
                return new(read, Held, sources);
            }
            catch (InputException error)
                when (Unattended && error.Place is { File: var path } && read.Exists(source => source.Path == path))
            {
                // The file is sound by itself, but does not fit the others.
                held[path] = $"Set aside: {error.Message}";
            }
        }
    }

    /// <returns>All the store's input files afterwards.</returns>
    private List<SourceFile> TakeIn(List<SourceFile> read)
    {
        var sources = new StoredSources(store.Inputs);
        var found = InputSearch.Find(settings, sources.AtFirst);
        var gone = new GoneFiles(settings, sources, found);

        // Pruning reads a listed clip whose file is gone as a fresh store does: as one that is missing.
        var doubtful = found.FindAll(file => (Prune || !gone.Includes(file)) && !file.IsSurely(sources.Of(file)));
        double settleS = settings.SettleS ?? (Unattended ? UnattendedSettleS : AttendedSettleS);
        var busy = new BusyFiles(doubtful.FindAll(file => sources.Of(file)?.Stamp != file.State.Stamp), settleS);
        store.InTransaction(() =>
        {
            foreach (var (i, examined) in ExamineAll(doubtful, sources).Index())
            {
                progress.Advance("Reading inputs", i + 1, doubtful.Count);
                Take(examined, busy, sources, read);
            }

            Retire(gone, found, sources);
            store.Inputs.Reindex();
            RequireAirport();
            store.ClaimFor(settings.Name);
        });
        return sources.Now();
    }

    private void Take(Examined examined, BusyFiles busy, StoredSources sources, List<SourceFile> read)
    {
        var (file, old, content, error) = examined;
        bool wasRead = content is not null || error is not null;
        if (wasRead && busy.IsBeingWritten(file))
        {
            held[file.Path] = $"{file.Path} is still being written, and waits for the next run.";
        }
        else if (error is not null)
        {
            SetAside(file, error);
        }
        else if (content is not null)
        {
            sources.Replace(old, content);
            read.Add(content.Source);
            if (content.Rejected is [var first, ..])
            {
                progress.Warn(first.Warning(content.Source.RowsRejected));
            }
        }
        else if (old is not null && (!old.Present || old.Stamp != file.State.Stamp))
        {
            sources.Update(old with { Present = true, Stamp = file.State.Stamp });
        }
    }

    /// <summary>
    /// Examines the files in parallel and in order, without buffers, so that only a few files are in memory at a time.
    /// </summary>
    private ParallelQuery<Examined> ExamineAll(List<FoundFile> found, StoredSources sources) =>
        Partitioner
            .Create(found.FindAll(file => !held.ContainsKey(file.Path)), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(file => Examine(file, sources.Of(file)));

    /// <summary>Reads the file unless the store already has it as it is.</summary>
    private static Examined Examine(FoundFile file, SourceFile? old)
    {
        try
        {
            string sha256 = file.Sha256(old);
            bool isStored = old?.Sha256 == sha256 && old.ReadWith == file.ReadWith;
            return new(file, old, isStored ? null : file.Read(sha256), Error: null);
        }
        catch (InputException error)
        {
            return new(file, old, Content: null, error);
        }
    }

    private void SetAside(FoundFile file, InputException error)
    {
        if (!Unattended)
        {
            throw error;
        }

        held[file.Path] = $"Set aside: {error.Message}";
    }

    private void RequireAirport()
    {
        bool Lacks<T>(InputCodec<T> codec) => store.Inputs.Timeless(codec).Count == 0;

        if (held.Count > 0 && settings.UsesTracks && (Lacks(InputCodecs.Runways) || Lacks(InputCodecs.Stations)))
        {
            throw new InputException($"Nothing can be computed without runways and stations. {string.Join(' ', Held)}");
        }

        AirportLoader.Load(store.Inputs, settings);
    }

    private void Retire(GoneFiles gone, List<FoundFile> found, StoredSources sources)
    {
        // While an index waits, nobody knows which clips it lists.
        bool indexWaits = found.Exists(file => file.Kind == InputKinds.Audio.Name && held.ContainsKey(file.Path));
        bool IsSurelyGone(SourceFile source) => !indexWaits || source.Kind != InputCodecs.Clips.Kind;

        if (Prune)
        {
            sources.Except(found).FindAll(IsSurelyGone).ForEach(sources.Remove);
            return;
        }

        if (gone.Unexpected.FindAll(IsSurelyGone) is [_, ..] unexpected)
        {
            throw gone.Refusal(unexpected);
        }

        gone.NeverRead.FindAll(IsSurelyGone).ForEach(sources.Remove);
        foreach (var source in gone.Archived.Where(source => source.Present && IsSurelyGone(source)))
        {
            sources.Update(source with { Present = false });
        }
    }

    /// <param name="Old">What the store has under its name.</param>
    /// <param name="Content">Null where the store has it as it is, or it cannot be used.</param>
    private sealed record Examined(FoundFile File, SourceFile? Old, ReadFile? Content, InputException? Error);
}
