using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Airports;

/// <summary>
/// OurAirports' runways.csv: one row for both directions, "le" the low-numbered end and "he" the high, in feet.
/// </summary>
internal sealed class OurAirportsRunways : IInputFormat<Runway>
{
    public string Name => "ourairports";

    public IReadOnlyList<string> Columns { get; } =
    ["airport_ident", "le_ident", "he_ident", "le_latitude_deg", "he_latitude_deg"];

    public bool Recognises(Source source) => source.Table.Header.Has("airport_ident", "le_ident", "he_ident");

    public IEnumerable<Runway> Read(Source source)
    {
        var airport = source.Text("airport_ident");
        var closed = source.Text("closed", required: false);
        var lowEnd = EndColumns(source, "le");
        var highEnd = EndColumns(source, "he");
        string? wanted = source.Options.Airport?.ToUpperInvariant();
        return source.Rows(BothDirections, Skip).SelectMany(both => both);

        Runway[] BothDirections(Row row)
        {
            var low = lowEnd(row);
            var high = highEnd(row);
            return [Direction(low, high, source.At(row)), Direction(high, low, source.At(row))];
        }

        string? Skip(Row row)
        {
            wanted ??= airport.Code(row);
            if (airport.Code(row) == wanted)
            {
                return closed.Optional(row) == "1" ? "a closed runway" : null;
            }

            if (source.Options.Airport is not null)
            {
                return "another airport";
            }

            throw new InputException(
                source.At(row),
                "the file lists more than one airport",
                "Set airport for this input, such as airport = \"EHAM\".",
                new SettingRequest(InputSetting.Airport, Example: "EHAM")
            );
        }
    }

    private static Runway Direction(RunwayEnd from, RunwayEnd to, SourceLine place)
    {
        double elevationM = from.ElevationM ?? to.ElevationM ?? throw new RowException("neither end has an elevation");
        return PlainRunways.Checked(new(from.Name, from.Position, to.Position, elevationM, from.DisplacedM, place));
    }

    private static Func<Row, RunwayEnd> EndColumns(Source source, string end)
    {
        var name = source.Text($"{end}_ident");
        var position = source.Position($"{end}_latitude_deg", $"{end}_longitude_deg");
        var elevation = source.Number($"{end}_elevation_ft", -1500, 16_000);
        var displaced = source.Number($"{end}_displaced_threshold_ft", 0, 10_000, required: false);
        return row => new RunwayEnd(
            Runway.Designator(name.Required(row)),
            position(row),
            elevation.UnlessEmpty(row) * Units.MetresPerFoot,
            (displaced.UnlessEmpty(row) ?? 0) * Units.MetresPerFoot
        );
    }

    private sealed record RunwayEnd(string Name, GeoPoint Position, double? ElevationM, double DisplacedM);
}
