using System.Text;
using System.Text.Json;
using NoiseValidation.Pipeline.Workers;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Cli.Output;

/// <summary>Where a command's words go: results to standard output, progress and messages to standard error.</summary>
internal sealed record Terminal(Stream Output, TextWriter Messages, Func<string, string?> Variable) : IWorkerLog
{
    /// <summary>Whether a person is watching, so that progress can be drawn in place.</summary>
    public bool IsInteractive { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public double Now => UnixTime.From(Clock.GetUtcNow());

    /// <summary>Whether each message is a line of JSON, for a log collector.</summary>
    public bool LogsJson { get; init; }

    public void Print(string line = "") => Output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    /// <summary>The report's sentences, in signs that any terminal has.</summary>
    public void PrintSentences(IEnumerable<string> sentences)
    {
        foreach (string sentence in sentences)
        {
            Print(sentence.Replace('−', '-').Replace("±", "+/-", StringComparison.Ordinal).Replace('²', '2'));
        }
    }

    public void Tell(string message) => Log(Level.Info, message);

    public void Warn(string message) => Log(Level.Warning, message);

    public void Error(string message) => Log(Level.Error, message);

    /// <summary>Tells that one of the pipeline's limits was passed.</summary>
    public void Limit(string message) => Log(Level.Limit, message);

    /// <summary>Aligned columns, without wrapping, so that the lines can be searched.</summary>
    /// <param name="textColumns">How many of the columns are text, set to the left. The rest are numbers.</param>
    public void PrintTable(IReadOnlyList<string[]> rows, int textColumns)
    {
        int[] widths = [.. rows[0].Select((_, i) => rows.Max(row => row[i].Length))];
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, i) => i < textColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]));
            Print(string.Join("  ", cells).TrimEnd());
        }
    }

    private void Log(Level level, string message)
    {
        string text = PostgresUrl.Redacted(message);
        if (LogsJson)
        {
            var entry = new
            {
                time = UnixTime.ToIso(Now),
                level = level.Word(),
                message = text,
            };
            Messages.WriteLine(JsonSerializer.Serialize(entry));
        }
        else
        {
            Messages.WriteLine(level == Level.Info ? text : $"{level.Word()}: {text}");
        }
    }

    private enum Level
    {
        [Word("info")]
        Info,

        [Word("warning")]
        Warning,

        [Word("error")]
        Error,

        [Word("limit")]
        Limit,
    }
}
