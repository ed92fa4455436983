using NoiseValidation.Analysis.Correlation;
using NoiseValidation.Analysis.Events;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>One [[input]] of a pipeline file.</summary>
/// <param name="Pattern">A path or a glob, relative to the pipeline file.</param>
internal sealed record InputSettings(IInputKind Kind, string Pattern, InputOptions Options, SourceLine Place)
{
    /// <summary>Whether its files may be moved away once they are read, with their data kept in the store.</summary>
    public bool IsArchived { get; init; }

    /// <summary>Of a traffic table: the days over which its movements are made.</summary>
    public double? Days { get; init; }

    /// <summary>Of a traffic table: the path of the table that gives each class a type.</summary>
    public string? ClassTypes { get; init; }
}

/// <summary>A pipeline file, checked and with its defaults filled in.</summary>
internal sealed record PipelineSettings
{
    public required string Name { get; init; }

    /// <summary>The pipeline file's own folder.</summary>
    public required string Folder { get; init; }

    public required string Text { get; init; }

    public required string TimeZone { get; init; }

    /// <summary>Whether the inputs are made up. The report then says so.</summary>
    public bool Simulated { get; init; }

    /// <summary>Those that are stored.</summary>
    public required IReadOnlyList<InputSettings> Inputs { get; init; }

    /// <summary>Those of the <see cref="InputKinds.OfMaps"/>.</summary>
    public IReadOnlyList<InputSettings> MapInputs { get; init; } = [];

    public IReadOnlyList<Scenario> Scenarios { get; init; } = [];

    public bool HasTraffic => MapInputs.Any(input => input.Kind == InputKinds.Traffic);

    public bool HasTracks => Inputs.Any(input => input.Kind == InputKinds.Tracks);

    /// <summary>Whether it has a traffic table, and nothing that a run would work on.</summary>
    public bool HasOnlyTraffic =>
        HasTraffic && Inputs.All(input => input.Kind == InputKinds.Runways || input.Kind == InputKinds.Stations);

    public required IReadOnlyList<ModelId> Models { get; init; }

    public bool UsesList => Models.Any(model => model.Basis == Basis.List);

    public bool UsesTracks => Models.Any(model => model.Basis == Basis.Track) || HasTracks;

    public TrackSettings Tracks { get; init; } = new();

    public EventSettings Events { get; init; } = new();

    public CorrelationSettings Correlation { get; init; } = new();

    public SelectionRules Selection { get; init; } = new();

    /// <summary>The clock corrections, with the stations' names as the pipeline file writes them.</summary>
    public IReadOnlyList<ClockCorrection> Clocks { get; init; } = [];

    /// <summary>Its outages are also among the <see cref="Selection"/>'s exclusions.</summary>
    public MonitorRecord Record { get; init; } = MonitorRecord.Empty;

    public IReadOnlyList<SourceFile> RecordSources { get; init; } = [];

    public FindingSettings Findings { get; init; } = new();

    public ContourSettings Contours { get; init; } = new();

    /// <summary>Those under [contours] that are run.</summary>
    public IReadOnlyList<MapId> Maps => [.. Contours.Maps().Where(map => Models.Contains(map.Model))];

    public LimitSettings Limits { get; init; } = new();

    /// <summary>A cron expression, for <c>noiseval schedule</c>.</summary>
    public string? Cron { get; init; }

    /// <summary>Null if a nightly run writes none.</summary>
    public PackageSchedule? Packages { get; init; }

    /// <summary>How long a new file must have been left alone before it is read; null for the default of the kind of run.
    /// </summary>
    public double? SettleS { get; init; }

    public EngineTable Engines { get; init; } = BuiltInEngines.With([], []);

    public AnpFiles? Anp { get; init; }

    /// <summary>The user's tables of ANP types, which also go with a database that the command line names.</summary>
    public IReadOnlyList<InputFile> AnpTypes { get; init; } = [];

    public PropagationSettings Propagation { get; init; } = new();

    public NrmSettings Nrm { get; init; } = new();

    public NrmTableFiles NrmTables { get; init; } = NrmTableFiles.None;

    /// <summary>The settings with what the command line gives instead of the file's own.</summary>
    /// <param name="anpPaths">Empty to keep the file's.</param>
    public PipelineSettings With(IReadOnlyList<ModelId>? models, IReadOnlyList<string> anpPaths) =>
        this with
        {
            Models = models ?? Models,
            Anp = anpPaths.Count == 0 ? Anp : AnpFiles.At(anpPaths) with { Types = AnpTypes },
        };
}
