using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;

namespace NoiseValidation.Results.Tables;

/// <summary>How the values of one type are stored. This is the edge at which a state gets its words.</summary>
internal abstract record ValueForm(StoredType StoredType)
{
    private static readonly ConcurrentDictionary<Type, ValueForm> Known = new()
    {
        [typeof(string)] = new ValueForm<string>(StoredType.Text, StoredValue.OfText, stored => stored.Text),
        [typeof(byte[])] = new ValueForm<byte[]>(StoredType.Bytes, StoredValue.OfBytes, stored => stored.Bytes),
        [typeof(long)] = new ValueForm<long>(StoredType.Whole, StoredValue.OfWhole, stored => stored.Whole),
        [typeof(double)] = new ValueForm<double>(StoredType.Real, StoredValue.OfReal, stored => stored.Real),
        [typeof(int)] = Whole<int>(number => number, number => checked((int)number)),
        [typeof(bool)] = Whole<bool>(flag => flag ? 1 : 0, number => number != 0),
        [typeof(DateOnly)] = Days(),
        [typeof(IReadOnlyList<string>)] = Phrases<string>(reason => reason, reason => reason),
        [typeof(IReadOnlyList<EventFlag>)] = Phrases<EventFlag>(flag => flag.Word(), EventFlag.FromWord),
    };

    public static ValueForm Of(Type type) => Known.GetOrAdd(type, Derive);

    public static ValueForm<T> Of<T>() => (ValueForm<T>)Of(typeof(T));

    private static ValueForm Derive(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Made(nameof(OrNull), underlying);
        }

        if (type.IsEnum)
        {
            return Made(Vocabulary.Covers(type) ? nameof(ByWord) : nameof(ByNumber), type);
        }

        return type.IsAssignableTo(typeof(IWorded))
            ? Made(nameof(Worded), type)
            : throw new InvalidOperationException($"A {type.Name} cannot be a column. Mark it [NotAColumn].");
    }

    /// <summary>Makes a form by one of the generic methods below.</summary>
    private static ValueForm Made(string method, Type type) =>
        typeof(ValueForm)
            .GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)
            ?.MakeGenericMethod(type)
            .CreateDelegate<Func<ValueForm>>()()
        ?? throw new MissingMethodException(nameof(ValueForm), method);

    /// <summary>Thousands of rows in turn have the same day, so the last one is kept in both forms.</summary>
    private static ValueForm<DateOnly> Days()
    {
        var last = new WrittenDay(default, default(DateOnly).ToIso());
        return Text<DateOnly>(
            day => (last is var known && known.Day == day ? known : last = new(day, day.ToIso())).Text,
            text => (last is var known && known.Text == text ? known : last = new(UnixTime.ParseDay(text), text)).Day
        );
    }

    private static ValueForm<T?> OrNull<T>()
        where T : struct
    {
        var form = Of<T>();
        return new(
            form.StoredType,
            value => value is { } known ? form.ToStored(known) : default,
            stored => form.FromStored(stored)
        );
    }

    private static ValueForm<T> ByWord<T>()
        where T : struct, Enum => Text<T>(Words.Word, Words.Parse<T>);

    private static ValueForm<T> ByNumber<T>()
        where T : struct, Enum =>
        Whole<T>(
            value => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            number => (T)Enum.ToObject(typeof(T), number)
        );

    private static ValueForm<T> Worded<T>()
        where T : IWorded<T> => Text<T>(state => state.Word(), T.FromWord);

    private static ValueForm<IReadOnlyList<T>> Phrases<T>(Func<T, string> write, Converter<string, T> read) =>
        Text<IReadOnlyList<T>>(
            list => list.Count == 0 ? "" : Reasons.Join(list.Select(write)),
            text => text.Length == 0 ? [] : Array.ConvertAll(Reasons.Split(text), read)
        );

    private static ValueForm<T> Text<T>(Func<T, string> write, Func<string, T> read) =>
        new(StoredType.Text, value => StoredValue.OfText(write(value)), stored => read(stored.Text));

    private static ValueForm<T> Whole<T>(Func<T, long> write, Func<long, T> read) =>
        new(StoredType.Whole, value => StoredValue.OfWhole(write(value)), stored => read(stored.Whole));

    private sealed record WrittenDay(DateOnly Day, string Text);
}

/// <param name="FromStored">It is never given a null.</param>
internal sealed record ValueForm<T>(
    StoredType StoredType,
    Func<T, StoredValue> ToStored,
    Func<StoredValue, T> FromStored
) : ValueForm(StoredType);
