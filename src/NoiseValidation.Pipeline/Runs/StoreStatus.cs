using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Runs;

internal enum DayProgress
{
    [Word("no data")]
    NoData,

    [Word("not computed")]
    NotComputed,

    [Word("stale from")]
    Stale,

    [Word("failed in")]
    Failed,

    [Word("done")]
    Done,
}

/// <param name="Detail">The first stage that is stale, or the stage that failed and why.</param>
internal sealed record DayState(DayProgress Progress, string? Detail = null) : IWorded
{
    public string Word() => Detail is null ? Progress.Word() : $"{Progress.Word()} {Detail}";
}

/// <param name="Gaps">What the day's inputs lack.</param>
internal sealed record DayStatus(
    DateOnly Day,
    DayState State,
    IReadOnlyList<string> Gaps,
    DayCounts Counts,
    int Matched
)
{
    /// <summary>Later than <see cref="Day"/> for a run of days without data.</summary>
    public DateOnly LastDay { get; init; } = Day;
}

/// <summary>How far the store is, under the pipeline's settings as they are now. It changes nothing.</summary>
internal sealed class StoreStatus(PipelineSettings settings, Store store)
{
    /// <summary>A station's levels may miss this much of a day before it is worth telling.</summary>
    private const double LeastGapS = 600;

    private const int MostNamed = 4;

    private Dictionary<DateOnly, string> Failed => field ??= store.Fact(RunFacts.FailedDays) ?? [];

    /// <summary>
    /// The days' states from the first day with data to the last. Days between them without any share one entry.
    /// </summary>
    public IEnumerable<DayStatus> Days(DateOnly? from)
    {
        if (OpenStudy() is not { } study)
        {
            yield break;
        }

        var outdated = Outdated(study);
        var first = from > study.Days.Min ? from.Value : study.Days.Min;
        var expected = first;
        foreach (var day in study.Days.Where(day => day >= first))
        {
            if (day > expected)
            {
                yield return new(expected, new(DayProgress.NoData), Gaps: [], new(), Matched: 0)
                {
                    LastDay = day.AddDays(-1),
                };
            }

            var state = StateOf(study, day, outdated[day].FirstOrDefault(), Failed.GetValueOrDefault(day));
            yield return new(
                day,
                state,
                [.. Gaps(study, day, state.Progress)],
                store.Summary.Counts(day),
                store.Summary.Matched(day)
            );
            expected = day.AddDays(1);
        }
    }

    /// <summary>The days with data that are not done, in order.</summary>
    public List<DateOnly> OutdatedDays() =>
        OpenStudy() is { } study ? [.. Outdated(study).Select(day => day.Key).Order()] : [];

    /// <summary>The files that the last run held back, those that it has not seen, and those that are gone.</summary>
    public List<string> Waiting()
    {
        var sources = new StoredSources(store.Inputs);
        bool IsUnread(FoundFile file)
        {
            var stored = sources.Of(file);
            return file.Sha256(stored) != stored?.Sha256;
        }

        var lines = store.Fact(RunFacts.HeldFiles) ?? [];
        var found = InputSearch.Find(settings, sources.AtFirst);
        var gone = new GoneFiles(settings, sources, found);
        var unread = found.FindAll(file => !gone.Includes(file) && IsUnread(file));
        if (unread.Count > 0)
        {
            lines.Add($"New or changed, and not yet read: {Few(unread.ConvertAll(file => file.Path))}");
        }

        if (gone.Unexpected.Count > 0)
        {
            lines.Add($"Gone, but still in the results: {Few(gone.Unexpected.ConvertAll(source => source.Path))}");
        }

        return lines;
    }

    private static DayState StateOf(Study study, DateOnly day, StageId? firstOutdated, string? failure)
    {
        if (firstOutdated is null)
        {
            return new(DayProgress.Done);
        }

        if (failure is not null)
        {
            return new(DayProgress.Failed, failure);
        }

        return study.Record(StageId.Flights, day) is null
            ? new(DayProgress.NotComputed)
            : new(DayProgress.Stale, firstOutdated.Name);
    }

    private static string Few(List<string> names) =>
        string.Join(", ", names.Take(MostNamed))
        + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    private static string Hours(double seconds) => $"{seconds / 3600:0.0} h";

    /// <summary>Null if no run has got as far as storing the inputs.</summary>
    private Study? OpenStudy() => store.Inputs.HasSources() ? new(settings, store) : null;

    private ILookup<DateOnly, StageId> Outdated(Study study) =>
        new StagePlan(study, new ModelCatalog(settings, new FieldTableCache(folder: null))).Outdated(Failed.Keys);

    private IEnumerable<string> Gaps(Study study, DateOnly day, DayProgress progress)
    {
        var period = study.Calendar.PeriodOf(day);
        bool Has(InputCodec codec) =>
            study.Inputs.Of(codec).Any(bucket => bucket.FirstTime < period.End && bucket.LastTime >= period.Start);

        if (settings.UsesTracks && !Has(InputCodecs.Tracks))
        {
            yield return "no tracks";
        }

        if (!Has(InputCodecs.Weather))
        {
            yield return "no weather";
        }

        foreach (string gap in GapsInLevels(day, period))
        {
            yield return gap;
        }

        if (!Has(InputCodecs.Levels) && !Has(InputCodecs.Events))
        {
            yield return "no measurements";
        }
        else if (progress == DayProgress.Done && SilentStations(study, day) is { Count: > 0 } silent)
        {
            yield return $"no events at {Few(silent)}";
        }
    }

    private List<string> SilentStations(Study study, DateOnly day) =>
        [.. study.Airport.StationsOn(day).Select(station => station.Name).Except(store.Summary.Stations(day))];

    /// <summary>What even the most complete station lacks, and what the others lack beyond that.</summary>
    private IEnumerable<string> GapsInLevels(DateOnly day, Period period)
    {
        var recordedS = store
            .Days.Recordings(day)
            .GroupBy(span => span.Station)
            .Select(spans => (Station: spans.Key, Seconds: spans.Sum(span => span.Period.DurationS)))
            .ToList();
        double mostS = recordedS.Select(station => station.Seconds).DefaultIfEmpty().Max();
        if (mostS > 0 && period.DurationS - mostS > LeastGapS)
        {
            yield return $"levels for {Hours(mostS)}";
        }

        var lacking = recordedS.FindAll(station => mostS - station.Seconds > LeastGapS);
        if (lacking.Count > 0)
        {
            yield return $"levels missing at {Few(lacking.ConvertAll(each => $"{each.Station} ({Hours(mostS - each.Seconds)})"))}";
        }
    }
}
