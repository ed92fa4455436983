using System.Globalization;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Tests.Stores;

public class TableWriterTests
{
    [Fact]
    public void ANumberHasTheDigitsThatTheRuntimeGivesIt()
    {
        var random = new Random(35);
        double[] awkward =
        [
            0,
            -0.0,
            -0.0004,
            0.0005,
            2.5,
            -2.5,
            999.9995,
            4_294_967.296,
            1e14,
            -1e22,
            double.MaxValue,
            double.NegativeInfinity,
        ];
        var numbers = awkward.Concat(
            Enumerable.Range(0, 5000).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-5, 18)))
        );
        foreach (double number in numbers)
        {
            var column = new Column("x", ColumnKind.Number, Decimals: random.Next(7));
            string expected = TableWriters
                .Rounded(number, column)
                .ToString($"F{column.Decimals}", CultureInfo.InvariantCulture);
            Assert.Equal(expected, CsvTableWriter.Content(Cell.OfNumber(number), column));
        }
    }

    [Fact]
    public void ParquetKeepsEveryRowAcrossItsGroups()
    {
        const int count = 100_003;
        Cell[] RowOf(int i) => [Cell.OfText($"S{i % 7}"), Cell.OfNumber(i), Cell.OfNumber(i % 5 == 0 ? null : i / 4.0)];
        var table = new Table(
            [new("station", ColumnKind.Text), new("n", ColumnKind.Count), new("sel_db", ColumnKind.Number, 2)],
            Enumerable.Range(0, count).Select(RowOf)
        );
        using var written = new MemoryStream();
        ParquetTableWriter.Write(table, written);

        var read = new ParquetTable(new("out.parquet", () => new MemoryStream(written.ToArray())))
            .Rows()
            .Select(row => string.Join(',', row.ToArray()));

        Assert.Equal(Enumerable.Range(0, count).Select(i => $"S{i % 7},{i},{(i % 5 == 0 ? "" : i / 4.0)}"), read);
    }
}
