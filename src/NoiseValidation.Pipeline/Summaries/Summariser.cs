using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Nightly;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Turns the days that are up to date into the stored findings and the report's contents.</summary>
/// <param name="troubles">What went wrong in this run, for the report to show.</param>
internal sealed class Summariser(
    Study study,
    ModelCatalog catalog,
    IReadOnlyList<DateOnly> days,
    IReadOnlyList<string> troubles
)
{
    private const int MappedFlights = 160;
    private const int StoriesOfAModel = 3;
    private const int RejectedOfAFile = 10;
    private const int MostRejected = 200;

    private readonly DirectInputs direct = new(study.Settings);

    /// <summary>The dates that are summarised. The days are those of them that are up to date.</summary>
    public DateRange Dates { get; init; } = DateRange.All;

    /// <summary>The stored files that are named as its inputs.</summary>
    public PeriodSources Inputs { get; init; } = new(study, reach: null);

    public List<SourceFile> Sources => field ??= AllSources();

    public Conclusions Found => field ??= PeriodFindings.Of(study, catalog, days, Dates);

    /// <summary>The tables that describe the whole period.</summary>
    public List<RowSet> Tables => field ??= AllTables();

    private List<ModelContours> Contours => field ??= ContoursOf(Found);

    private List<AircraftPower> Aircraft =>
        field ??= ThrustToWeight.Of(Found.Rows<Statistic>().Select(cell => cell.Type), catalog.Anp);

    private List<ProvenanceRow> Provenance => field ??= ProvenanceRows.Of(catalog);

    private List<MapPlace> Places => field ??= direct.Places(study.Airport);

    /// <summary>The fingerprint of all that the findings and the report show.</summary>
    public string Fingerprint =>
        field ??= Digest.Of(
            Product.Build,
            typeof(ReportData).Module.ModuleVersionId,
            study.Settings.Text,
            study.Days.Count,
            Digest.Of(study.Settings.Models),
            Digest.Of(days.Select(day => day.ToIso())),
            Digest.Of(study.Records.Select(record => record.Fingerprint).Order(StringComparer.Ordinal)),
            DigestOfSources(),
            Digest.Of(troubles)
        );

    /// <summary>Makes it the store's summary.</summary>
    public ReportData Run()
    {
        var tables = Tables;
        study.Store.InTransaction(() => Store(tables));
        return Report(OfStoredDays());
    }

    /// <summary>Leaves the store's summary as it is.</summary>
    /// <param name="readViews">It sees the store as if this were its summary.</param>
    public ReportData RunAside(Action readViews)
    {
        var tables = Tables;
        var remarks = new DayRemarks(Notices: [], IdleSettings: []);
        study.Store.Provisionally(() =>
        {
            Store(tables);
            remarks = OfStoredDays();
            readViews();
        });
        return Report(remarks);
    }

    private List<RowSet> AllTables()
    {
        Found.DrawAll();
        return
        [
            .. ExportedTables.OfFindings().Select(table => new RowSet(table.RowType, Found.Rows(table.RowType))),
            RowSet.Of(Contours.SelectMany(map => map.Sets).SelectMany(ContourArea.Of)),
            RowSet.Of(Aircraft),
            RowSet.Of(Provenance),
            RowSet.Of(SiteRow.Of(study.Airport)),
            RowSet.Of(ClockRows.Of(days, study.Calendar, study.Settings.Findings.Periods)),
        ];
    }

    private DayRemarks OfStoredDays() =>
        new(study.Notices(), [.. new IdleSettings(study, sawAllDays: days.Count == study.Days.Count).Find()]);

    private ReportData Report(DayRemarks remarks)
    {
        var settings = study.Settings;
        var mappedDay = NightFigures.LastFullDay(Found.Rows<StationDay>()) ?? (days.Count > 0 ? days[^1] : null);
        var clips = new ClipExamples(study, catalog);
        var stories = new EventStories(study, catalog, clips);
        var worst = Found
            .Rows<WorstEvent>()
            .GroupBy(heard => heard.Model)
            .SelectMany(model => model.Take(StoriesOfAModel))
            .DistinctBy(heard => (heard.Day, heard.MatchNo));
        return new()
        {
            Name = settings.Name,
            Simulated = settings.Simulated,
            Days = days,
            DaysLeftOut = Found.Scope.DaysLeftOut.Count,
            Troubles = troubles,
            Models = settings.Models,
            Settings = settings.Findings,
            Found = Found,
            Aircraft = Aircraft,
            Provenance = Provenance,
            Caveats = catalog.Models.ToDictionary(
                model => model.Id,
                IReadOnlyList<string> (model) => [model.Method.Caveat]
            ),
            Excluded = settings.Selection.Excluded,
            Record = settings.Record,
            LocalTime = study.Calendar.ToIso,
            Notices = remarks.Notices,
            Unused =
            [
                .. remarks.IdleSettings,
                .. catalog.Warnings,
                .. direct.Warnings,
                .. study.Terrain.Warnings().Select(warning => $"{Show.Sentence(warning)}."),
            ],
            Airport = study.Airport,
            Scenery = new(Places),
            Contours = Contours,
            Calibrations = CalibrationsInUse(),
            MappedDay = mappedDay,
            Mapped = mappedDay is null ? [] : FlightsToMap(mappedDay.Value),
            LookUp = LookUp,
            Stories = SideBySide.Select([.. worst], heard => stories.Of(heard.Day, heard.MatchNo)),
            Examples = mappedDay is null ? [] : clips.Of(mappedDay.Value),
            Sources = Sources,
            Rejected =
            [
                .. study
                    .Store.Inputs.FirstRejectedRows(RejectedOfAFile)
                    .Where(row => Inputs.Has(row.File))
                    .Take(MostRejected),
            ],
        };
    }

    private List<ModelContours> ContoursOf(Conclusions found)
    {
        var settings = study.Settings;
        if (settings.Maps.Count == 0)
        {
            return [];
        }

        var maps = new PeriodMaps(study, found);
        var receivers = study.Terrain.On(settings.Contours.Grid, settings.Contours.CountedOverDb);
        ContourSet Traced(MapId map) =>
            MapDoubt.Trace(
                map.Label,
                new(maps.Stored(map), receivers, settings.Contours.Metric, maps.Time),
                settings.Contours,
                catalog.Calibrated.GetValueOrDefault(map)?.Calibrated
            );

        var byModel = settings.Maps.GroupBy(map => map.Model, Traced);
        return [.. byModel.Select(sets => ModelContours.Of(sets.Key, [.. sets]))];
    }

    private List<CalibrationInUse> CalibrationsInUse()
    {
        var inForce = catalog.Models.SelectMany(
            model => model.Calibrated,
            (model, type) => new CalibrationInUse(model.Id, type, IsOnlyMapped: false)
        );
        var mapped = catalog.Calibrated.Values.SelectMany(
            model => model.Calibrated,
            (model, type) => new CalibrationInUse(model.Id, type, IsOnlyMapped: true)
        );
        return [.. inForce.Concat(mapped).DistinctBy(use => (use.Model, use.Type))];
    }

    private List<SourceFile> AllSources()
    {
        // The files of the places are known once they have been read.
        _ = Places;
        return
        [
            .. study.Sources.Where(Inputs.Has),
            .. catalog.Sources,
            .. study.Settings.RecordSources,
            .. study.Terrain.Sources,
            .. direct.Sources,
        ];
    }

    private string DigestOfSources()
    {
        using var digest = new RunningDigest();
        foreach (var source in Sources)
        {
            digest.Add(source.Path);
            digest.Add(source.Sha256);
            digest.Add(source.ReadWith);
            digest.Add(source.Present ? 1 : 0);
        }

        return digest.Finish();
    }

    private void Store(List<RowSet> tables)
    {
        study.Store.Summary.Report(days, study.Settings.Models);
        tables.ForEach(study.Store.Summary.Replace);
    }

    private ShownEvent LookUp(WorstEvent worst) =>
        new(
            study.Store.Days.ComparisonOf(worst.Day, worst.Model, worst.MatchNo)
                ?? throw new InvalidOperationException("A tally names an event that its day does not have."),
            Source: $"{study.Store.Days.Match(worst.Day, worst.MatchNo).Event?.Source}"
        );

    private List<Flight> FlightsToMap(DateOnly day) =>
        [
            .. study
                .Store.Days.Flights(day)
                .Where(flight => flight.Basis == Basis.Track)
                .OrderBy(flight => DayFacts.RandomShare($"{flight.Number}"))
                .Take(MappedFlights),
        ];

    /// <summary>What can be told only while the store's views show these days.</summary>
    private sealed record DayRemarks(List<Notice> Notices, List<string> IdleSettings);
}
