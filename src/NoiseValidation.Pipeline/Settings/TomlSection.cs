namespace NoiseValidation.Pipeline.Settings;

/// <summary>
/// A value in a pipeline file: text, a number, a boolean, a list of values or a <see cref="TomlSection"/>.
/// </summary>
internal sealed record TomlValue(object Content, SourceLine Place);

/// <summary>
/// A table in a pipeline file. It remembers which keys have been asked for, so that <see cref="Finish"/> can refuse any
/// other and suggest the nearest.
/// </summary>
internal sealed class TomlSection(string name, SourceLine place)
{
    private readonly List<string> asked = [];

    public OrderedDictionary<string, TomlValue> Values { get; } = [];

    public SourceLine Place => place;

    public SourceLine PlaceOf(string key) => Values.GetValueOrDefault(key)?.Place ?? place;

    public string? Text(string key) => Get(key) is { } value ? AsText(key, value) : null;

    public string? Choice(string key, IEnumerable<string> choices) =>
        Text(key) is { } text ? Chosen(key, text, choices) : null;

    /// <summary>The word of one of an enum's values; of any, unless the <paramref name="choices"/> are given.</summary>
    public T? Choice<T>(string key, IEnumerable<T>? choices = null)
        where T : struct, Enum =>
        Choice(key, Words.Of(choices ?? Enum.GetValues<T>())) is { } word ? Words.Parse<T>(word) : null;

    /// <summary>One of a few words, as the value that it stands for.</summary>
    public T? Choice<T>(string key, params (string Word, T Value)[] choices)
        where T : struct =>
        Choice(key, choices.Select(choice => choice.Word)) is { } word
            ? choices.Single(choice => choice.Word == word).Value
            : null;

    /// <param name="parse">Gives null for a text that it cannot take.</param>
    /// <param name="expected">What would have been right instead of such a text.</param>
    public T? Parsed<T>(string key, Func<string, T?> parse, string expected) =>
        Text(key) is { } text ? parse(text) ?? throw Wrong(key, expected) : default;

    public bool? Flag(string key) =>
        Get(key)?.Content switch
        {
            null => null,
            bool flag => flag,
            _ => throw Wrong(key, "true or false"),
        };

    public double? Number(string key, double min, double max) =>
        Get(key)?.Content switch
        {
            null => null,
            double number when number >= min && number <= max => number,
            _ => throw Wrong(key, $"a number from {min} to {max}, without quotes"),
        };

    public int? Whole(string key, int min, int max) =>
        Number(key, min, max) switch
        {
            null => null,
            double number when double.IsInteger(number) => (int)number,
            _ => throw Wrong(key, "a whole number"),
        };

    /// <summary>A list of one or more.</summary>
    public List<double>? Numbers(string key, double min, double max)
    {
        if (Get(key) is not { } value)
        {
            return null;
        }

        var items = value.Content as List<TomlValue> ?? [value];
        var numbers = items
            .Select(item => item.Content)
            .OfType<double>()
            .Where(number => number >= min && number <= max)
            .ToList();
        return numbers.Count > 0 && numbers.Count == items.Count
            ? numbers
            : throw Wrong(key, $"a list of numbers from {min} to {max}, without quotes");
    }

    /// <summary>A list of texts, or one by itself.</summary>
    public List<string>? Texts(string key) =>
        Get(key) switch
        {
            null => null,
            { Content: List<TomlValue> items } => items.ConvertAll(item => AsText(key, item)),
            var one => [AsText(key, one)],
        };

    public List<T>? Choices<T>(string key, IEnumerable<T> choices)
        where T : struct, Enum => Choices(key, Words.Of(choices))?.ConvertAll(Words.Parse<T>);

    public List<string>? Choices(string key, IEnumerable<string> choices) =>
        Texts(key)?.ConvertAll(text => Chosen(key, text, choices));

    public List<ModelId>? Models(string key) =>
        Choices(key, ModelId.All.Select(model => model.Name))?.ConvertAll(ModelId.FromWord);

    /// <summary>An empty one where the file has none.</summary>
    public TomlSection Section(string key) =>
        Get(key)?.Content switch
        {
            null => new(key, place),
            TomlSection section => section,
            _ => throw Wrong(key, $"a table, as in [{key}] or {key} = {{ ... }}"),
        };

    public List<TomlSection> Sections(string key)
    {
        if (Get(key) is not { } value)
        {
            return [];
        }

        if (value.Content is not List<TomlValue> items || items.Exists(item => item.Content is not TomlSection))
        {
            throw Wrong(key, $"written as [[{key}]], with double brackets");
        }

        return [.. items.Select(item => item.Content).OfType<TomlSection>()];
    }

    /// <summary>A table whose keys are the user's own.</summary>
    public Dictionary<string, string> TextsByKey() =>
        Values.ToDictionary(entry => entry.Key, entry => AsText(entry.Key, entry.Value));

    public void Finish()
    {
        if (Values.Keys.FirstOrDefault(key => !asked.Contains(key)) is { } unknown)
        {
            throw new InputException(
                PlaceOf(unknown),
                $"unknown key '{unknown}' {(name.Length == 0 ? "at the top level" : $"in [{name}]")}",
                Spelling.Suggest(unknown, asked.Distinct())
            );
        }
    }

    public InputException Missing(string key, string example) =>
        new(
            place,
            $"{(name.Length == 0 ? "the file" : $"[{name}]")} has no '{key}'",
            $"Add it, as in {key} = {example}."
        );

    public InputException Wrong(string key, string expected) =>
        new(PlaceOf(key), $"'{key}' has a value that it cannot take", $"It must be {expected}.");

    private TomlValue? Get(string key)
    {
        asked.Add(key);
        return Values.GetValueOrDefault(key);
    }

    /// <summary>A name such as station 40 may be written as a number.</summary>
    private string AsText(string key, TomlValue value) =>
        value.Content switch
        {
            string text when text.Trim().Length > 0 && !text.Any(char.IsControl) => text.Trim(),
            double number when double.IsInteger(number) => $"{number:0}",
            _ => throw Wrong(
                key,
                "text in quotes, not empty and without control characters (write paths with / or in 'single quotes')"
            ),
        };

    private string Chosen(string key, string text, IEnumerable<string> choices) =>
        choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(PlaceOf(key), $"{key} cannot be '{text}'", Spelling.Suggest(text, choices));
}
