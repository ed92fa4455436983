using System.Collections.Concurrent;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>Brings the store's inputs into line with the pipeline's files, in one transaction: an unusable file leaves it as it was.</summary>
internal sealed class Ingester(PipelineSettings settings, Store store, IRunProgress progress)
{
    /// <param name="prune">Whether the data of files that are gone goes too.</param>
    /// <returns>How many files were read.</returns>
    public int Run(bool prune)
    {
        var stored = store.Inputs.Sources();
        var known = stored.ToDictionary(source => (source.Kind, source.Path));
        var found = InputSearch.Find(settings, stored);
        long nextId = stored.Select(source => source.SourceId).DefaultIfEmpty().Max();
        int read = 0, seen = 0;
        store.InTransaction(() =>
        {
            var outcomes = Partitioner.Create(found, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
                .Select(file => Examine(file, known.GetValueOrDefault(file.Key)));
            foreach (var (file, content, error) in outcomes)
            {
                progress.Advance("Reading inputs", ++seen, found.Count);
                var old = known.GetValueOrDefault(file.Key);
                if (error is not null)
                {
                    throw error;
                }

                if (content is not null)
                {
                    Replace(old, content with { Source = content.Source with { SourceId = old?.SourceId ?? ++nextId } });
                    read++;
                }
                else if (old is not null && (!old.Present || old.Stamp != file.Stamp))
                {
                    store.Inputs.Update(old with { Present = true, Stamp = file.Stamp });
                }
            }

            Retire([.. stored.ExceptBy(found.Select(file => file.Key), source => (source.Kind, source.Path)).Where(source => prune || source.Present)], prune);
            store.Inputs.Reindex();
            AirportLoader.Load(store.Inputs, settings.Tracks);
            store.ClaimFor(settings.Name);
        });
        return read;
    }

    /// <summary>Reads the file unless the store already has it as it is.</summary>
    private static (FoundFile File, ReadFile? Content, InputException? Error) Examine(FoundFile file, SourceFile? old)
    {
        try
        {
            string sha256 = file.Sha256(old);
            return (file, old?.Sha256 == sha256 && old.ReadWith == file.ReadWith ? null : file.Read(sha256), null);
        }
        catch (InputException error)
        {
            return (file, null, error);
        }
    }

    private void Replace(SourceFile? old, ReadFile content)
    {
        if (old is not null)
        {
            store.Inputs.Remove(old);
        }

        store.Inputs.Add(content.Source, content.Blocks, content.Rejected);
        if (content.Rejected is [var first, ..])
        {
            int more = content.Source.RowsRejected - 1;
            progress.Warn($"{new SourceLine(first.File, first.Line)}: {first.Cause}. It is set aside{(more > 0 ? $", with {more} more (see export rejected)" : "")}.");
        }
    }

    private void Retire(List<SourceFile> gone, bool prune)
    {
        gone.ForEach(prune ? store.Inputs.Remove : source => store.Inputs.Update(source with { Present = false }));
        if (gone.Count > 0 && !prune)
        {
            progress.Warn($"No longer among the inputs: {gone[0].Path}{(gone.Count > 1 ? $" and {gone.Count - 1} more" : "")}. The data is kept and still used; run with --prune to remove it.");
        }
    }
}
