using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using RegexMatch = System.Text.RegularExpressions.Match;

namespace NoiseValidation.Formats.Audio;

/// <summary>The clip that a name stands for; or null, and why there is none.</summary>
internal readonly record struct NamedClip(AudioClip? Clip, string Problem = "");

/// <summary>
/// Reads a clip's station and start from the end of its path, by a pattern such as {station}_{yyyyMMdd_HHmmss}. Braces
/// hold "station", "unix" or a part of the time, and * stands for anything.
/// </summary>
internal sealed partial class ClipNames
{
    private static readonly Dictionary<string, string> TimeExpressions = new()
    {
        ["yyyy"] = "(?<year>[0-9]{4})",
        ["yy"] = "(?<year>[0-9]{2})",
        ["MM"] = "(?<month>[0-9]{2})",
        ["dd"] = "(?<day>[0-9]{2})",
        ["HH"] = "(?<hour>[0-9]{2})",
        ["mm"] = "(?<minute>[0-9]{2})",
        ["ss"] = "(?<second>[0-9]{2})",
        ["fff"] = "(?<millisecond>[0-9]{3})",
    };

    private static readonly string[] WholeTime = ["year", "month", "day", "hour", "minute", "second"];

    private readonly Regex regex;
    private readonly InputOptions options;

    /// <param name="place">Of the setting, for errors in it.</param>
    public ClipNames(string pattern, InputOptions options, SourceLine place)
    {
        this.options = options;
        string stem = Extension().Replace(pattern, "");
        string expression = Piece().Replace(stem, piece => ExpressionFor(piece.Value));
        regex = new($@"(^|/){expression}\.[^./]+$", RegexOptions.NonBacktracking | RegexOptions.IgnoreCase);

        string[] groups = regex.GetGroupNames();
        bool isUnixTime = groups.Contains("unix");
        if (!isUnixTime && WholeTime.Except(groups).Any())
        {
            throw new InputException(
                place,
                "name_pattern does not hold a whole time",
                "It needs yyyy, MM, dd, HH, mm and ss in braces, as in \"{station}_{yyyyMMdd_HHmmss}\", or {unix}."
            );
        }

        bool knowsStation = groups.Contains("station") || options.Station is not null;
        bool knowsZone = isUnixTime || options.TimeZone is not null;
        if (!knowsStation || !knowsZone)
        {
            throw new InputException(
                place,
                "the clips' names do not give their station or their time zone",
                "Put {station} in name_pattern or set station, and set timezone for this input."
            );
        }
    }

    public NamedClip Read(string path)
    {
        var match = regex.Match(path);
        if (!match.Success)
        {
            return new(null, "its name does not fit name_pattern");
        }

        string station = match.Groups["station"].Success ? match.Groups["station"].Value : options.Station ?? "";
        if (match.Groups["unix"] is { Success: true } unix)
        {
            return new(new AudioClip(path, station, double.Parse(unix.ValueSpan, CultureInfo.InvariantCulture)));
        }

        try
        {
            var local = LocalTimeOf(match);
            if (local.Year is < TimeText.FirstYear or > TimeText.LastYear)
            {
                return new(
                    null,
                    $"the time in its name is not a date between {TimeText.FirstYear} and {TimeText.LastYear}"
                );
            }

            var start = DateTimeZoneProviders.Tzdb[options.TimeZone ?? "UTC"].AtStrictly(local).ToInstant();
            return new(new AudioClip(path, station, start.ToUnixTimeMilliseconds() / 1000.0));
        }
        catch (AmbiguousTimeException)
        {
            return new(
                null,
                "the time in its name occurs twice, as the clocks go back: "
                    + "list it in an index, with its offset from UTC"
            );
        }
        catch (ArgumentOutOfRangeException)
        {
            return new(null, "the time in its name does not exist");
        }
    }

    private static string ExpressionFor(string piece) =>
        piece switch
        {
            "*" => "[^/]*",
            "{station}" => "(?<station>[^/]+?)",
            "{unix}" => "(?<unix>[0-9]{9,10})",
            ['{', .. var time, '}'] => TimePart().Replace(time, part => ExpressionForTime(part.Value)),
            _ => Regex.Escape(piece),
        };

    private static string ExpressionForTime(string part) =>
        TimeExpressions.GetValueOrDefault(part) ?? Regex.Escape(part);

    private static LocalDateTime LocalTimeOf(RegexMatch match)
    {
        int Number(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

        int year = Number("year") < 100 ? 2000 + Number("year") : Number("year");
        return new(
            year,
            Number("month"),
            Number("day"),
            Number("hour"),
            Number("minute"),
            Number("second"),
            Number("millisecond")
        );
    }

    [GeneratedRegex(@"\{[^{}]*\}|\*|[^{*]+|\{")]
    private static partial Regex Piece();

    [GeneratedRegex("yyyy|yy|MM|dd|HH|mm|ss|fff|.")]
    private static partial Regex TimePart();

    [GeneratedRegex(@"\.(mp3|wav|\*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
