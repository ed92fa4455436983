using System.Globalization;
using System.Text.RegularExpressions;
using Match = System.Text.RegularExpressions.Match;

namespace NoiseValidation.Formats.Weather;

/// <summary>The observed groups of a METAR that the noise models use. A null is not reported.</summary>
internal sealed partial class MetarText
{
    public const double HpaPerInch = 33.8639;

    private readonly Match issued;

    /// <summary>Up to and including the time.</summary>
    private readonly string heading;

    /// <summary>The report's text from the time to the first forecast or remark.</summary>
    private readonly string observation;

    /// <summary>The observation before its pressure. Wind or weather after that is not of the present.</summary>
    private readonly string present;

    /// <summary>The report's text between <see cref="present"/> and the remarks.</summary>
    private readonly string rest;
    private readonly string remarks;
    private readonly Match wind;

    public MetarText(string written)
    {
        // Each group has a space on either side. An equals sign ends the message.
        string text = $" {written.ToUpperInvariant().Replace('=', ' ')} ";
        issued = Issued().Match(text);
        heading = text[..(issued.Index + issued.Length)];
        string[] parts = text[heading.Length..].Split(" RMK", 2);
        string body = $"{parts[0]} ";
        remarks = parts.ElementAtOrDefault(1) ?? "";

        bool isForecast = Taf().IsMatch(heading) || Validity().IsMatch(body);
        observation = isForecast ? "" : Before(ForecastStart().Match(body), body);
        IsForecast = isForecast || (observation.Length < body.Length && string.IsNullOrWhiteSpace(observation));
        present = Before(Pressure().Match(observation), observation);
        rest = $" {body[present.Length..]}";
        wind = Wind().Match(present);
    }

    /// <summary>Whether all of it is a forecast: a TAF, or a line of one.</summary>
    public bool IsForecast { get; }

    public bool IsCorrection => Correction().IsMatch(heading + present);

    /// <summary>Whether it is one of the Mesonet's five-minute reports, which come between the station's own.</summary>
    public bool IsFiveMinute => remarks.Contains(" MADISHF ", StringComparison.Ordinal);

    /// <summary>The minute of the day of the observation, in UTC.</summary>
    public double? MinuteOfDay => 60 * Number(issued, "h") + Number(issued, "m");

    public double? WindMps =>
        Number(wind, "speed")
        * wind.Groups["unit"].Value switch
        {
            "KT" => Units.MpsPerKnot,
            "KMH" => 1 / 3.6,
            _ => 1,
        };

    public double? WindFromDeg => Number(wind, "from") is <= 360 and { } from ? from : null;

    public bool WindIsVariable => wind.Groups["variable"].Success;

    /// <summary>Whether its only wind is a forecast one, which a decoder may have taken for observed.</summary>
    public bool OnlyForecastsWind => !wind.Success && Wind().IsMatch(rest);

    public double? TemperatureC => Temperature("air");

    public double? DewPointC => Temperature("dew");

    public double? PressureHpa
    {
        get
        {
            var qnh = Pressure().Match(observation);
            return Number(qnh, "hpa") ?? Number(qnh, "inch") / 100 * HpaPerInch;
        }
    }

    /// <summary>Whether anything falls at the station itself.</summary>
    public bool IsWet => Precipitation().IsMatch(present);

    /// <summary>Whether its only rain is a forecast one, which a decoder may have taken for observed.</summary>
    public bool OnlyForecastsRain => !IsWet && Precipitation().IsMatch(rest);

    /// <summary>Whether the station says that it cannot tell what falls.</summary>
    public bool CannotSeeWeather =>
        present.Contains(" // ", StringComparison.Ordinal) || remarks.Contains(" PWINO ", StringComparison.Ordinal);

    public bool HasObservation => (WindMps ?? TemperatureC ?? PressureHpa) is not null;

    /// <summary>Since the last hourly report, where a remark gives it. P0000 is a trace.</summary>
    public double? RainMm =>
        Number(Amount().Match(remarks), "inch") is { } hundredths
            ? Math.Max(Moisture.TraceMm, hundredths / 100 * Moisture.MmPerInch)
            : null;

    /// <param name="codes">Weather groups, such as "-RA BR".</param>
    public static bool NamesPrecipitation(string codes) => Precipitation().IsMatch($" {codes.ToUpperInvariant()} ");

    private static string Before(Match end, string text) => end.Success ? text[..end.Index] : text;

    private static double? Number(Match match, string group) =>
        int.TryParse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture, out int value) ? value : null;

    [GeneratedRegex(@"(?<=\s)[0-9]{2}(?<h>[0-9]{2})(?<m>[0-9]{2})Z(?=\s)")]
    private static partial Regex Issued();

    [GeneratedRegex(@"\sTAF\s")]
    private static partial Regex Taf();

    /// <summary>A TAF has the days and hours that it is for straight after its time, or after its station.</summary>
    [GeneratedRegex(@"^\s+([A-Z]{3,4}\s+)*[0-9]{4}/[0-9]{4}\s")]
    private static partial Regex Validity();

    /// <summary>A word of change, a time of change, or a military colour state, which a forecast can follow.</summary>
    [GeneratedRegex(
        @"(?<=\s)(TEMP[O0]|BE?CO?MG|NOSIG|INTER|GRADU|RAPID|TREND|FCST|TAF\s|PROB\s?[0-9]{2}|(FM|TL|AT)\s?[0-9]{4}"
            + @"|(BLACK|BLU\+?|WHT|GRN|YLO[12]?|AMB|RED)+[\s/])"
    )]
    private static partial Regex ForecastStart();

    [GeneratedRegex(@"\s(COR|CC[A-Z])\s")]
    private static partial Regex Correction();

    [GeneratedRegex(
        @"\s((?<from>[0-9]{3})|(?<variable>VRB)|///)P?(?<speed>[0-9]{2,3})(GP?[0-9/]{2,3})?(?<unit>KT|MPS|KMH)S?\s"
    )]
    private static partial Regex Wind();

    [GeneratedRegex(@"\s(?<airsign>M?)(?<air>[0-9]{2})/((?<dewsign>M?)(?<dew>[0-9]{2})|//|XX|M)?\s")]
    private static partial Regex Degrees();

    [GeneratedRegex(@"\sT(?<airsign>[01])(?<air>[0-9]{3})((?<dewsign>[01])(?<dew>[0-9]{3}))?\b")]
    private static partial Regex Tenths();

    [GeneratedRegex(@"(?<=\s)(Q(?<hpa>[0-9]{4})|A(?<inch>[0-9]{4}))\b")]
    private static partial Regex Pressure();

    /// <summary>
    /// Not what is recent (RE), near (VC), or blown up from the ground (BL, DR). In VCTSRA only the thunder is near.
    /// </summary>
    [GeneratedRegex(@"\s[-+]?(VCTS|SH|TS|FZ)*(RA|DZ|SN|SG|PL|PE|GR|GS|IC|UP)+(SH|BR|FG|SQ)?\s")]
    private static partial Regex Precipitation();

    [GeneratedRegex(@"\sP(?<inch>[0-9]{4})\s")]
    private static partial Regex Amount();

    /// <summary>The temperature in tenths from the remarks, or else in whole degrees.</summary>
    private double? Temperature(string which)
    {
        var tenths = Tenths().Match(remarks);
        bool inTenths = tenths.Groups[which].Success;
        var match = inTenths ? tenths : Degrees().Match(observation);
        double unit = inTenths ? 0.1 : 1;
        int sign = match.Groups[which + "sign"].Value is "M" or "1" ? -1 : 1;
        return Number(match, which) * unit * sign;
    }
}
