namespace NoiseValidation.Domain.Wording;

/// <summary>The text that stands for an enum's value in settings, the store, exports and messages.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class WordAttribute(string text) : Attribute
{
    public string Text => text;
}

/// <summary>A state with data of its own, which an enum cannot hold, and which has one text for each value.</summary>
internal interface IWorded
{
    string Word();
}

internal interface IWorded<TSelf> : IWorded
    where TSelf : IWorded<TSelf>
{
    /// <summary>The value whose <see cref="IWorded.Word"/> this is.</summary>
    static abstract TSelf FromWord(string word);
}

/// <summary>
/// Inside the product a state is a type. It becomes words only where it is written out, and words become a state only
/// where they are read in. The words are released, since users' scripts match on them.
/// </summary>
internal static class Words
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Vocabulary.Of(typeof(T)).WordOf(value);

    /// <exception cref="FormatException">No value has this word.</exception>
    public static T Parse<T>(string word)
        where T : struct, Enum => (T)Vocabulary.Of(typeof(T)).ValueOf(word);

    public static string[] Of<T>(IEnumerable<T> values)
        where T : struct, Enum => [.. values.Select(Word)];
}
