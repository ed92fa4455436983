using System.Collections.Concurrent;
using System.Reflection;

namespace NoiseValidation.Domain.Wording;

/// <summary>The <see cref="WordAttribute"/>s of one enum, looked up in both directions.</summary>
internal sealed class Vocabulary
{
    private static readonly ConcurrentDictionary<Type, Vocabulary> Known = new();

    private readonly Type type;
    private readonly Dictionary<object, string> words = [];
    private readonly Dictionary<string, object> values = [];

    private Vocabulary(Type type)
    {
        this.type = type;
        foreach (var member in type.GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            string word = member.GetCustomAttribute<WordAttribute>()?.Text
                ?? throw new InvalidOperationException($"{type.Name}.{member.Name} has no [Word].");
            object value = Enum.Parse(type, member.Name);
            words.Add(value, word);
            values.Add(word, value);
        }
    }

    public static Vocabulary Of(Type type) => Known.GetOrAdd(type, static type => new(type));

    /// <summary>Whether it is an enum that has words. One without them is stored as its number.</summary>
    public static bool Covers(Type type) =>
        type.IsEnum && type.GetFields().Any(member => member.IsDefined(typeof(WordAttribute)));

    public string WordOf(object value) => words[value];

    /// <exception cref="FormatException">No value has this word.</exception>
    public object ValueOf(string word) =>
        values.GetValueOrDefault(word) ?? throw new FormatException($"'{word}' is no word for a {type.Name}.");
}
