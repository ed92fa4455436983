using System.CommandLine;
using System.Text.RegularExpressions;
using NoiseValidation.Cli.Calibrate;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Maps;
using NoiseValidation.Cli.Output;
using NoiseValidation.Cli.Packages;
using NoiseValidation.Cli.Predict;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Cli;

/// <summary>The <c>noiseval</c> tool: its commands, and how they are parsed and run.</summary>
internal static partial class CommandLine
{
    /// <summary>The commands by name, in the order of the help.</summary>
    public static IReadOnlyDictionary<string, Func<Terminal, Command>> Commands { get; } =
        new OrderedDictionary<string, Func<Terminal, Command>>
        {
            ["demo"] = DemoCommand.Create,
            ["init"] = InitCommand.Create,
            ["check"] = CheckCommand.Create,
            ["run"] = RunCommand.Create,
            ["export"] = ExportCommand.Create,
            ["event"] = terminal => new EventCommand(terminal),
            ["flight"] = terminal => new FlightCommand(terminal),
            ["calibrate"] = terminal => new CalibrateCommand(terminal),
            ["contours"] = terminal => new ContoursCommand(terminal),
            ["report"] = terminal => new ReportCommand(terminal),
            ["verify"] = terminal => new VerifyCommand(terminal),
            ["status"] = StatusCommand.Create,
            ["schedule"] = ScheduleCommand.Create,
            ["worker"] = WorkerCommand.Create,
            ["predict"] = terminal => new PredictCommand(terminal),
            ["thrust"] = terminal => new ThrustCommand(terminal),
            ["propagate"] = terminal => new PropagateCommand(terminal),
        };

    public static int Run(string[] arguments, Terminal terminal)
    {
        var log = OptionOf.Choice(
            "--log-format",
            ["text", "json"],
            "Of the messages on standard error [default: $NOISEVAL_LOG_FORMAT, or text]"
        );
        log.Recursive = true;
        if (AsksForJson(arguments, log, terminal))
        {
            terminal = terminal with { LogsJson = true, IsInteractive = false };
        }

        var root = Root(terminal, log, arguments.FirstOrDefault());
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count == 0)
        {
            return Invoke(parsed, terminal);
        }

        foreach (string message in UsageErrors(parsed, arguments))
        {
            terminal.Error(message);
        }

        var command = parsed.CommandResult.Command;
        terminal.Tell(command == root ? "See 'noiseval --help'." : $"See 'noiseval {command.Name} --help'.");
        return ExitStatus.BadInput;
    }

    /// <summary>
    /// The parser quotes each word that it cannot place. A connection string that lacks its quotes, or follows a
    /// misspelt option, falls apart into such words, any of which may be the password.
    /// </summary>
    private static IEnumerable<string> UsageErrors(ParseResult parsed, string[] arguments)
    {
        var messages = parsed.Errors.Select(error => error.Message);
        if (!arguments.Any(argument => argument == "--database" || PostgresUrl.MayHoldPassword(argument)))
        {
            return messages.Distinct();
        }

        var strays = parsed.UnmatchedTokens.Where(word => !OptionName().IsMatch(word)).ToList();
        const string unquoted =
            "An argument is not understood. It is not shown, since it may hold a password. "
            + "Give a connection string to --database as one argument, in quotes.";
        return messages
            .Select(message =>
                strays.Exists(word => message.Contains($"'{word}'", StringComparison.Ordinal)) ? unquoted : message
            )
            .Distinct();
    }

    [GeneratedRegex("^--[a-z-]+$")]
    private static partial Regex OptionName();

    /// <summary>Settled before the arguments are parsed, so that it holds for their errors too.</summary>
    private static bool AsksForJson(string[] arguments, Option log, Terminal terminal)
    {
        string? given = arguments
            .SelectMany(argument => argument.Split('=', 2))
            .SkipWhile(argument => argument != log.Name)
            .ElementAtOrDefault(1);
        return "json".Equals(given ?? terminal.Variable("NOISEVAL_LOG_FORMAT"), StringComparison.OrdinalIgnoreCase);
    }

    /// <param name="asked">
    /// The first argument. If it names a command, the others are not set up, which takes time.
    /// </param>
    private static RootCommand Root(Terminal terminal, Option log, string? asked)
    {
        var root = new RootCommand(
            "Checks calculated aircraft noise against what monitors measured. To see it work, run: noiseval demo"
        );
        bool isCommand = asked is not null && Commands.ContainsKey(asked);
        foreach (var (name, create) in Commands)
        {
            if (!isCommand || name == asked)
            {
                root.Add(create(terminal));
            }
        }

        root.Add(log);
        root.Directives.Clear();
        return root;
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(
                new()
                {
                    Output = help,
                    Error = terminal.Messages,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception error)
        {
            return Failures.Tell(error, parsed, terminal);
        }
    }
}
