namespace NoiseValidation.Tests.Report;

/// <summary>One run of each real pipeline in ../shared, made on first use. Its tests only read them.</summary>
public sealed class RealReports : IDisposable
{
    public const string SchipholList = "schiphol-2025-03/listed.toml";
    public const string SchipholTracks = "schiphol-2025-03/pipeline.toml";
    public const string Bogota = "bogota-2022-12/pipeline.toml";

    private readonly Dictionary<string, Campaign> byPipeline = [];

    public void Dispose()
    {
        foreach (var campaign in byPipeline.Values)
        {
            campaign.Dispose();
        }
    }

    internal Campaign Of(string pipeline)
    {
        if (!byPipeline.TryGetValue(pipeline, out var campaign))
        {
            campaign = new Campaign { Pipeline = Surroundings.Shared($"data/{pipeline}") }.Ran();
            byPipeline[pipeline] = campaign;
        }

        return campaign;
    }
}
