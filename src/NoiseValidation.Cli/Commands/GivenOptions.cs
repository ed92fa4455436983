using System.CommandLine;

namespace NoiseValidation.Cli.Commands;

/// <summary>Puts options on a command, and asks what the user gave for them.</summary>
internal static class GivenOptions
{
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    /// <summary>The value of an option without which the parser does not let the command run.</summary>
    public static T Required<T>(this ParseResult parsed, Option<T?> option)
        where T : struct =>
        parsed.GetValue(option) ?? throw new InvalidOperationException($"{option.Name} is not a required option.");

    /// <summary>The full paths that an option was given, in their order.</summary>
    public static string[] Paths(this ParseResult parsed, Option<string[]> option) =>
        Array.ConvertAll(parsed.GetValue(option) ?? [], Path.GetFullPath);

    /// <summary>The days of --from and --to, which are refused if they are the wrong way round.</summary>
    public static (DateOnly? First, DateOnly? Last) Days(
        this ParseResult parsed,
        Option<DateOnly?> from,
        Option<DateOnly?> to
    )
    {
        var first = parsed.GetValue(from);
        var last = parsed.GetValue(to);
        return first > last ? throw new InputException("--from is after --to. Swap them.") : (first, last);
    }

    public static Option? FirstGiven(this ParseResult parsed, params IEnumerable<Option> options) =>
        options.FirstOrDefault(option => parsed.GetResult(option) is not null);
}
