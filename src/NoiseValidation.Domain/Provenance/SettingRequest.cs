namespace NoiseValidation.Domain.Provenance;

/// <summary>A reader asks for a setting, because the file leaves open what it would settle.</summary>
/// <param name="Example">A value for the user to start from, as a pipeline file has it.</param>
internal sealed record SettingRequest(InputSetting Setting, string Example);

/// <summary>The settings of an input that a reader can ask for. The word is the key in a pipeline file.</summary>
internal enum InputSetting
{
    [Word("sheet")]
    Sheet,

    [Word("timezone")]
    TimeZone,

    [Word("date_order")]
    DateOrder,

    [Word("decimal")]
    DecimalMark,

    [Word("altitude_unit")]
    AltitudeUnit,

    [Word("altitude")]
    Altitude,

    [Word("date")]
    Date,

    [Word("airport")]
    Airport,

    [Word("station")]
    Station,
}
