using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>Turns a format's altitude into one of the references that are stored.</summary>
/// <param name="OffsetM">Added to each altitude.</param>
internal readonly record struct AltitudeReading(AltitudeReference Reference, double OffsetM)
{
    /// <summary>An altitude outside these limits is damage.</summary>
    public const double LowestM = -1000;
    public const double HighestM = 50_000;

    /// <summary>About the same limits, for the formats that are always in feet.</summary>
    public const double LowestFt = -3000;
    public const double HighestFt = 150_000;

    /// <summary>
    /// Reads a column of altitudes in the unit that its header states, or else in <paramref name="unit"/>, or else in
    /// that of the settings.
    /// </summary>
    public static Func<Row, double> Metres(Source source, string column, AltitudeUnit? unit = null)
    {
        var assumed = (unit ?? source.Options.AltitudeUnit) switch
        {
            AltitudeUnit.Feet => Unit.Foot,
            AltitudeUnit.Metres => Unit.Metre,
            AltitudeUnit.FlightLevel => Unit.FlightLevel,
            _ => source.StatesUnit(column, Quantity.Length) ? Unit.Metre : throw AskForUnit(source, column),
        };
        double metresPerUnit = assumed.Size;
        var altitude = source.Number(
            column,
            Math.Round(LowestM / metresPerUnit),
            Math.Round(HighestM / metresPerUnit),
            unit: assumed
        );
        return row => altitude.Required(row) * metresPerUnit;
    }

    /// <summary>The reading for an altitude whose datum only the settings give.</summary>
    public static AltitudeReading For(Source source) =>
        Of(source.Options.Altitude ?? throw AskForDatum(source), source);

    /// <summary>
    /// The reading for a field that its format defines as a pressure altitude. The user may have converted it.
    /// </summary>
    public static AltitudeReading Barometric(Source source)
    {
        var datum = source.Options.Altitude is { } set and not AltitudeDatum.Ellipsoid ? set : AltitudeDatum.Pressure;
        if (datum != AltitudeDatum.Pressure)
        {
            source.Log.Note($"this format has pressure altitudes, but altitude = \"{datum.Word()}\" is set");
        }

        if (datum == AltitudeDatum.SeaLevel)
        {
            source.Log.Note("its altitudes are barometric, so they are corrected for temperature as with \"qnh\"");
            datum = AltitudeDatum.Qnh;
        }

        return Of(datum, source);
    }

    /// <summary>The reading that <see cref="Barometric"/> gives, for a format that has no other altitude.</summary>
    public static AltitudeReading OnlyBarometric(Source source) =>
        source.Options.Altitude == AltitudeDatum.Ellipsoid ? throw NoneAboveEllipsoid(source) : Barometric(source);

    public static InputException NoneAboveEllipsoid(Source source) =>
        source.File.Refusal(
            "it has only barometric altitudes, and none above the ellipsoid",
            "Remove altitude and geoid_m from this input, and give weather with the pressure and temperature."
        );

    /// <param name="altitudeM">As the file has it. It does not count where the aircraft is on the ground.</param>
    public TrackFix Fix(
        double time,
        GeoPoint position,
        double altitudeM,
        SourceLine place,
        bool onGround = false,
        string flight = "",
        string type = "",
        string callsign = "",
        string address = ""
    )
    {
        double storedM = onGround ? 0 : altitudeM + OffsetM;
        var reference = onGround ? AltitudeReference.OnGround : Reference;
        return new(flight, time, position, storedM, reference, type, callsign, place) { Address = address };
    }

    private static AltitudeReading Of(AltitudeDatum datum, Source source)
    {
        if (datum != AltitudeDatum.Ellipsoid && source.Options.GeoidM is not null)
        {
            source.Log.Note("geoid_m is not used, since these altitudes are not read as above the ellipsoid");
        }

        return datum switch
        {
            AltitudeDatum.Pressure => new(AltitudeReference.Pressure, 0),
            AltitudeDatum.Qnh => new(AltitudeReference.Qnh, 0),
            AltitudeDatum.SeaLevel => new(AltitudeReference.SeaLevel, 0),
            AltitudeDatum.AboveAirport => new(AltitudeReference.AboveAirport, 0),
            AltitudeDatum.Ellipsoid => new(AltitudeReference.SeaLevel, -GeoidM(source)),
            _ => throw new ArgumentOutOfRangeException(nameof(datum)),
        };
    }

    private static double GeoidM(Source source) =>
        source.Options.GeoidM
        ?? throw source.File.Refusal(
            "an altitude above the ellipsoid needs the height of sea level there",
            "Set geoid_m for this input (43 at Schiphol)."
        );

    private static InputException AskForUnit(Source source, string column) =>
        new(
            source.Table.Header.Place,
            $"the file does not say whether '{column}' is in feet or metres",
            $"Set altitude_unit for this input to one of {Choices<AltitudeUnit>()}.",
            new SettingRequest(InputSetting.AltitudeUnit, Example: AltitudeUnit.Feet.Word())
        );

    private static InputException AskForDatum(Source source) =>
        source.File.Refusal(
            "the file does not say what its altitude is measured from",
            $"Set altitude for this input to one of {Choices<AltitudeDatum>()}.",
            new SettingRequest(InputSetting.Altitude, Example: AltitudeDatum.Pressure.Word())
        );

    private static string Choices<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(value => $"\"{value.Word()}\""));
}
