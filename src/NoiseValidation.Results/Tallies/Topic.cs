using System.Reflection;

namespace NoiseValidation.Results.Tallies;

/// <summary>One kind of entry in a <see cref="Tally"/>: what it is counted by, and what is summed.</summary>
/// <typeparam name="TKey">A positional record of texts, whole numbers, days and states.</typeparam>
/// <typeparam name="TSums">A struct of doubles, or of such structs. Two of them add up field by field.</typeparam>
internal sealed class Topic<TKey, TSums>
    where TKey : class
    where TSums : unmanaged
{
    /// <summary>It sorts before any text, so joined keys sort as their fields do.</summary>
    private const char Separator = '\u001f';

    private readonly IReadOnlyList<RowColumn> fields = RowLayout.Of(typeof(TKey)).Columns;
    private readonly ConstructorInfo constructor = typeof(TKey).GetConstructors().Single();

    public Topic(string name)
    {
        Name = name;
        if (!HoldsOnlyDoubles(typeof(TSums)))
        {
            throw new InvalidOperationException($"{typeof(TSums).Name} has a field that is not a double.");
        }
    }

    public string Name { get; }

    public string TextOf(TKey key)
    {
        string[] parts = new string[fields.Count];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = fields[i].StoredValueOf(key).ToString();
        }

        return string.Join(Separator, parts);
    }

    public TKey KeyOf(string text)
    {
        string[] parts = text.Split(Separator);
        object?[] values = new object?[fields.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = fields[i].FromText(parts[i]);
        }

        return (TKey)constructor.Invoke(values);
    }

    private static bool HoldsOnlyDoubles(Type type)
    {
        if (type.IsPrimitive || type.IsEnum)
        {
            return type == typeof(double);
        }

        var parts = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return parts.Length > 0 && parts.All(part => HoldsOnlyDoubles(part.FieldType));
    }
}
