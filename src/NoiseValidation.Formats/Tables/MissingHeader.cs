using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>Where a column is lacking because what was taken for the header is none.</summary>
internal static class MissingHeader
{
    /// <summary>How far down a header is looked for, only to say that it is too far.</summary>
    private const int RowsSearched = 10_000;

    /// <param name="wanted">The column that is lacking.</param>
    /// <returns>Null if the header seems to be one.</returns>
    public static InputException? Refusal(ITable table, HashSet<string> knownKeys, string wanted)
    {
        var header = table.Header;
        if (table is JsonTable json)
        {
            return json.RefusalIfNested();
        }

        if (table is ParquetTable parquet)
        {
            return parquet.RefusalIfNested(wanted);
        }

        foreach (var row in table.Rows().Take(RowsSearched).Where(row => row.Line > InputLimits.LastHeaderLine))
        {
            // The separator was chosen on the title rows, and may be another.
            var cells = row.ToArray().SelectMany(cell => cell.Split(TextLayout.Separators.ToCharArray()));
            if (Header.Score(cells, knownKeys) > Math.Max(1, header.KnownNames))
            {
                return TooFarDown(header.Place with { Line = row.Line });
            }
        }

        if (
            header.KnownNames <= 1
            && header.Names.Any(IsValue)
            && !header.Names.Any(name => IsTimeName(name, knownKeys))
        )
        {
            return new(
                header.Place,
                $"it has no header row: this line holds values, "
                    + $"such as {RowException.Quote(header.Names.First(IsValue))}",
                $"Add a first line that names the columns, '{wanted}' among them, as docs/formats.md lists them."
            );
        }

        return header.Names is [var only] && Header.Score(only.Split(' '), knownKeys) > 1
            ? new(
                header.Place,
                "its columns are parted by spaces",
                "Save it with commas, semicolons or tabs between them."
            )
            : null;
    }

    public static InputException TooFarDown(SourceLine place) =>
        new(
            place,
            $"the header has more than {InputLimits.TitleLines} rows above it, which is the limit",
            "Remove the rows above the header."
        );

    private static bool IsValue(string cell) =>
        TimeText.Parse(cell) is not null
        || (cell.Any(char.IsAsciiDigit) && cell.All(sign => char.IsAsciiDigit(sign) || sign is '.' or ',' or '-'));

    /// <summary>A header of a time and then numbers has a column for each station or band.</summary>
    private static bool IsTimeName(string cell, HashSet<string> knownKeys) =>
        CellText.Key(cell).Contains("time", StringComparison.Ordinal) && knownKeys.Contains(CellText.Key(cell));
}
