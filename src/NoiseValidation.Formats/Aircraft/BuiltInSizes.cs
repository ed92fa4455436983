using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Formats.Aircraft;

/// <summary>Reads the built-in table of the types' weights and engines.</summary>
internal static class BuiltInSizes
{
    public static AircraftSizes Table => field ??= Read();

    private static AircraftSizes Read()
    {
        var source = Source.Strict(BuiltInFile.Named("aircraft-sizes.csv"), "type", "mtow_kg", "engines", "kind");
        var type = source.Text("type");
        var weight = source.Number("mtow_kg", 100, 1e6);
        var engines = source.Number("engines", 1, 8);
        var kind = source.Text("kind");
        return new(
            source.Rows(row => new AircraftSize(
                type.Required(row),
                weight.Required(row),
                (int)engines.Required(row),
                Words.Parse<Propulsion>(kind.Required(row))
            ))
        );
    }
}
