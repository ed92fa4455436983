using System.Text.Json;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>
/// JSON as pandas writes a table: a list of records, a record to a line, or an object of columns. A "line" is the
/// number of the record.
/// </summary>
internal sealed class JsonTable : ITable
{
    private const int RecordsForNames = 1000;

    private readonly InputFile file;

    /// <summary>The cells of each column, for a file that is an object of columns; else empty.</summary>
    private readonly List<JsonElement[]> columns = [];

    public JsonTable(InputFile file)
    {
        this.file = file;
        var leading = JsonText.Values(file).Take(RecordsForNames).Where(IsObject).ToList();
        var names = leading.SelectMany(record => record.EnumerateObject()).Select(JsonText.NameOf).Distinct();
        Header = new([.. names.Take(InputLimits.Columns)], file.Line());
        if (leading is [var only] && !JsonText.IsList(file) && only.EnumerateObject().All(IsColumn))
        {
            columns = [.. only.EnumerateObject().Select(CellsOf)];
        }

        if (columns.DistinctBy(column => column.Length).Count() > 1)
        {
            throw RefusalIfNested()
                ?? file.Refusal(
                    "its columns differ in length",
                    "Write it with pandas' orient \"records\" or \"columns\"."
                );
        }
    }

    public Header Header { get; }

    public char? DecimalMark => '.';

    public IEnumerable<Row> Rows() => columns.Count > 0 ? RowsFromColumns() : RowsFromRecords();

    /// <summary>For a file that lacks a column: the refusal if its values lie deeper than a table's do.</summary>
    public InputException? RefusalIfNested()
    {
        const string remedy =
            "Write it as a list of flat records, one for each row, with pandas' json_normalize for example, or as CSV.";
        var first = JsonText.Values(file).FirstOrDefault();
        if (first.ValueKind == JsonValueKind.Array)
        {
            return file.Refusal("it is JSON whose rows are lists, without the columns' names", remedy);
        }

        if (!IsObject(first))
        {
            return null;
        }

        var nested = first
            .EnumerateObject()
            .Where(member => columns.Count == 0 ? IsColumn(member) : HoldsNested(member));
        return nested.Select(JsonText.NameOf).FirstOrDefault() is { } name
            ? file.Refusal($"it is nested JSON, not a table: {RowException.Quote(name)} holds further values", remedy)
            : null;
    }

    private static bool HoldsNested(JsonProperty column) =>
        CellsOf(column).Any(cell => cell.ValueKind is JsonValueKind.Object or JsonValueKind.Array);

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static bool IsColumn(JsonProperty member) =>
        member.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>A column is a list, or an object whose keys are the rows' labels.</summary>
    private static JsonElement[] CellsOf(JsonProperty column) =>
        IsObject(column.Value)
            ? [.. column.Value.EnumerateObject().Select(cell => cell.Value)]
            : [.. column.Value.EnumerateArray()];

    private IEnumerable<Row> RowsFromColumns()
    {
        var row = new Row();
        for (int i = 0; i < columns[0].Length; i++)
        {
            row.Start(i + 1);
            foreach (var column in columns)
            {
                row.Add(JsonText.Cell(column[i]));
            }

            yield return row;
        }
    }

    private IEnumerable<Row> RowsFromRecords()
    {
        var row = new Row();
        var columnOf = Header.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        foreach (var (index, record) in JsonText.Values(file).Index())
        {
            row.Start(index + 1);
            if (IsObject(record))
            {
                Fill(row, record, columnOf);
            }
            else
            {
                row.Damage = "it is not a JSON object";
            }

            yield return row;
        }
    }

    /// <summary>A record's members can come in any order. Those that the header lacks are passed over.</summary>
    private static void Fill(Row row, JsonElement record, Dictionary<string, int> columnOf)
    {
        var cells = new JsonElement[columnOf.Count];
        foreach (var member in record.EnumerateObject())
        {
            if (columnOf.TryGetValue(JsonText.NameOf(member), out int column))
            {
                cells[column] = member.Value;
            }
        }

        foreach (var cell in cells)
        {
            row.Add(JsonText.Cell(cell));
        }
    }
}
