using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Anp;

/// <summary>
/// One table of the ANP database. Its releases spell the headers differently, so a column is found by how its name
/// begins.
/// </summary>
internal sealed class AnpTable(InputFile file, string? sheet = null)
{
    private const string Absent = "(absent)";

    public static readonly string[] AircraftId = ["acftid", "aircraftid"];

    /// <summary>
    /// The database's unit of a column, by the first of its beginnings. A header's other unit is converted.
    /// </summary>
    private static readonly Dictionary<string, Unit> Units = new()
    {
        ["maxgrosstakeoff"] = Unit.Pound,
        ["maxgrosslanding"] = Unit.Pound,
        ["weight"] = Unit.Pound,
        ["maxsealevel"] = Unit.PoundForce,
        ["distance"] = Unit.Foot,
        ["altitude"] = Unit.Foot,
        ["startaltitude"] = Unit.Foot,
        ["endpointaltitude"] = Unit.Foot,
        ["touchdownroll"] = Unit.Foot,
        ["tas"] = Unit.Knot,
        ["startcas"] = Unit.Knot,
        ["endpointcas"] = Unit.Knot,
        ["rateofclimb"] = Unit.FootPerMinute,
        ["descentangle"] = Unit.Degree,
    };

    private readonly Source source = new(
        file,
        InputOptions.Default with
        {
            Sheet = sheet,
        },
        new(),
        [
            "ACFT_ID",
            "Aircraft Identifier",
            "NPD_ID",
            "Description",
            "Op Type",
            "Operation Mode",
            "Stage Length",
            "Power Setting",
            "Thrust Rating",
            "Spectral Class ID",
        ]
    );

    public InputFile File => file;

    public SourceLine Place => source.Table.Header.Place;

    public SourceLine At(int line) => Place with { Line = line };

    public TextColumn Text(params string[] beginnings) => source.Text(Required(beginnings));

    public TextColumn OptionalText(params string[] beginnings) =>
        source.Text(Find(beginnings) ?? Absent, required: false);

    public NumberColumn Number(double min, double max, params string[] beginnings) =>
        source.Number(Required(beginnings), min, max, unit: UnitOf(beginnings));

    public NumberColumn OptionalNumber(double min, double max, params string[] beginnings) =>
        source.Number(Find(beginnings) ?? Absent, min, max, required: false, UnitOf(beginnings));

    public Func<Row, Operation> Operation()
    {
        var column = Text("optype", "opmode", "operation");
        return row =>
            column.Code(row) switch
            {
                ['A', ..] => Domain.Flights.Operation.Arrival,
                ['D', ..] => Domain.Flights.Operation.Departure,
                var other => throw new RowException($"the operation {RowException.Quote(other)} is neither A nor D"),
            };
    }

    public List<T> Rows<T>(Func<Row, T> parse, Func<Row, string?>? skip = null) => [.. source.Rows(parse, skip)];

    private static Unit? UnitOf(string[] beginnings) => Units.GetValueOrDefault(beginnings[0]);

    private string Required(string[] beginnings) =>
        Find(beginnings)
        ?? throw new InputException(
            Place,
            $"there is no column like '{beginnings[0]}'",
            "Use the table as the ANP database gives it."
        );

    /// <summary>
    /// A whole name comes first, and a short one must be whole, so that B is not the start of another.
    /// </summary>
    private string? Find(string[] beginnings)
    {
        var names = source.Table.Header.Names;
        IEnumerable<string> StartingWith(string beginning) =>
            names.Where(name => CellText.Key(name).StartsWith(beginning, StringComparison.Ordinal));

        return names.FirstOrDefault(name => beginnings.Contains(CellText.Key(name)))
            ?? beginnings.Where(beginning => beginning.Length > 2).SelectMany(StartingWith).FirstOrDefault();
    }
}
