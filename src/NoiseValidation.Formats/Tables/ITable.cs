namespace NoiseValidation.Formats.Tables;

/// <summary>Rows under a header, from any kind of file.</summary>
internal interface ITable
{
    Header Header { get; }

    /// <summary>The decimal mark where the kind of file settles it, else null.</summary>
    char? DecimalMark { get; }

    /// <summary>Streams the rows under the header, anew on each call.</summary>
    IEnumerable<Row> Rows();
}
