using System.Globalization;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>Holds a package's table against rows that are worked out again.</summary>
internal sealed class TableCheck : IDisposable
{
    /// <summary>Another processor can round a sum the other way, which moves its last written digit by one.</summary>
    private const double MostLastDigits = 1.5;

    private readonly string name;

    /// <summary>Another build's table may lack a column that this one writes.</summary>
    private readonly bool isOfThisBuild;
    private readonly IEnumerator<string[]> lines;
    private readonly string[] header;
    private int rowsExpected;
    private int rowsRead;
    private int rowsThatDiffer;
    private string? firstDifference;
    private string? lackingColumn;

    public TableCheck(Package package, string view)
    {
        name = PackageFiles.Table(view);
        isOfThisBuild = package.IsOfThisBuild;
        lines = CsvTableReader.Lines(package.FileNamed(name)).GetEnumerator();
        header = lines.MoveNext() ? lines.Current : [];
    }

    /// <summary>How it differs from a whole table; null if it does not.</summary>
    public static string? Of(Package package, string view, Table table)
    {
        using var check = new TableCheck(package, view);
        check.Expect(table);
        return check.Finish();
    }

    private static bool Agree(string written, Cell cell, Column column) =>
        written == CsvTableWriter.Content(cell, column)
        || (
            column.Kind == ColumnKind.Number
            && cell.Number is { } number
            && double.TryParse(written, CultureInfo.InvariantCulture, out double read)
            && Math.Abs(read - TableWriters.Rounded(number, column)) < MostLastDigits * Math.Pow(10, -column.Decimals)
        );

    /// <summary>Takes the rows that should come next in the file.</summary>
    public void Expect(Table table)
    {
        int[] places = [.. table.Columns.Select(column => Array.IndexOf(header, column.Name))];
        lackingColumn ??= table.Columns.Select(column => column.Name).Except(header).FirstOrDefault();
        foreach (var row in table.Rows)
        {
            rowsExpected++;
            if (lines.MoveNext())
            {
                rowsRead++;
                Compare(row, table.Columns, places);
            }
        }
    }

    /// <returns>Null if nothing differs.</returns>
    public string? Finish()
    {
        while (lines.MoveNext())
        {
            rowsRead++;
        }

        if (isOfThisBuild && lackingColumn is not null)
        {
            return $"{name} has no column {lackingColumn}";
        }

        if (rowsRead != rowsExpected)
        {
            return $"{name} has {Show.Count(rowsRead, "row")}, where {Show.Count(rowsExpected)} come out";
        }

        return rowsThatDiffer > 0 ? $"{name} differs in {Show.Count(rowsThatDiffer, "row")}. {firstDifference}" : null;
    }

    public void Dispose() => lines.Dispose();

    /// <param name="places">Of the columns in the file; negative for one that it lacks.</param>
    private void Compare(Cell[] row, IReadOnlyList<Column> columns, int[] places)
    {
        for (int i = 0; i < row.Length; i++)
        {
            if (places[i] >= 0 && lines.Current[places[i]] is var written && !Agree(written, row[i], columns[i]))
            {
                rowsThatDiffer++;
                firstDifference ??=
                    $"In row {rowsRead}, {columns[i].Name} is '{written}', where '{CsvTableWriter.Content(row[i], columns[i])}' comes out";
                return;
            }
        }
    }
}
