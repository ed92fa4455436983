using System.Collections.Concurrent;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Days;

/// <summary>A pipeline's settings and store once the inputs are in, and how far each day has been computed.</summary>
internal sealed class Study
{
    private readonly ConcurrentDictionary<(string Stage, string Day), StageDay> done = [];
    private readonly Lazy<IReadOnlyList<SourceFile>> sources;
    private readonly ConcurrentDictionary<string, string> absentByKind = [];
    private readonly StrayDates strayDates;

    /// <param name="sources">The store's input files, where the caller has just read them.</param>
    public Study(PipelineSettings settings, Store store, IReadOnlyList<SourceFile>? sources = null)
    {
        Settings = settings;
        Store = store;
        this.sources = new(() => sources ?? store.Inputs.Sources());
        Calendar = new(settings.TimeZone);
        Airport = AirportLoader.Load(store.Inputs, settings);
        Places = new(Airport, Calendar, settings.Clocks);
        Terrain = new(settings.Contours.Terrain, Airport);
        MonitorRecordFile.RequireStations(settings.Record, [.. Airport.Stations.Select(station => station.Name)]);
        Inputs = store.Inputs.Index();
        strayDates = new(Inputs);
        Days = [.. strayDates.Kept.SelectMany(TimesWithData).Select(Calendar.DayOf)];
        Refresh();
    }

    public PipelineSettings Settings { get; }

    public Store Store { get; }

    public LocalCalendar Calendar { get; }

    public Airport Airport { get; }

    public Places Places { get; }

    /// <summary>That under [contours].</summary>
    public Terrain Terrain { get; }

    public InputIndex Inputs { get; }

    public IReadOnlyList<SourceFile> Sources => sources.Value;

    /// <summary>The days that have tracks or measurements, stray dates aside.</summary>
    public SortedSet<DateOnly> Days { get; }

    public IEnumerable<StageDay> Records => done.Values;

    /// <summary>The period from the first record of some kinds to the last, stray dates aside. Null if there is none.</summary>
    public Period? PeriodOf(params InputCodec[] kinds) =>
        strayDates.Kept.FindAll(hour => kinds.Contains(hour.Kind)) is [_, ..] hours
            ? new(hours.Min(hour => hour.Bucket.FirstTime), hours.Max(hour => hour.Bucket.LastTime))
            : null;

    /// <summary>The fingerprint of which files of a kind are no longer among the inputs.</summary>
    public string AbsentFingerprint(InputCodec codec) =>
        absentByKind.GetOrAdd(codec.Kind, _ => Digest.Of(Store.Inputs.Absent(codec)));

    public StageDay? Record(StageId stage, DateOnly day) =>
        Days.Contains(day) ? done.GetValueOrDefault((stage.Name, day.ToIso())) : null;

    /// <summary>Takes in what other processes have computed.</summary>
    public void Refresh() => Store.Days.StageDays().ForEach(Remember);

    public void Remember(StageDay record) => done[(record.Stage, record.Day)] = record;

    /// <summary>The day and its neighbours, as far as they have data.</summary>
    public IEnumerable<DateOnly> Around(DateOnly day) => Between(day.AddDays(-1), day.AddDays(1));

    /// <summary>Those with data, inclusive.</summary>
    public IEnumerable<DateOnly> Between(DateOnly first, DateOnly last) => Days.GetViewBetween(first, last);

    /// <summary>All that was left out on the way to the reported days' results.</summary>
    public List<Notice> Notices() => [.. strayDates.Notices(Store, Calendar), .. Store.Summary.Notices()];

    private IEnumerable<double> TimesWithData(HourOfData hour)
    {
        var (kind, bucket) = hour;
        if (ReferenceEquals(kind, InputCodecs.Tracks))
        {
            // A path is sampled on whole seconds from its first fix, so a flight's time can lie just past its last.
            return [bucket.FirstTime, bucket.LastTime + 1];
        }

        // A [[clock]] can move a measurement across midnight, into a day that has nothing else.
        double[] written = [bucket.FirstTime, bucket.LastTime];
        bool isMeasured = ReferenceEquals(kind, InputCodecs.Levels) || ReferenceEquals(kind, InputCodecs.Events);
        return isMeasured ? written.Concat(written.SelectMany(Places.Clocks.TrueTimesOf)) : written;
    }
}
