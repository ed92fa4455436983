using System.Globalization;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Asterix;

/// <summary>How an ASTERIX field tells its length.</summary>
internal enum FieldKind
{
    /// <summary>Not defined, so it cannot be there.</summary>
    Spare,
    Fixed,

    /// <summary>It goes on by another unit while its last bit is set.</summary>
    Extended,

    /// <summary>Its first octet counts the units that follow.</summary>
    Repeated,

    /// <summary>Its first octet is its length.</summary>
    Explicit,
}

internal readonly record struct FieldLayout(FieldKind Kind, int UnitOctets = 0)
{
    /// <summary>Reads a layout from the notation of cat062-items.csv.</summary>
    public static FieldLayout Parse(string text) =>
        text switch
        {
            "-" => new(FieldKind.Spare),
            "e" => new(FieldKind.Explicit),
            ['x', .. var unit] => new(FieldKind.Extended, int.Parse(unit, CultureInfo.InvariantCulture)),
            ['r', .. var unit] => new(FieldKind.Repeated, int.Parse(unit, CultureInfo.InvariantCulture)),
            _ => new(FieldKind.Fixed, int.Parse(text, CultureInfo.InvariantCulture)),
        };

    /// <summary>The length in octets of the field with which <paramref name="data"/> starts.</summary>
    /// <exception cref="RowException">The data cannot hold such a field.</exception>
    public int LengthIn(ReadOnlySpan<byte> data)
    {
        int length = Kind switch
        {
            FieldKind.Fixed => UnitOctets,
            FieldKind.Extended => ExtendedLength(data),
            FieldKind.Repeated => 1 + UnitOctets * Octet(data, 0),
            FieldKind.Explicit => Octet(data, 0),
            _ => 0,
        };
        if (length == 0)
        {
            throw new RowException("a record has a spare or empty field");
        }

        return length <= data.Length ? length : throw PastTheEnd();
    }

    private static int Octet(ReadOnlySpan<byte> data, int index) =>
        index < data.Length ? data[index] : throw PastTheEnd();

    private static RowException PastTheEnd() => new("a record runs past the end of its data block");

    private int ExtendedLength(ReadOnlySpan<byte> data)
    {
        int length = UnitOctets;
        while ((Octet(data, length - 1) & 1) == 1)
        {
            length += UnitOctets;
        }

        return length;
    }
}
