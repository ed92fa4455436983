using System.Text;

namespace NoiseValidation.Formats.Tables;

/// <summary>
/// Splits a line that has quotes in it, by RFC 4180. Sep's own quote handling lets one stray quote swallow the rest of a file,
/// where this loses just the row that has it.
/// </summary>
internal static class QuotedLine
{
    /// <returns>False if a quoted cell is left open, or has text after its closing quote.</returns>
    public static bool TrySplit(ReadOnlySpan<char> line, char separator, Row row)
    {
        while (true)
        {
            var rest = line.TrimStart(' ');

            // A spreadsheet keeps leading zeros by writing ="06".
            rest = rest.StartsWith("=\"") ? rest[1..] : rest;
            int end;
            if (rest.StartsWith('"'))
            {
                var cell = new StringBuilder();
                for (rest = rest[1..]; ; rest = rest[1..])
                {
                    int quote = rest.IndexOf('"');
                    if (quote < 0)
                    {
                        return false;
                    }

                    cell.Append(rest[..quote]);
                    rest = rest[(quote + 1)..];
                    if (!rest.StartsWith('"'))
                    {
                        break;
                    }

                    cell.Append('"');
                }

                line = rest.TrimStart(' ');
                end = line.IndexOf(separator);
                if (end != 0 && !line.IsWhiteSpace())
                {
                    return false;
                }

                row.Add(cell.ToString());
            }
            else
            {
                end = line.IndexOf(separator);
                row.Add(end < 0 ? line : line[..end]);
            }

            if (end < 0)
            {
                return true;
            }

            line = line[(end + 1)..];
        }
    }
}
