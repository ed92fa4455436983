using System.Security.Cryptography;
using System.Text;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Reports;

/// <summary>A clip that the report shows, with its analysis made again.</summary>
internal sealed record ClipExample(ThrustReading Reading, FanToneResult Analysis);

/// <summary>Everything the report shows.</summary>
internal sealed record ReportData
{
    public required string Name { get; init; }

    public required bool Simulated { get; init; }

    public required IReadOnlyList<DateOnly> Days { get; init; }

    /// <summary>Null unless it is a package's report.</summary>
    public PackagedPeriod? Period { get; init; }

    /// <summary>Days that have data but are not up to date.</summary>
    public required int DaysLeftOut { get; init; }

    /// <summary>Files that were set aside, and days that failed.</summary>
    public required IReadOnlyList<string> Troubles { get; init; }

    public required IReadOnlyList<ModelId> Models { get; init; }

    public required FindingSettings Settings { get; init; }

    public required Conclusions Found { get; init; }

    public required IReadOnlyList<AircraftPower> Aircraft { get; init; }

    public required IReadOnlyList<ProvenanceRow> Provenance { get; init; }

    /// <summary>What a reader of each model's results must know.</summary>
    public required IReadOnlyDictionary<ModelId, IReadOnlyList<string>> Caveats { get; init; }

    public required IReadOnlyList<UserExclusion> Excluded { get; init; }

    public required MonitorRecord Record { get; init; }

    /// <summary>Writes a time by the airport's clock.</summary>
    public required Func<double, string> LocalTime { get; init; }

    public required IReadOnlyList<Notice> Notices { get; init; }

    /// <summary>The settings that match nothing, and the aircraft data that is not used.</summary>
    public required IReadOnlyList<string> Unused { get; init; }

    public required Airport Airport { get; init; }

    public required MapScenery Scenery { get; init; }

    /// <summary>The last day with a fair share of flights, else the last day. The pictures come from it.</summary>
    public required DateOnly? MappedDay { get; init; }

    public required IReadOnlyList<Flight> Mapped { get; init; }

    /// <summary>The contours for each model under [contours].</summary>
    public required IReadOnlyList<ModelContours> Contours { get; init; }

    /// <summary>The calibrated types that a model calculates with, or is mapped with.</summary>
    public required IReadOnlyList<CalibrationInUse> Calibrations { get; init; }

    /// <summary>Each model's very worst events, with their plots.</summary>
    public required IReadOnlyList<EventStory> Stories { get; init; }

    /// <summary>Reads one of the worst events from the store. Any thread may call it.</summary>
    public required Func<WorstEvent, ShownEvent> LookUp { get; init; }

    public required IReadOnlyList<ClipExample> Examples { get; init; }

    public required IReadOnlyList<SourceFile> Sources { get; init; }

    public required IReadOnlyList<RejectedRow> Rejected { get; init; }

    public DayCounts Totals => Found.Rows<DayCounts>().Single();

    public long RowsRejected => Sources.Sum(source => (long)source.RowsRejected);

    /// <summary>What may make any figure wrong or incomplete.</summary>
    public IReadOnlyList<string> Warnings =>
        field ??= [
            .. DaysLeftOut > 0
                ?
                [
                    $"Left out: {Show.Count(DaysLeftOut, "day")} with data that has not been computed with these inputs and settings.",
                ]
                : Array.Empty<string>(),
            .. Notices
                .Where(notice => notice.IsMistake)
                .Select(notice => $"{Show.Sentence(notice.Message)} ({notice.Example})."),
            .. Unused,
            .. Troubles,
            .. Found
                .Rows<StationCheck>()
                .Where(check => check.ChangeDb is not null)
                .Select(check => $"Station {check.Station}: {check.Warnings}."),
        ];

    public string VersionAndBuild =>
        string.Join(
            ", build ",
            Provenance.Where(row => row.Topic == ProvenanceTopic.Product).Select(row => row.Detail)
        );

    /// <summary>The SHA-256 of the input files' own, sorted, each on a line.</summary>
    public string InputsDigest => field ??= HashInputs();

    private string HashInputs()
    {
        string[] hashes = [.. Sources.Select(source => source.Sha256)];
        Array.Sort(hashes, StringComparer.Ordinal);
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string hash in hashes)
        {
            whole.AppendData(Encoding.ASCII.GetBytes($"{hash}\n"));
        }

        return Convert.ToHexStringLower(whole.GetHashAndReset());
    }
}

/// <param name="Sets">The model's own, and then its calibration's. There are none if there is a refusal.</param>
/// <param name="Refusal">Why it has no map, with the remedy.</param>
internal sealed record ModelContours(ModelId Model, List<ContourSet> Sets, string? Refusal)
{
    public static ModelContours Of(ModelId model, List<ContourSet> sets) =>
        sets.Select(set => set.Account.Refusal).OfType<string>().FirstOrDefault() is { } refusal
            ? new(model, Sets: [], refusal)
            : new(model, sets, Refusal: null);
}

/// <param name="IsOnlyMapped">Whether the model's events are calculated without it.</param>
internal sealed record CalibrationInUse(ModelId Model, CalibratedType Type, bool IsOnlyMapped);

/// <param name="Source">The file and line of its measurement.</param>
internal sealed record ShownEvent(ComparisonRow Row, string Source);
