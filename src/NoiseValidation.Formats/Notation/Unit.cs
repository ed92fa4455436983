using System.Text.RegularExpressions;

namespace NoiseValidation.Formats.Notation;

/// <summary>
/// A unit that a header can state. A value in it is <c>value * Size + Zero</c> in its quantity's base.
/// </summary>
/// <param name="Spellings">Parted by spaces, each as <see cref="Spelling"/> gives it.</param>
internal sealed partial record Unit(string Symbol, Quantity Quantity, double Size, string Spellings, double Zero = 0)
{
    public static readonly Unit Metre = new(
        "m",
        Quantity.Length,
        1,
        "m metre metres meter meters magl masl mamsl mnap"
    );
    public static readonly Unit Foot = new("ft", Quantity.Length, Units.MetresPerFoot, "ft feet foot voet");
    public static readonly Unit FlightLevel = new("FL", Quantity.Length, 100 * Units.MetresPerFoot, "fl hft");
    public static readonly Unit Knot = new("knots", Quantity.Speed, Units.MpsPerKnot, "kt kts kn knot knots knopen");
    public static readonly Unit FootPerMinute = new(
        "ft/min",
        Quantity.Speed,
        Units.MetresPerFoot / 60,
        "ft/min fpm ftmin"
    );
    public static readonly Unit Pound = new("lb", Quantity.Mass, Units.KgPerPound, "lb lbs pounds");
    public static readonly Unit PoundForce = new("lbf", Quantity.Force, 4.4482216152605, "lbf lb lbs");
    public static readonly Unit Decibel = new("dB", Quantity.Level, 1, "db dba decibel decibels dbspl");

    public static readonly Unit Degree = new(
        "degrees",
        Quantity.Angle,
        1,
        "deg degs degree degrees graden dd decimaldegrees degn dege degt degtrue degreesnorth degreeseast"
    );

    private const double MileM = 1609.344;
    private const double NauticalMileM = 1852;
    private const double HourS = 3600;

    private static readonly Unit[] All =
    [
        Metre,
        Foot,
        FlightLevel,
        new("km", Quantity.Length, 1000, "km kilometre kilometres kilometer kilometers"),
        new("cm", Quantity.Length, 0.01, "cm"),
        // A kilogram or a litre of rain on a square metre stands a millimetre high.
        new("mm", Quantity.Length, 0.001, "mm millimetre millimetres millimeter millimeters kg/m2 kgm2 l/m2"),
        new("inches", Quantity.Length, 0.0254, "in inch inches"),
        new("yards", Quantity.Length, 0.9144, "yd yard yards"),
        new("miles", Quantity.Length, MileM, "mi mile miles sm"),
        new("nautical miles", Quantity.Length, NauticalMileM, "nm nmi nauticalmiles"),
        new("m/s", Quantity.Speed, 1, "m/s mps ms ms1 m/sec metrespersecond meterspersecond"),
        new("km/h", Quantity.Speed, 1000 / HourS, "km/h kmh kph kmph km/hr kmhr km/u kmu kmh1"),
        Knot,
        new("mph", Quantity.Speed, MileM / HourS, "mph mp/h mi/h"),
        new("ft/s", Quantity.Speed, Units.MetresPerFoot, "ft/s fps fts"),
        FootPerMinute,
        new("°C", Quantity.Temperature, 1, "c degc degreec degreesc celsius degreescelsius"),
        new("°F", Quantity.Temperature, 5.0 / 9, "f degf degreef degreesf fahrenheit", Zero: -32 * 5.0 / 9),
        new("K", Quantity.Temperature, 1, "k degk kelvin", Zero: -Units.ZeroCelsiusK),
        new("hPa", Quantity.Pressure, 1, "hpa mb mbar millibar millibars hectopascal"),
        new("Pa", Quantity.Pressure, 0.01, "pa pascal"),
        new("kPa", Quantity.Pressure, 10, "kpa"),
        new("bar", Quantity.Pressure, 1000, "bar"),
        new("inHg", Quantity.Pressure, 33.86389, "inhg in inches"),
        new("mmHg", Quantity.Pressure, 1.333224, "mmhg torr"),
        new("psi", Quantity.Pressure, 68.94757, "psi"),
        new("s", Quantity.Duration, 1, "s sec secs second seconds seconden"),
        new("ms", Quantity.Duration, 0.001, "ms msec millisecond milliseconds"),
        new("minutes", Quantity.Duration, 60, "min mins minute minutes minuten"),
        new("hours", Quantity.Duration, HourS, "h hr hrs hour hours"),
        Degree,
        new("radians", Quantity.Angle, 180 / Math.PI, "rad radian radians"),
        new("%", Quantity.Share, 1, "pct percent perc pctrh"),
        new("fractions of 1", Quantity.Share, 100, "fraction frac"),
        new("kg", Quantity.Mass, 1, "kg kilogram kilograms"),
        new("tonnes", Quantity.Mass, 1000, "t tonne tonnes"),
        Pound,
        new("N", Quantity.Force, 1, "n newton"),
        new("kN", Quantity.Force, 1000, "kn"),
        PoundForce,
        Decibel,
        new("dB(C)", Quantity.Other, 1, "dbc"),
        new("dB(Z)", Quantity.Other, 1, "dbz dblin dbl"),
        new("dB(B)", Quantity.Other, 1, "dbb"),
        new("dBFS", Quantity.Other, 1, "dbfs"),
        new("perceived noise decibels", Quantity.Other, 1, "epndb pndb"),
        new("Pa²s", Quantity.Other, 1, "pa2s pa2h pa2"),
        new("Beaufort", Quantity.Other, 1, "bft beaufort"),
        new("an amount per hour", Quantity.Other, 1, "mm/h mmh mm/hr mmhr in/h in/hr"),
    ];

