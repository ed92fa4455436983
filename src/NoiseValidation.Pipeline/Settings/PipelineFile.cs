using NodaTime;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads a pipeline file.</summary>
internal static class PipelineFile
{
    private static readonly List<ModelId> DefaultModels =
    [
        new(Method.Nrm, ModelInputs.Profile),
        new(Method.Nrm, ModelInputs.Track),
    ];

    /// <exception cref="InputException">It cannot be read, or has an unknown key or a wrong value.</exception>
    public static PipelineSettings Load(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(
                new SourceLine(path, 0),
                "this is a folder",
                $"Name the pipeline file itself, such as {Path.Combine(path, "pipeline.toml")}."
            );
        }

        var file = InputFile.At(path);
        string text = TextDecoding.ReadAll(file).ReplaceLineEndings("\n");
        return Parse(text, file, Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
    }

    public static PipelineSettings Parse(string text, InputFile file, string folder)
    {
        var root = new TomlReader(file).Read(text);
        // Every key is asked for before any is used, so that a misspelt one is reported as that and not as missing.
        string? name = root.Text("name");
        string? zone = TimeZone(root);
        bool? simulated = root.Flag("simulated");
        var inputSections = root.Sections("input");
        var scenarios = root.Sections("scenario");
        var engines = root.Sections("engine");
        var models = root.Section("models");
        var nrm = root.Section("nrm");
        var anp = root.Section("anp");
        var tracks = root.Section("tracks");
        var events = root.Section("events");
        var correlation = root.Section("correlation");
        var select = root.Section("select");
        var propagation = root.Section("propagation");
        var report = root.Section("report");
        var contours = root.Section("contours");
        var limits = root.Section("limits");
        var schedule = root.Section("schedule");
        var monitors = root.Section("monitors");
        var excluded = root.Sections("exclude");
        var clocks = root.Sections("clock");
        root.Finish();

        var run = models.Models("run");

        models.Finish();
        List<ModelId> modelsToRun = [.. (run ?? DefaultModels).Distinct()];

        string? cron = schedule.Text("cron");
        double? settle = schedule.Number("settle_s", 0, 3600);
        var packages = PackageSchedule.Read(schedule);
        schedule.Finish();

        var releases = (anp.Texts("path") ?? []).ConvertAll(path => ReleaseAt(path.Replace('\\', '/'), folder));
        var anpTypes = NrmSection.Files(anp, "types", folder);
        anp.Finish();

        var recordFile = NrmSection.OneFile(monitors, "record", folder);
        monitors.Finish();
        var record = recordFile is null
            ? MonitorRecord.Empty
            : new MonitorRecordFile(recordFile, new(zone ?? "UTC")).Read();
        var inputs = inputSections.Select(InputSection.Read).ToLookup(input => InputKinds.OfMaps.Contains(input.Kind));

        // Without tracks a run stores no maps, and [contours] only sets the grid for a traffic table.
        bool storesMaps =
            root.Values.ContainsKey("contours")
            && (inputs[false].Any(input => input.Kind == InputKinds.Tracks) || !inputs[true].Any());
        var matching = AnalysisSections.Correlation(correlation);
        return new()
        {
            Name = name ?? file.Stem,
            Folder = folder,
            Text = text,
            Simulated = simulated ?? false,
            Inputs = [.. inputs[false]],
            MapInputs = [.. inputs[true]],
            Scenarios = ScenarioSections.Read(scenarios, folder),
            Models = modelsToRun,
            Tracks = AnalysisSections.Tracks(tracks),
            Events = AnalysisSections.Events(events),
            Correlation = matching,
            Selection = AnalysisSections.Selection(select) with
            {
                ListedReachM = matching.MaxListedDistanceM,
                Excluded =
                [
                    .. excluded.Select(section => ReportSections.Exclusion(section, new(zone ?? "UTC"))),
                    .. UserExclusion.OutagesIn(record),
                ],
            },
            Clocks = ClockSections.Read(clocks, new(zone ?? "UTC")),
            Record = record,
            RecordSources = recordFile is null ? [] : [recordFile.AsSource("monitor record")],
            Findings = ReportSections.Findings(report),
            Contours = ContourSettings.Read(contours, storesMaps, modelsToRun, folder),
            Limits = ReportSections.Limits(limits),

            Cron = CheckedCron(cron, schedule),
            SettleS = settle,
            Packages = packages,
            Engines = EngineSections.Read(engines),
            Anp = releases.Count == 0 ? null : new(releases, anpTypes),
            AnpTypes = anpTypes,
            Propagation = PropagationSection.Read(propagation, folder),
            NrmTables = NrmSection.Tables(nrm, folder),
            Nrm = NrmSection.Settings(nrm),
            TimeZone = zone ?? throw root.Missing("timezone", "\"Europe/Amsterdam\", above the first table"),
        };
    }

    public static string? TimeZone(TomlSection section)
    {
        if (section.Text("timezone") is not { } name)
        {
            return null;
        }

        var zones = DateTimeZoneProviders.Tzdb.Ids;
        return zones.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                section.PlaceOf("timezone"),
                $"there is no time zone '{name}'",
                $"Use an IANA name. {Spelling.Nearest(name, zones)}"
            );
    }

    private static AnpRelease ReleaseAt(string path, string folder) => new(Path.GetFullPath(path, folder), path);

    private static string? CheckedCron(string? cron, TomlSection schedule)
    {
        if (cron is not null && NightSchedule.Parse(cron) is null)
        {
            throw schedule.Wrong("cron", NightSchedule.Form);
        }

        return cron;
    }
}
