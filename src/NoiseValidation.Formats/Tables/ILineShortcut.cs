namespace NoiseValidation.Formats.Tables;

/// <summary>Reads some of a text table's lines as they stand, which spares making rows of them.</summary>
internal interface ILineShortcut
{
    /// <returns>False if the line is to become a row as usual, as every line with a quote must.</returns>
    bool TryTake(ReadOnlySpan<char> line, int number);
}