    private static readonly ILookup<string, Unit> BySpelling = All.SelectMany(
            unit => unit.Spellings.Split(' '),
            (unit, spelling) => (Spelling: spelling, Unit: unit)
        )
        .ToLookup(entry => entry.Spelling, entry => entry.Unit);

    /// <summary>The unit that is written so. Where several are, as "ms" is, that of the quantity.</summary>
    public static Unit? Written(string text, Quantity? quantity = null)
    {
        var units = BySpelling[Spelling(text)];
        return units.FirstOrDefault(unit => unit.Quantity == quantity) ?? units.FirstOrDefault();
    }

    /// <summary>A unit of the quantity, or a multiple of one, as in "0.1 m/s" and "10s deg".</summary>
    public static Unit? Of(Quantity quantity, string text)
    {
        var multiple = Multiple().Match(text);
        if (Written(multiple.Groups["unit"].Value, quantity) is not { } unit || unit.Quantity != quantity)
        {
            return null;
        }

        // "10s" is also ten seconds, over which a speed or a level may be averaged.
        double? factor = Spelling(multiple.Groups["factor"].Value) switch
        {
            "" => 1,
            "01" or "1/10" or "tenths" => 0.1,
            "10s" or "tens" when quantity == Quantity.Angle => 10,
            "100s" or "hundreds" when quantity == Quantity.Length => 100,
            _ => null,
        };
        return factor switch
        {
            null => null,
            1 => unit,
            { } times => unit with { Symbol = $"{times} {unit.Symbol}", Size = unit.Size * times },
        };
    }

    /// <summary>The unit that ends one of our own columns' names, as in wind_mps.</summary>
    public static Unit? OfColumn(string column)
    {
        int underscore = column.LastIndexOf('_');
        return underscore > 0 ? Written(column[(underscore + 1)..]) : null;
    }

    public static IEnumerable<Unit> AllOf(Quantity quantity) => All.Where(unit => unit.Quantity == quantity);

    /// <summary>Whether the quantity has other usual units, in which the same numbers would look as likely.</summary>
    public bool HasLookalikes => Quantity is Quantity.Length or Quantity.Speed or Quantity.Temperature or Quantity.Mass;

    /// <summary>How it ends a key under <c>columns</c>.</summary>
    public string Suffix => Spellings.Split(' ').First(spelling => !spelling.Contains('/'));

    /// <summary>The text in small letters, digits and slashes alone, with words for the signs.</summary>
    public static string Spelling(string text) => string.Concat(text.ToLowerInvariant().Select(Spelled));

    public double To(Unit other, double value) => (value * Size + Zero - other.Zero) / other.Size;

    [GeneratedRegex(
        @"^((?<factor>0[.,]1|1/10|tenths|10+['’]?s|tens|hundreds)\s*(of\s+(an?\s+)?)?)?(?<unit>[^0-9].*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Multiple();

    private static string Spelled(char sign) =>
        sign switch
        {
            '°' or 'º' or '˚' => "deg",
            '℃' => "degc",
            '℉' => "degf",
            '%' => "pct",
            '¹' => "1",
            '²' => "2",
            _ => char.IsAsciiLetterOrDigit(sign) || sign == '/' ? sign.ToString() : "",
        };
}

internal enum Quantity
{
    Length,
    Speed,
    Temperature,
    Pressure,
    Duration,
    Angle,
    Share,
    Mass,
    Force,

    /// <summary>A-weighted, or a difference of such levels.</summary>
    Level,

    /// <summary>Known only so that it is refused: no column of ours can be had from it.</summary>
    Other,
}
