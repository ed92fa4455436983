using System.Text;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Asterix;

/// <summary>The sending system and its track number, which it uses again after a track has ended.</summary>
internal readonly record struct TrackNumber(long? System, long? Number);

/// <summary>One system track report, split into its items.</summary>
internal sealed class Cat062Record
{
    private const double TicksPerSecond = 128;
    private const double DegreesPerStep = 180.0 / (1 << 25);

    /// <summary>A quarter of a flight level.</summary>
    private const int FeetPerStep = 25;

    private const double GeometricFeetPerStep = 6.25;

    /// <summary>Says which fields follow: seven to an octet, whose last bit says that another octet does.</summary>
    private static readonly FieldLayout Specification = new(FieldKind.Extended, UnitOctets: 1);

    private static readonly ItemLayout[] Items = ReadLayout();

    /// <summary>The record's fields, by the names in <see cref="Field"/>.</summary>
    private readonly Dictionary<string, ReadOnlyMemory<byte>> fields = [];
    private readonly ReadOnlyMemory<byte> data;

    /// <param name="data">From the record's start to its block's end.</param>
    /// <exception cref="RowException">It does not follow the category's layout.</exception>
    public Cat062Record(ReadOnlyMemory<byte> data)
    {
        this.data = data;
        foreach (int index in TakeSpecification(Items.Length))
        {
            TakeItem(Items[index]);
        }
    }

    /// <summary>The record's length in octets.</summary>
    public int Length { get; private set; }

    public TrackNumber Track => new(Unsigned(Field.DataSource), Unsigned(Field.TrackNumber));

    public double? TimeOfDayS => Unsigned(Field.TimeOfTrack) / TicksPerSecond;

    /// <summary>The field is two signed numbers of 32 bits.</summary>
    public GeoPoint? Position =>
        Unsigned(Field.Position) is { } both
            ? new((int)(both >> 32) * DegreesPerStep, (int)both * DegreesPerStep)
            : null;

    /// <summary>The tracker's barometric altitude, or else the measured flight level.</summary>
    public double? BarometricFt =>
        Unsigned(Field.BarometricAltitude) is { } calculated
            ? FeetPerStep * Signed15Bits(calculated)
            : FeetPerStep * (short?)Unsigned(Field.MeasuredFlightLevel);

    /// <summary>The altitude above the WGS 84 ellipsoid.</summary>
    public double? GeometricFt => GeometricFeetPerStep * (short?)Unsigned(Field.GeometricAltitude);

    /// <summary>The top bit of the barometric altitude says so. A measured flight level never is.</summary>
    public bool QnhCorrected => Unsigned(Field.BarometricAltitude) >= 0x8000;

    public string Address => Unsigned(Field.Address) is { } address ? $"{address:x6}" : "";

    /// <summary>The flight plan's, or else what the aircraft sends.</summary>
    public string Callsign
    {
        get
        {
            if (Ascii(Field.PlannedCallsign) is { Length: > 0 } planned)
            {
                return planned;
            }

            long? sent = Unsigned(Field.SentIdentification) ?? Unsigned(Field.TargetIdentification);
            return sent is { } bits ? SixBitText(bits) : "";
        }
    }

    public string Type => Ascii(Field.PlannedType);

    public bool IsVehicle => fields.ContainsKey(Field.VehicleFleet);

    public bool IsSimulated => HasStatus(0x80);

    public bool IsLast => HasStatus(0x40);

    private static ItemLayout[] ReadLayout()
    {
        var source = Source.Strict(BuiltInFile.Named("cat062-items.csv"), "item", "layout");
        var item = source.Text("item");
        var layout = source.Text("layout");
        ItemLayout Parse(Row row) =>
            new(item.Required(row), Array.ConvertAll(layout.Required(row).Split(' '), FieldLayout.Parse));
        return [.. source.Rows(Parse)];
    }

    private static int Signed15Bits(long value) => (short)(value << 1) >> 1;

    /// <summary>Eight characters of six bits each, in which a letter is its ASCII code less 64.</summary>
    private static string SixBitText(long bits)
    {
        var text = new StringBuilder();
        for (int shift = 7 * 6; shift >= 0; shift -= 6)
        {
            int code = (int)(bits >> shift) & 0b11_1111;
            char character = (char)(code < ' ' ? code + 64 : code);
            if (char.IsAsciiLetterOrDigit(character))
            {
                text.Append(character);
            }
        }

        return text.ToString();
    }

    /// <summary>A bit of the track status's first extension.</summary>
    private bool HasStatus(int bit) =>
        fields.GetValueOrDefault(Field.TrackStatus).Span is [_, var extension, ..] && (extension & bit) != 0;

    private long? Unsigned(string field)
    {
        if (!fields.TryGetValue(field, out var octets))
        {
            return null;
        }

        long value = 0;
        foreach (byte octet in octets.Span)
        {
            value = (value << 8) | octet;
        }

        return value;
    }

    private string Ascii(string field)
    {
        string text = Encoding.Latin1.GetString(fields.GetValueOrDefault(field).Span);
        return string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
    }

    private void TakeItem(ItemLayout item)
    {
        if (item.Fields is [var only])
        {
            fields[item.Name] = Take(only);
            return;
        }

        foreach (int index in TakeSpecification(item.Fields.Length))
        {
            fields[$"{item.Name}/{index + 1}"] = Take(item.Fields[index]);
        }
    }

    /// <returns>The indexes of the fields that follow.</returns>
    private List<int> TakeSpecification(int knownFields)
    {
        var octets = Take(Specification).Span;
        List<int> present = [];
        for (int index = 0; index < 7 * octets.Length; index++)
        {
            if ((octets[index / 7] & (0x80 >> (index % 7))) != 0)
            {
                present.Add(index);
            }
        }

        if (present is [.., var last] && last >= knownFields)
        {
            throw new RowException("a record has a field that category 062 does not define");
        }

        return present;
    }

    private ReadOnlyMemory<byte> Take(FieldLayout layout)
    {
        var rest = data[Length..];
        var field = rest[..layout.LengthIn(rest.Span)];
        Length += field.Length;
        return field;
    }

    /// <param name="Fields">A compound item has more than one.</param>
    private sealed record ItemLayout(string Name, FieldLayout[] Fields);

    /// <summary>The items that are used, by their numbers. Subfield n of a compound item is "380/n", from 1.</summary>
    private static class Field
    {
        public const string DataSource = "010";
        public const string TrackNumber = "040";
        public const string TimeOfTrack = "070";
        public const string TrackStatus = "080";
        public const string Position = "105";
        public const string GeometricAltitude = "130";
        public const string BarometricAltitude = "135";
        public const string MeasuredFlightLevel = "136";
        public const string TargetIdentification = "245";
        public const string VehicleFleet = "300";
        public const string Address = "380/1";
        public const string SentIdentification = "380/2";
        public const string PlannedCallsign = "390/2";
        public const string PlannedType = "390/5";
    }
}
