namespace NoiseValidation.Formats.Files;

/// <summary>The sizes past which input is refused. Each is far above real use.</summary>
internal static class InputLimits
{
    public const int LineChars = 1 << 20;
    public const int TextCellChars = 200;

    /// <summary>The most lines above a table's header.</summary>
    public const int TitleLines = 200;
    public const int LastHeaderLine = TitleLines + 1;

    /// <summary>A file that starts with this many bad rows and no good one is unusable.</summary>
    public const int LeadingBadRows = 5000;

    /// <summary>
    /// An archive may expand to this many times its size, or to <see cref="ExpansionFreeBytes"/> if that is more.
    /// </summary>
    public const int ExpansionRatio = 200;
    public const long ExpansionFreeBytes = 64 << 20;

    public const int Columns = 2000;
    public const int SheetRows = 1 << 20;
    public const int ParquetGroupCells = 30_000_000;

    /// <summary>
    /// The largest size of one record, or of a file that is one value: a table by columns, or a readsb trace.
    /// </summary>
    public const int JsonValueBytes = 128 << 20;
    public const int JsonDepth = 32;

    public const int ArchiveEntries = 10_000;

    /// <summary>Archives within archives.</summary>
    public const int ArchiveDepth = 2;

    /// <summary>A clip is decoded whole.</summary>
    public const int AudioSeconds = 3900;
    public const int AudioSamples = 60_000_000;
    public const int AudioBytes = 256 << 20;

    /// <summary>The largest size of a settings file or a table of aircraft data, which is read whole.</summary>
    public const int SmallFileChars = 16 << 20;
}
