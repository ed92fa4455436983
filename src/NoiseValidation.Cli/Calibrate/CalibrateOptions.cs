using System.CommandLine;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Cli.Calibrate;

/// <summary>The options of <c>calibrate</c> that say what is fitted, on which days, and where it goes.</summary>
internal sealed class CalibrateOptions
{
    private readonly Option<string[]> to = new("--to")
    {
        HelpName = "DIR|DATE",
        Description =
            "The folder for the calibrated tables and their page. Given again with a date, the last day to use",
        Arity = new(1, 2),
    };

    private readonly Option<DateOnly?> from = OptionOf.Date("--from", "The first day to use");
    private readonly Option<string> score = OptionOf.Text(
        "--score",
        "DIR",
        "Write nothing, and print how an earlier calibration does on later days"
    );
    private readonly Option<string> types = OptionOf.Text(
        "--types",
        "TYPE,...",
        "Only these types may move [default: all]"
    );
    private readonly Option<int?> flights = OptionOf.Whole(
        "--min-flights",
        "A type with fewer is left alone [default: 3]",
        1,
        1_000_000
    );
    private readonly Option<int?> airframes = OptionOf.Whole(
        "--min-airframes",
        "A type with fewer is left alone [default: 1]",
        1,
        1_000_000
    );
    private readonly Option<bool> levelsOnly = new("--levels-only") { Description = "Change no slope and no thrust" };
    private readonly Option<double?> cap = OptionOf.Number("--cap", "DB", "The most that a level may move", 0.1, 50);

    public CalibrateOptions(Command command) =>
        command.AddAll(to, from, types, flights, airframes, levelsOnly, cap, score);

    /// <summary>
    /// One --to is the folder, whatever it looks like. Of two, the one that is a date is the last day.
    /// </summary>
    public CalibrateRequest Request(ParseResult parsed)
    {
        string[] given = parsed.GetValue(to) ?? [];
        string? scored = parsed.GetValue(score);
        var first = parsed.GetValue(from);
        var dates = given.Select(LocalCalendar.ParseDate).OfType<DateOnly>().ToList();
        var folders = given.Where(text => LocalCalendar.ParseDate(text) is null).ToList();
        if (scored is null && first is null && given.Length == 1)
        {
            (dates, folders) = ([], [given[0]]);
        }

        bool choosesFit = parsed.GetValue(levelsOnly) || parsed.FirstGiven(types, flights, airframes, cap) is not null;
        if (scored is not null && (folders.Count > 0 || choosesFit))
        {
            throw new InputException(
                "--score writes and fits nothing, so it takes only dates with --from and --to. Leave the rest out."
            );
        }

        if (
            (scored ?? (folders is [var only] ? only : null)) is not { } folder
            || string.IsNullOrWhiteSpace(folder)
            || dates.Count > 1
        )
        {
            throw new InputException(
                "Give one folder with --to DIR, and for a last day also --to DATE. Write a folder that is named like a date as ./2025-03-24."
            );
        }

        DateOnly? last = dates.Count > 0 ? dates[0] : null;
        return first > last
            ? throw new InputException("--from is after --to. Swap them.")
            : new(Path.GetFullPath(folder), IsScored: scored is not null, first, last);
    }

    public CalibrationChoices Choices(ParseResult parsed)
    {
        var usual = CalibrationChoices.Usual;
        string[] named = parsed
            .GetValue(types)
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? [];
        return new()
        {
            Types = [.. named.Select(type => AircraftTypes.Designator(type) ?? type)],
            LeastFlights = parsed.GetValue(flights) ?? usual.LeastFlights,
            LeastAirframes = parsed.GetValue(airframes) ?? usual.LeastAirframes,
            LevelsOnly = parsed.GetValue(levelsOnly),
            CapDb = parsed.GetValue(cap),
        };
    }
}

/// <param name="Folder">The one to write, or the one to score.</param>
internal sealed record CalibrateRequest(string Folder, bool IsScored, DateOnly? First, DateOnly? Last)
{
    public List<DateOnly> DaysOf(Study study) =>
        [.. study.Between(First ?? DateOnly.MinValue, Last ?? DateOnly.MaxValue)];
}
