namespace NoiseValidation.Results.Inputs;

/// <summary>An input file as it was last read.</summary>
[StoredIn("source_files")]
internal sealed record SourceFile
{
    /// <summary>Its key in the store.</summary>
    public long SourceId { get; init; }

    public required string Kind { get; init; }

    /// <summary>Relative to the pipeline file, with forward slashes.</summary>
    public required string Path { get; init; }

    public required string Sha256 { get; init; }

    /// <summary>Its size, times and inode. While these hold, a large file is not hashed again.</summary>
    public string Stamp { get; init; } = "";

    /// <summary>A digest of the settings and the code it was read with.</summary>
    public string ReadWith { get; init; } = "";

    public string Format { get; init; } = "";

    /// <summary>The columns that were used.</summary>
    public string ColumnsUsed { get; init; } = "";

    /// <summary>What the reader decided or skipped, as <see cref="Reasons"/>.</summary>
    public string Notes { get; init; } = "";

    public int RowsRead { get; init; }

    public int RowsRejected { get; init; }

    /// <summary>
    /// False once the pipeline no longer finds the file. Its data is then kept, and yields to that of present files.
    /// </summary>
    public bool Present { get; init; } = true;
}

/// <summary>An input row that was set aside.</summary>
internal sealed record RejectedRow
{
    public required string File { get; init; }

    public required int Line { get; init; }

    public required string Cause { get; init; }

    /// <param name="inAll">How many rows were set aside, with this one.</param>
    public string Warning(long inAll)
    {
        string more = inAll > 1 ? $", with {inAll - 1} more (see export rejected)" : "";
        return $"{new SourceLine(File, Line)}: {Cause}. It is set aside{more}.";
    }
}
