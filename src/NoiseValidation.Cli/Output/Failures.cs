using System.CommandLine;
using System.CommandLine.Parsing;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Cli.Output;

/// <summary>Turns a command's failure into its exit status and a message with the remedy.</summary>
internal static class Failures
{
    private const string Unharmed = "What was stored before is unharmed.";

    /// <summary>The options that name a file or a folder to write, apart from --out.</summary>
    private static readonly string[] OutputOptions = ["--to", "--geojson", "--plot", "--cache", "--package"];

    /// <returns>The exit status.</returns>
    public static int Tell(Exception error, ParseResult parsed, Terminal terminal)
    {
        var (status, message) = Explain(error, parsed);
        terminal.Error(message);
        if (terminal.Variable("NOISEVAL_DEBUG") is { Length: > 0 })
        {
            terminal.Tell(error.ToString());
        }

        return status;
    }

    public static (int Status, string Message) Explain(Exception error, ParseResult parsed)
    {
        string cause = error.Message.TrimEnd('.');
        return error switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner, parsed),
            Hangfire.BackgroundJobClientException { InnerException: { } inner } => Explain(inner, parsed),
            InputException => (ExitStatus.BadInput, error.Message),
            StoreException or EarlierFormatException => Failed(error.Message),
            DbException when Refusals.RemedyFor(error) is { } remedy => Failed($"The store refused: {cause}. {remedy}"),
            SqliteException => Failed(
                $"The store failed: {cause}. {Unharmed} Check the disk of noiseval.db, under --out, and run again."
            ),
            DbException => Failed(
                $"The store failed: {cause}. {Unharmed} Check the database and its disk, and run again."
            ),
            OutputException output => Failed($"{cause}. {RemedyFor(output.Target, parsed)}"),
            IOException or UnauthorizedAccessException => Failed(
                $"{cause}. Check that disk's free space and your rights."
            ),
            _ => Failed(
                $"Unexpected {error.GetType().Name}: {error.Message} This is a fault in noiseval; "
                    + "set NOISEVAL_DEBUG=1 for the details to report."
            ),
        };
    }

    private static (int Status, string Message) Failed(string message) => (ExitStatus.Failed, message);

    private static string RemedyFor(string target, ParseResult parsed)
    {
        if (target == OutputException.StandardOutput)
        {
            return "Free some space where it is sent, or send it elsewhere.";
        }

        const string check = "Check that disk's free space and your rights";
        var command = parsed.CommandResult;
        bool Names(Token path) =>
            path.Value.Length > 0
            && Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Value)) is var named
            && (target == named || Path.GetDirectoryName(target) == named);

        var chosenBy = command
            .Children.OfType<OptionResult>()
            .FirstOrDefault(given => OutputOptions.Contains(given.Option.Name) && given.Tokens.Any(Names));
        var option = chosenBy?.Option ?? command.Command.Options.FirstOrDefault(option => option.Name == "--out");
        return option is null ? $"{check}." : $"{check}, or choose another {option.Name}.";
    }
}
