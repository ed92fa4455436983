using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Classes;

namespace NoiseValidation.Formats.Traffic;

/// <summary>The user's table of the aircraft type that stands for each NRM class.</summary>
internal static class ClassTypes
{
    /// <returns>The types as written, by class.</returns>
    public static Dictionary<string, (string Type, SourceLine Source)> Read(InputFile file)
    {
        var source = Source.Strict(file, "class", "type");
        var noiseClass = source.Text("class");
        var type = source.Text("type");
        Dictionary<string, (string Type, SourceLine Source)> types = [];
        var rows = source.Rows(row =>
            (
                Class: NrmClassification.Code(noiseClass.Required(row)),
                Type: type.Required(row).ToUpperInvariant(),
                Source: source.At(row)
            )
        );
        foreach (var row in rows)
        {
            if (!types.TryAdd(row.Class, (row.Type, row.Source)))
            {
                throw new InputException(
                    row.Source,
                    $"class {row.Class} is listed twice",
                    "Keep one type for each class."
                );
            }
        }

        return types;
    }
}
