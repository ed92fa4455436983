using System.Text.RegularExpressions;

namespace NoiseValidation.Domain.Airports;

/// <summary>One direction of a runway.</summary>
/// <param name="Start">The start of roll.</param>
/// <param name="ElevationM">Above sea level.</param>
/// <param name="DisplacedThresholdM">How far past the start the landing threshold lies.</param>
internal sealed partial record Runway(
    string Name,
    GeoPoint Start,
    GeoPoint End,
    double ElevationM,
    double DisplacedThresholdM,
    SourceLine Source
)
{
    /// <summary>
    /// The usual spelling of a runway's name: two digits, and L, C or R. Spreadsheets turn "06" into 6 or 6.0, and
    /// people write "RWY 18 Left". Any other name is only put in capitals.
    /// </summary>
    public static string Designator(string name)
    {
        string upper = name.Trim().ToUpperInvariant();
        if (Spelling().Match(upper) is not { Success: true } spelt)
        {
            return upper;
        }

        string side = spelt.Groups["side"].Value;
        string letter = side switch
        {
            "" => "",
            "MIDDEN" => "C",
            _ => side[..1],
        };
        return spelt.Groups["number"].Value.PadLeft(2, '0') + letter;
    }

    /// <summary>A word for a runway in English, Dutch, German or French, and a side in English or Dutch.</summary>
    [GeneratedRegex(
        """
            ^ '? (?: (?: RUNWAY | RNWY | RWY | RW | RY | R | BAAN | BAHN | PISTE ) [\s_.:\#/\p{Pd}]* )?
            (?<number> [0-9]{1,2} ) (?: [.,]0+ )?
            (?: [\s_\p{Pd}]* \(?
                (?<side> LEFT | RIGHT | CENT(?:RE|ER|RAL) | LINKS | RECHTS | MIDDEN | [A-Z] ) \)? )?
            '? $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Spelling();
}
