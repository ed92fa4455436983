using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Engines;

namespace NoiseValidation.Formats.Anp;

/// <summary>Reads the tables that say which ANP aircraft stand for each type.</summary>
internal static class AnpTypes
{
    public static InputFile BuiltIn => BuiltInFile.Named("anp-types.csv");

    /// <summary>The first file that has a type gives all of its choices.</summary>
    public static Dictionary<string, List<AnpChoice>> Read(IEnumerable<InputFile> files) =>
        files
            .SelectMany(file => Rows(file).GroupBy(row => row.Type))
            .DistinctBy(rows => rows.Key)
            .ToDictionary(rows => rows.Key, rows => rows.SelectMany(row => row.Choices).ToList());

    /// <summary>A table without the column has only substitutes.</summary>
    private static IEnumerable<TypeRow> Rows(InputFile file)
    {
        var source = Source.Strict(
            file,
            "type",
            "engine",
            "operation",
            "anp",
            "departure_db",
            "arrival_db",
            "substitute",
            "source",
            "note"
        );
        var type = source.Text("type");
        var engine = source.Text("engine", required: false);
        var operation = source.Text("operation", required: false);
        var anp = source.Text("anp");
        var substitute = source.Text("substitute", required: false);
        var origin = source.Text("source", required: false);
        var note = source.Text("note", required: false);
        var departure = source.Number("departure_db", -30, 30, required: false);
        var arrival = source.Number("arrival_db", -30, 30, required: false);
        return source.Rows(row => new TypeRow(
            type.Required(row).ToUpperInvariant(),
            [.. Ids(row).Select(id => Choice(row, id))]
        ));

        string[] Ids(Row row) => anp.Required(row).ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);

        AnpChoice Choice(Row row, string id) =>
            new(id)
            {
                DepartureDb = departure.Optional(row),
                ArrivalDb = arrival.Optional(row),
                IsSubstitute = !substitute.Exists || substitute.Code(row) == "YES",
                Engines = Makers(engine.Code(row)),
                Operation = PlainFlights.OperationOf(operation.Code(row)),
                Source = origin.Optional(row) is { Length: > 0 } given ? given : file.Name,
                Note = note.Optional(row),
            };
    }

    /// <summary>Several are parted by "or".</summary>
    private static EngineMaker[] Makers(string cell) =>
        [
            .. cell.Split(" OR ", StringSplitOptions.RemoveEmptyEntries)
                .Select(name =>
                    EngineMakers.Of(name)
                    ?? throw new RowException(
                        $"the engine {RowException.Quote(name)} is not by {string.Join(", ", Words.Of(Enum.GetValues<EngineMaker>()))}"
                    )
                ),
        ];

    private sealed record TypeRow(string Type, List<AnpChoice> Choices);
}
