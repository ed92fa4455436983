namespace NoiseValidation.Results.Inputs;

internal enum ProvenanceTopic
{
    [Word("noiseval")]
    Product,

    [Word("settings")]
    Settings,

    [Word("caveat")]
    Caveat,

    [Word("aircraft data")]
    AircraftData,

    [Word("monitor record")]
    MonitorRecord,
}

/// <summary>One thing that a reader needs, beside the inputs, to get the same figures again.</summary>
[SummaryTable("provenance")]
internal sealed record ProvenanceRow(ProvenanceTopic Topic, string Item, string Detail)
{
    /// <summary>The item that holds the pipeline file's text.</summary>
    public const string PipelineFile = "pipeline file";
}
