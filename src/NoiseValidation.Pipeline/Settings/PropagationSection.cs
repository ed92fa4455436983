using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Formats.Weather;
using NoiseValidation.Models.Propagation;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads [propagation].</summary>
internal static class PropagationSection
{
    public static PropagationSettings Read(TomlSection section, string folder)
    {
        var usual = new PropagationSettings();
        var file = NrmSection.OneFile(section, "directivity", folder);
        var settings = usual with
        {
            Ground = section.Parsed("ground", GroundSurface.Parse, GroundSurface.Choices) ?? usual.Ground,
            RoughnessM = section.Number("roughness_m", 0.001, 1) ?? usual.RoughnessM,
            ShadowFloorDb = section.Number("shadow_floor_db", -60, -5) ?? usual.ShadowFloorDb,
            Directivities = file is null ? usual.Directivities : PropagationFiles.Directivities(file),
            Sources = file is null ? [] : [file.AsSource("directivity")],
        };
        section.Finish();
        return settings;
    }
}
