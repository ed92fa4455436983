namespace NoiseValidation.Formats.Export;

/// <summary>The formats that a result can be written in.</summary>
internal static class TableWriters
{
    public static IReadOnlyDictionary<string, Action<Table, Stream>> ByFormat { get; } =
        new Dictionary<string, Action<Table, Stream>>
        {
            ["csv"] = CsvTableWriter.Write,
            ["json"] = JsonTableWriter.Write,
            ["parquet"] = ParquetTableWriter.Write,
        };

    /// <summary>Rounds a value to the column's decimals, and never a negative zero.</summary>
    public static double Rounded(double value, Column column) =>
        Math.Round(value, column.Decimals, MidpointRounding.AwayFromZero) + 0.0;
}
