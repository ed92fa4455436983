using System.Text.RegularExpressions;

namespace NoiseValidation.Models.Engines;

/// <summary>Where an aircraft type has a choice of engines, their maker tells its variants apart.</summary>
internal enum EngineMaker
{
    [Word("CFM")]
    Cfm,

    [Word("IAE")]
    Iae,

    [Word("PW")]
    PrattAndWhitney,

    [Word("GE")]
    GeneralElectric,

    [Word("RR")]
    RollsRoyce,

    [Word("EA")]
    EngineAlliance,
}

internal static partial class EngineMakers
{
    /// <summary>
    /// Tells the maker from a maker's name or an engine's, as in "IAE", "V2527-A5" or "Rolls-Royce Trent 772B".
    /// </summary>
    public static EngineMaker? Of(string engine)
    {
        var named = Names().Match(engine.ToUpperInvariant());
        return named.Success ? Enum.GetValues<EngineMaker>().First(maker => named.Groups[maker.Word()].Success) : null;
    }

    /// <summary>Whether it names no model, all of which have a digit.</summary>
    public static bool IsOnlyMaker(string engine) => Of(engine) is not null && !engine.Any(char.IsAsciiDigit);

    /// <summary>Each group has the word of its maker.</summary>
    [GeneratedRegex(
        @"\b(?:(?<CFM>CFM|LEAP)|(?<IAE>IAE|V25\d\d|INTERNATIONAL AERO)|(?<PW>PW|P ?& ?W|PRATT|JT\d|GTF)"
            + @"|(?<GE>GE(?:\b|\d|NX)|CF6|CF34|GENERAL ELECTRIC)|(?<RR>RR\b|ROLLS|TRENT|RB.?211|TAY|BR ?7)"
            + @"|(?<EA>EA\b|GP ?7|ENGINE ALLIANCE))"
    )]
    private static partial Regex Names();
}
