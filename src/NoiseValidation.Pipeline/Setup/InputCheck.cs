using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Pipeline.Traffic;
using NoiseValidation.Reports;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Setup;

/// <summary>
/// Reads a pipeline's inputs as a run would, and tries its first days, in a store that is thrown away.
/// </summary>
internal sealed class InputCheck(PipelineSettings settings, Action<string> print, IRunProgress progress)
{
    /// <summary>Of each input, so much is kept for the trial. All of it is read.</summary>
    private const long MostKeptBytes = 100 << 20;

    private const int TrialDays = 2;
    private const int HourS = 3600;

    private readonly List<string> errors = [];

    /// <summary>The hours since 1970 in which each kind has records.</summary>
    private readonly Dictionary<IInputKind, SortedSet<long>> hours = [];

    private readonly HashSet<(string Kind, string Path)> seen = [];
    private long sources;

    /// <returns>What would stop a run.</returns>
    public List<string> Run()
    {
        using var store = Store.Temporary();
        store.InTransaction(() =>
        {
            foreach (var input in settings.Inputs)
            {
                print($"{input.Kind.Name}: {input.Pattern}");
                Attempt(() => Describe(input, store));
            }

            store.Inputs.Reindex();
        });
        Attempt(DescribeMapInputs);
        if (settings.HasOnlyTraffic)
        {
            return errors;
        }

        Attempt(() => InputSearch.RequireKinds(settings));
        bool complete = errors.Count == 0;
        Attempt(() => new ModelCatalog(settings, new(null)).Warnings.ToList().ForEach(progress.Warn));
        if (complete)
        {
            Attempt(() => Overlap(new(settings, store)));
        }

        return errors;
    }

