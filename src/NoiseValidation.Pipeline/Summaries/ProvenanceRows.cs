using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>What a reader needs, beside the inputs, to get the same figures again.</summary>
internal static class ProvenanceRows
{
    public static List<ProvenanceRow> Of(ModelCatalog catalog)
    {
        var caveats =
            from model in catalog.Models
            let caveat = model.Method.Caveat
            select new ProvenanceRow(ProvenanceTopic.Caveat, model.Id.Method.Word(), caveat);
        var files =
            from model in catalog.Models
            from source in model.Method.Sources
            select new ProvenanceRow(ProvenanceTopic.AircraftData, source.Path, source.Sha256);
        var settings = catalog.Settings;
        var entries =
            from entry in settings.Record.Entries
            let until = entry.End is { } end ? $" to {UnixTime.ToIso(end)}" : ""
            select new ProvenanceRow(
                ProvenanceTopic.MonitorRecord,
                entry.Station,
                $"{UnixTime.ToIso(entry.Period.Start)}{until}: {entry.Text}"
            );
        return
        [
            new(ProvenanceTopic.Product, "version", Product.Version),
            new(ProvenanceTopic.Product, "build", Product.Build),
            new(ProvenanceTopic.Settings, "models", string.Join(", ", catalog.Settings.Models)),
            new(ProvenanceTopic.Settings, ProvenanceRow.PipelineFile, PostgresUrl.RedactedLines(catalog.Settings.Text)),
            .. caveats.DistinctBy(row => row.Detail),
            .. files.Distinct(),
            .. settings.RecordSources.Select(source => new ProvenanceRow(
                ProvenanceTopic.MonitorRecord,
                source.Path,
                source.Sha256
            )),
            .. entries,
        ];
    }
}
