using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage;

namespace NoiseValidation.Tests.Stores;

/// <summary>Holds each row type against the migrations and the manual.</summary>
public sealed partial class TableDeclarationTests : IDisposable
{
    /// <summary>Names and values, which need no row type.</summary>
    private static readonly string[] WithoutRowType = ["schema_versions", "store_facts", "month_tallies"];

    private static readonly Dictionary<StoredType, string> SqlTypes = new()
    {
        [StoredType.Text] = "TEXT",
        [StoredType.Whole] = "BIGINT",
        [StoredType.Real] = "DOUBLE PRECISION",
        [StoredType.Bytes] = "BYTEA",
    };

    private readonly Scratch files = new();
    private readonly SqliteConnection connection;

    public TableDeclarationTests()
    {
        var address = new StoreAddress(files.Folder, Url: null);
        Store.Open(address, create: true).Dispose();
        connection = new($"Data Source={address.SqlitePath};Pooling=false");
        connection.Open();
    }

    private static List<RowLayout> Stored =>
        [.. Solution.Types.Select(RowLayout.Of).Where(layout => layout.Table is not null)];

    [Fact]
    public void EveryTableHasOneRowType() =>
        Assert.Equal(
            Query("SELECT name FROM sqlite_master WHERE type = 'table'").Except(WithoutRowType).Order(),
            Stored.Select(layout => layout.Table).Order()
        );

    [Fact]
    public void EveryViewIsExported() =>
        Assert.Equal(Query("SELECT name FROM sqlite_master WHERE type = 'view'").Order(), ExportedTables.Names.Order());

    [Fact]
    public void EveryTableHasItsRowTypesColumnsTypesAndNulls() => Assert.All(Stored, layout =>
        {
            var declared = layout.Columns.Select(column =>
                $"{column.Name} {SqlTypes[column.StoredType]}{(CanBeNull(layout, column) ? " NULL" : "")}"
            );
            var inSchema = Query(
                $"""
                SELECT name || ' ' || type || CASE WHEN "notnull" OR pk THEN '' ELSE ' NULL' END
                FROM pragma_table_info('{layout.Table}')
                """
            );

            Assert.Equal((layout.IsSummary ? declared.Append("row_no BIGINT") : declared).Order(), inSchema.Order());
        });

    [Fact]
    public void EveryExportedColumnIsOfTheKindThatTheStoreHas() => Assert.All(ExportedTables.All, table =>
        {
            // A column that the view calculates has no declared type.
            var typed = Query(
                $"SELECT name || ' ' || type FROM pragma_table_info('{table.View}') WHERE type IN ('TEXT', 'BIGINT', 'DOUBLE PRECISION')"
            );
            string Exported(string name) =>
                table.ColumnNamed(name).Kind switch
                {
                    ColumnKind.Text => $"{name} TEXT",
                    ColumnKind.Count => $"{name} BIGINT",
                    _ => $"{name} DOUBLE PRECISION",
                };
            Assert.Equal(typed, typed.Select(column => Exported(column.Split(' ')[0])));
        });

    [Fact]
    public void TheManualListsEveryExportedColumnInOrder()
    {
        string manual = File.ReadAllText(Path.Combine(Surroundings.Repository, "docs", "tables.md"));
        var documented = TableRow()
            .Matches(manual)
            .ToDictionary(row => row.Groups["table"].Value, row => row.Groups["columns"].Value);

        Assert.Equal(ExportedTables.Names.Order(), documented.Keys.Order());
        Assert.All(ExportedTables.All, layout =>
        {
            var named = documented[layout.View].Split(',', StringSplitOptions.TrimEntries);
            Assert.Equal(ExportedNames(layout).Where(name => name != RowLayout.RowNo), named);
        });
    }

    [Fact]
    public void TheManualGivesEveryExportedColumnOneMeaning()
    {
        var explained = File.ReadLines(Path.Combine(Surroundings.Repository, "docs", "columns.md"))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => line.Split('|')[1].Replace("`", "").Split(',', StringSplitOptions.TrimEntries));

        Assert.Equal(ExportedTables.All.SelectMany(ExportedNames).Distinct().Order(), explained.Order());
    }

    public void Dispose()
    {
        connection.Dispose();
        files.Dispose();
    }

    private List<string> ExportedNames(ExportedTable layout) =>
        Query($"SELECT name FROM pragma_table_info('{layout.View}') ORDER BY cid");

    [GeneratedRegex(@"^\| `(?<table>\w+)` \|[^|]*\|(?<columns>[^|]*)\|$", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    private static bool CanBeNull(RowLayout layout, RowColumn column)
    {
        var property = layout
            .RowType.GetProperties()
            .Single(each => JsonNamingPolicy.SnakeCaseLower.ConvertName(each.Name) == column.Name);
        return !property.IsDefined(typeof(NullAsAttribute))
            && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
    }

    private List<string> Query(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using var reader = command.ExecuteReader();
        List<string> values = [];
        while (reader.Read())
        {
            values.Add(reader.GetString(0));
        }

        return values;
    }
}
