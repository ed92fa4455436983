using System.Data.Common;
using System.Globalization;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Views;

/// <summary>Reads the views that <c>noiseval export</c> writes.</summary>
internal sealed class ViewReader(Database database)
{
    /// <summary>The row types of the views over the inputs and the days' results.</summary>
    public static IReadOnlyList<Type> DetailViews { get; } =
    [
        typeof(MatchView),
        typeof(ThrustView),
        typeof(ComparisonRow),
        typeof(FlightView),
        typeof(EventView),
        typeof(ProcedureView),
        typeof(DeclarationView),
        typeof(InputView),
        typeof(RejectedView),
        typeof(NoticeView),
    ];

    /// <summary>Streams the view that <paramref name="layout"/> declares, with its columns in the store's order.</summary>
    public void Read(RowLayout layout, Action<Table> use)
    {
        string view = layout.View
            ?? throw new ArgumentException($"{layout.RowType.Name} is not exported.", nameof(layout));
        using var reader = database.Read(layout.IsSummary ? "export summary table" : $"export {view}", view);

        var declared = layout.ExportedColumns().ToLookup(column => column.Name);
        List<Column> columns = [.. Enumerable.Range(0, reader.FieldCount).SelectMany(i => declared[reader.GetName(i)])];
        try
        {
            use(new(columns, Rows(reader, columns)));
        }
        finally
        {
            database.ConfirmReading();
        }
    }

    private static IEnumerable<Cell[]> Rows(DbDataReader reader, List<Column> columns)
    {
        var ordinals = columns.ConvertAll(column => reader.GetOrdinal(column.Name));
        while (reader.Read())
        {
            yield return [.. columns.Select((column, i) => CellOf(reader.GetValue(ordinals[i]), column))];
        }
    }

    /// <summary>A time is a timestamp on PostgreSQL, and ISO 8601 text on SQLite.</summary>
    private static Cell CellOf(object value, Column column) =>
        value switch
        {
            DBNull => default,
            DateTime time => Cell.OfNumber(UnixTime.Rounded((time - DateTime.UnixEpoch).TotalSeconds)),
            string time when column.Kind == ColumnKind.Time => Cell.OfNumber(
                UnixTime.From(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture))
            ),
            string text => Cell.OfText(text),
            _ => Cell.OfNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        };
}
