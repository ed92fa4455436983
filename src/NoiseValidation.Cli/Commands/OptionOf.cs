using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Cli.Commands;

/// <summary>Options that check their own value, and say what would have been right.</summary>
internal static class OptionOf
{
    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Required = required,
            Validators = { RefuseEmpty },
        };

    /// <summary>An option that takes one of a few words.</summary>
    public static Option<string> Choice(string name, IEnumerable<string> choices, string description) =>
        Parsed(
            name,
            string.Join('|', choices),
            description,
            text => Among(choices, text),
            text => Spelling.Suggest(text, choices)
        );

    /// <summary>An option that takes the word of one of an enum's values.</summary>
    public static Option<T?> Choice<T>(string name, IEnumerable<T> choices, string description, bool required = false)
        where T : struct, Enum
    {
        string[] words = Words.Of(choices);
        T? Parse(string text) => Among(words, text) is { } word ? Words.Parse<T>(word) : null;

        return Parsed(
            name,
            string.Join('|', words),
            description,
            Parse,
            text => Spelling.Suggest(text, words),
            required
        );
    }

    public static Option<double?> Number(
        string name,
        string value,
        string description,
        double min,
        double max,
        bool required = false
    ) =>
        Parsed(
            name,
            value,
            description,
            text => NumberWithin(text, min, max),
            _ => $"It must be a number from {min} to {max}.",
            required
        );

    /// <summary>Numbers with commas between.</summary>
    public static Option<double[]> Numbers(
        string name,
        string value,
        string description,
        double min,
        double max,
        int? count = null,
        bool required = false
    )
    {
        double[]? Parse(string text)
        {
            string[] parts = text.Split(',');
            double[] numbers = [.. parts.Select(part => NumberWithin(part, min, max)).OfType<double>()];
            bool countFits = count is null || parts.Length == count;
            return countFits && numbers.Length == parts.Length ? numbers : null;
        }

        string remedy = $"Write it as {value}, with numbers from {min} to {max}.";
        return Parsed(name, value, description, Parse, _ => remedy, required);
    }

    public static Option<int?> Whole(string name, string description, int min, int max)
    {
        int? Parse(string text)
        {
            bool isWhole = int.TryParse(text, CultureInfo.InvariantCulture, out int number);
            return isWhole && number >= min && number <= max ? number : null;
        }

        return Parsed(name, "N", description, Parse, _ => $"It must be a whole number from {min} to {max}.");
    }

    public static Option<ModelId> Model(
        string name,
        string description,
        IEnumerable<ModelId> choices,
        bool required = false
    ) =>
        Parsed(
            name,
            "MODEL",
            description,
            text => choices.FirstOrDefault(model => model.Name.Equals(text, StringComparison.OrdinalIgnoreCase)),
            text => Spelling.Suggest(text, choices.Select(model => model.Name)),
            required
        );

    public static Option<DateOnly?> Date(string name, string description, bool required = false) =>
        Parsed(name, "DATE", description, LocalCalendar.ParseDate, _ => "Write it as 2025-03-24.", required);

    public static Option<GroundSurface?> Ground(string description) =>
        Parsed("--ground", "NAME", description, GroundSurface.Parse, _ => $"It must be {GroundSurface.Choices}.");

    /// <summary>It can be repeated.</summary>
    public static Option<string[]> Anp() =>
        Paths(
            "--anp",
            "PATH",
            "The ANP database's folder or zip, instead of the pipeline file's. Repeat it for later releases"
        );

    /// <summary>It may be given several times.</summary>
    public static Option<string[]> Paths(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            Validators = { RefuseEmpty },
        };

    /// <param name="parse">Gives null for a text that it cannot take.</param>
    /// <param name="remedy">What would have been right instead of such a text.</param>
    public static Option<T> Parsed<T>(
        string name,
        string value,
        string description,
        Func<string, T?> parse,
        Func<string, string> remedy,
        bool required = false
    ) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Required = required,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var parsed = parse(text);
                if (parsed is null)
                {
                    result.AddError($"{name} cannot be '{text}'. {remedy(text)}");
                }

                return parsed;
            },
        };

    private static void RefuseEmpty(OptionResult given)
    {
        if (given.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
        {
            given.AddError($"{given.Option.Name} is empty.");
        }
    }

    private static string? Among(IEnumerable<string> choices, string text) =>
        choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));

    private static double? NumberWithin(string text, double min, double max)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && number >= min && number <= max ? number : null;
    }
}