    private void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (InputException error)
        {
            errors.Add(error.Message);
        }
    }

    private void Describe(InputSettings input, Store store)
    {
        var description = new InputDescription();
        long bytes = 0;
        var files = InputSearch.Of(input, settings.Folder, []).Where(file => seen.Add(file.Key)).ToList();
        foreach (var (done, file) in files.Index())
        {
            progress.Advance($"Reading the {input.Kind.Name}", done, files.Count);
            Attempt(() => TakeIn(file));
        }

        description.Print(print);
        description.Warn(progress.Warn);

        void TakeIn(FoundFile file)
        {
            var read = file.Read(file.Sha256(stored: null));
            description.Add(read);
            List<InputBlock> kept = [];
            foreach (var block in read.Blocks)
            {
                NoteHours(input.Kind, block);
                bytes += block.Data.Length;
                if (bytes < MostKeptBytes)
                {
                    kept.Add(block);
                }
            }

            store.Inputs.Add(read.Source with { SourceId = ++sources }, kept, []);
        }
    }

    /// <summary>Reads what only maps use, and lays every movement of every scenario along its route.</summary>
    private void DescribeMapInputs()
    {
        if (settings.MapInputs.Count + settings.Contours.Terrain.Count == 0 || errors.Count > 0)
        {
            return;
        }

        var direct = new DirectInputs(settings);
        var airport = settings.HasTraffic || direct.Of(InputKinds.Runways).Any() ? direct.Airport() : null;
        if (airport is not null)
        {
            direct.Places(airport);
            var terrain = new Terrain(settings.Contours.Terrain, airport);
            terrain.On(settings.Contours.Grid, settings.Contours.CountedOverDb);
            terrain.Warnings().ForEach(progress.Warn);
        }

        if (airport is not null && settings.HasTraffic)
        {
            var table = new TrafficTable(direct, new ModelCatalog(settings, new(null)).OwnTypes);
            var movements = new TrafficMovements(table, airport, learned: []);
            foreach (var scenario in settings.Scenarios.Prepend(null))
            {
                double count = movements.Of(table.Rows(scenario), Method.Nrm).Sum(movement => movement.Weight);
                print(
                    $"{(scenario is null ? "traffic" : $"scenario {scenario.Name}")}: {count:N0} movements in {table.Days} days"
                );
            }
        }

        foreach (var source in direct.Sources.Where(source => InputKinds.OfMaps.Any(kind => kind.Name == source.Kind)))
        {
            print($"{source.Kind}: {source.Path} has {Show.Count(source.RowsRead, "row")}");
        }

        direct.Notes.ForEach(note => print($"  note      {note}"));
        direct.Warnings.ForEach(progress.Warn);
    }

    private void NoteHours(IInputKind kind, InputBlock block)
    {
        if (block.Bucket == InputCodec.Timeless)
        {
            return;
        }

        hours.TryAdd(kind, []);
        for (long hour = (long)(block.FirstTime / HourS); hour <= (long)(block.LastTime / HourS); hour++)
        {
            hours[kind].Add(hour);
        }
    }

    private SortedSet<long> Hours(params IInputKind[] kinds) =>
        [.. kinds.SelectMany(kind => hours.GetValueOrDefault(kind) ?? [])];

    private void Overlap(Study study)
    {
        var tracked =
            settings.UsesTracks && !settings.UsesList
                ? Hours(InputKinds.Tracks)
                : Hours(InputKinds.Events, InputKinds.Levels);
        SortedSet<long> shared = [.. tracked.Intersect(Hours(InputKinds.Levels, InputKinds.Events))];
        print("");
        print($"Time: {OverlapInTime(shared)}");

        var days = (shared.Count > 0 ? shared : tracked)
            .Select(hour => study.Calendar.DayOf(HourS * hour + HourS / 2))
            .Where(study.Days.Contains)
            .Distinct()
            .Take(TrialDays)
            .ToList();
        Correlate(study, days);
        print($"Place: {OverlapInPlace(study, days)}");

        Remark(study, days);
    }

    private void Remark(Study study, List<DateOnly> days)
    {
        var stored = study.Store.Summary;
        study.Store.InTransaction(() => stored.Report(days, []));
        var notices = study.Notices();
        foreach (var notice in notices)
        {
            print($"  {Show.Sentence(notice.Message)}: {notice.Occurrences}, first at {notice.Example}");
        }

        // With no day tried, every station would seem to have no events.
        List<string> stations = days.Count > 0 ? [.. study.Airport.Stations.Select(station => station.Name)] : [];
        var found = new Conclusions(
            AllFindings.List,
            AllFindings.Merge(days.Select(stored.DayTally), days.Count),
            new Scope(days, Models: [], stations, settings.Findings) { ClockHourOf = study.Calendar.ClockHourOf }
        );
        var idle = new IdleSettings(study, sawAllDays: days.Count == study.Days.Count).Find().ToList();
        Remarks.Of(study, notices, idle, found).Warnings.ForEach(progress.Warn);
    }

    private string OverlapInTime(SortedSet<long> shared)
    {
        if (shared.Count == 0)
        {
            return "the tracks and the measurements do not overlap. "
                + "Check the periods above, and each input's timezone and date_order.";
        }

        string span = InputDescription.Span(new(HourS * shared.Min, HourS * (shared.Max + 1)));
        int withWeather = shared.Intersect(Hours(InputKinds.Weather)).Count();
        string what =
            settings.UsesList || !settings.UsesTracks
                ? "the list has events"
                : "the tracks and the measurements overlap";
        return $"{what} in {Show.Count(shared.Count, "hour")}, from {span}. "
            + $"The weather has {withWeather} of them.";
    }

    /// <summary>
    /// Runs the first stages, without the models and the audio, which are slow and show nothing wrong with the inputs.
    /// </summary>
    private void Correlate(Study study, List<DateOnly> days)
    {
        var plan = new StagePlan(study, new(settings with { Models = [] }, new(null)));
        var needed = plan.Work(days);
        StageId[] stages = [StageId.Events, StageId.Flights, StageId.Correlate, StageId.Tally];
        foreach (var (done, stage) in stages.Index())
        {
            progress.Advance("Trying the first days", done, stages.Length);
            needed[stage].ToList().ForEach(day => plan.Run(new(stage, day)));
        }
    }

    private static string OverlapInPlace(Study study, List<DateOnly> days)
    {
        var counts = days.Select(study.Store.Summary.Counts).Aggregate(new DayCounts(), (sum, day) => sum + day);
        if (!study.Settings.UsesTracks)
        {
            return $"on the days tried, {counts.Passes} of {Show.Count(counts.Events, "event")} have a distance and a height. "
                + $"They are of {Show.Count(counts.Flights, "flight")}.";
        }

        string verdict = $"the tracks and the stations {(counts.FlightsPassing > 0 ? "overlap" : "do not overlap")}.";
        if (days.Count == 0)
        {
            return $"{verdict} There are no fixes.";
        }

        return $"{verdict} On {string.Join(" and ", days.Select(day => day.ToIso()))}, "
            + $"{counts.FlightsPassing} of {Show.Count(counts.Flights, "flight")} near the airport pass a station, "
            + $"and {days.Sum(study.Store.Summary.Matched)} of {Show.Count(counts.Passes, "pass")} match an event.";
    }
}
