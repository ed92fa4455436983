using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Asterix;

/// <summary>When a raw recording was made: by the date setting, or else by the last date in the file's name.</summary>
/// <param name="Midnight">That which starts the date.</param>
/// <param name="Start">Where the name has a time of day after the date.</param>
internal readonly partial record struct RecordingDate(double Midnight, double? Start)
{
    public static RecordingDate Of(Source source)
    {
        if (source.Options.Date is { } set)
        {
            return new(Clock(set.ToIso()) ?? throw AskForDate(source), Start: null);
        }

        var named = DateInName().Matches(source.File.Name).LastOrDefault() ?? throw AskForDate(source);
        string date = $"{named.Groups["year"]}-{named.Groups["month"]}-{named.Groups["day"]}";
        return new(
            Clock(date) ?? throw AskForDate(source),
            named.Groups["hour"].Success ? Clock($"{date}T{named.Groups["hour"]}:{named.Groups["minute"]}:00") : null
        );
    }

    private static double? Clock(string iso) => TimeText.Parse(iso)?.Clock(dayFirst: false);

    private static InputException AskForDate(Source source) =>
        source.File.Refusal(
            "ASTERIX has the time of day but no date",
            "Set date for this input to the UTC date of the recording, or put it in the file's name as 2025-03-24.",
            new SettingRequest(InputSetting.Date, Example: "2025-03-24")
        );

    [GeneratedRegex(
        @"(?<![0-9])(?<year>20[0-9]{2})(?<mark>[-_]?)(?<month>[01][0-9])\k<mark>(?<day>[0-3][0-9])"
            + "(?:[-_ T]?(?<hour>[01][0-9]|2[0-3])[-_:h]?(?<minute>[0-5][0-9]))?"
    )]
    private static partial Regex DateInName();
}
