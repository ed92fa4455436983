using System.Globalization;

namespace NoiseValidation.Results.Tables;

/// <summary>The four types that the store's columns have.</summary>
internal enum StoredType
{
    Text,
    Whole,
    Real,
    Bytes,
}

/// <summary>What one cell of the store holds. The default is a null. A day has millions, so none is boxed.</summary>
/// <remarks>Bytes are equal only to themselves.</remarks>
internal readonly record struct StoredValue
{
    private readonly object? reference;
    private readonly long bits;

    private StoredValue(StoredType type, object? reference, long bits)
    {
        Type = type;
        this.reference = reference;
        this.bits = bits;
    }

    /// <summary>Null for a null.</summary>
    public StoredType? Type { get; }

    public string Text => reference as string ?? throw NotA(StoredType.Text);

    public byte[] Bytes => reference as byte[] ?? throw NotA(StoredType.Bytes);

    /// <summary>A tally's key has it as text.</summary>
    public long Whole =>
        Type switch
        {
            StoredType.Whole => bits,
            StoredType.Text => long.Parse(Text, CultureInfo.InvariantCulture),
            _ => throw NotA(StoredType.Whole),
        };

    public double Real =>
        Type switch
        {
            StoredType.Real => BitConverter.Int64BitsToDouble(bits),
            StoredType.Whole => bits,
            StoredType.Text => double.Parse(Text, CultureInfo.InvariantCulture),
            _ => throw NotA(StoredType.Real),
        };

    /// <summary>The value as a database driver takes it.</summary>
    public object? Boxed =>
        Type switch
        {
            StoredType.Whole => Whole,
            StoredType.Real => Real,
            StoredType.Text or StoredType.Bytes or null => reference,
            _ => throw new InvalidOperationException($"{Type} is no type of the store."),
        };

    public static StoredValue OfText(string text) => new(StoredType.Text, text, bits: 0);

    public static StoredValue OfBytes(byte[] bytes) => new(StoredType.Bytes, bytes, bits: 0);

    public static StoredValue OfWhole(long number) => new(StoredType.Whole, reference: null, number);

    /// <summary>
    /// A number that is not finite is a null. A zero loses its sign, which SQLite does not keep and PostgreSQL does.
    /// </summary>
    public static StoredValue OfReal(double number) =>
        double.IsFinite(number)
            ? new(StoredType.Real, reference: null, BitConverter.DoubleToInt64Bits(number == 0 ? 0 : number))
            : default;

    /// <summary>The value as a part of a tally's key.</summary>
    public override string ToString() =>
        Type switch
        {
            StoredType.Text => Text,
            StoredType.Whole => Whole.ToString(CultureInfo.InvariantCulture),
            StoredType.Real => Real.ToString(CultureInfo.InvariantCulture),
            StoredType.Bytes => Convert.ToHexString(Bytes),
            _ => "",
        };

    private InvalidCastException NotA(StoredType wanted) => new($"The store has {Type} where {wanted} belongs.");
}
