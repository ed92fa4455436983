using System.Text;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Cli;

/// <summary>Where a command's words go: results to standard output, progress and messages to standard error.</summary>
internal sealed record Terminal(Stream Output, TextWriter Error, Func<string, string?> Variable)
{
    /// <summary>Whether a person is watching, so that progress can be drawn in place.</summary>
    public bool IsInteractive { get; init; }

    public void Print(string line = "") => Output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    public void Tell(string message) => Error.WriteLine(PostgresUrl.Redacted(message));

    /// <summary>Aligned columns, without wrapping, so that the lines can be searched.</summary>
    /// <param name="textColumns">How many of the columns are text, set to the left. The rest are numbers.</param>
    public void PrintTable(IReadOnlyList<string[]> rows, int textColumns)
    {
        int[] widths = [.. rows[0].Select((_, i) => rows.Max(row => row[i].Length))];
        foreach (string[] row in rows)
        {
            Print(string.Join("  ", row.Select((cell, i) => i < textColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd());
        }
    }
}
