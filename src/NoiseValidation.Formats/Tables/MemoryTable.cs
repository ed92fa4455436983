namespace NoiseValidation.Formats.Tables;

/// <summary>A table that a reader has taken out of a file which is not itself one.</summary>
internal sealed record MemoryTable(Header Header, char? DecimalMark, IEnumerable<Row> Content) : ITable
{
    public IEnumerable<Row> Rows() => Content;
}
