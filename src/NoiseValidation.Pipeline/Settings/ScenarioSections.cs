using NoiseValidation.Formats.Tracks;
using NoiseValidation.Formats.Traffic;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads each [[scenario]], with its [[scenario.change]].</summary>
internal static class ScenarioSections
{
    /// <summary>What the traffic is called as it is.</summary>
    public const string Baseline = "baseline";

    private const int LongestName = 30;

    public static List<Scenario> Read(List<TomlSection> sections, string folder)
    {
        // A name ends up in a map's label and in its file's name.
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { Baseline, "calibrated" };
        List<Scenario> scenarios = [];
        foreach (var section in sections)
        {
            var scenario = ScenarioIn(section, folder);
            bool isPlain =
                scenario.Name.Length <= LongestName
                && scenario.Name.All(letter => char.IsLetterOrDigit(letter) || " -_+.".Contains(letter));
            if (!isPlain || !taken.Add(scenario.Name.Replace(' ', '-')))
            {
                throw section.Wrong(
                    "name",
                    $"at most {LongestName} letters, digits, spaces and dashes, and neither another scenario's, '{Baseline}' nor 'calibrated'"
                );
            }

            scenarios.Add(scenario);
        }

        return scenarios;
    }

    private static Scenario ScenarioIn(TomlSection section, string folder)
    {
        string? name = section.Text("name");
        double? growth = GrowthIn(section);
        string? calibration = section.Text("calibration");
        var changes = section.Sections("change").ConvertAll(ChangeIn);
        section.Finish();
        if (growth is { } factor)
        {
            changes.Add(new(Of: new(), Share: 1, To: new(), factor, section.PlaceOf("growth_pct")));
        }

        if (changes.Count == 0 && calibration is null)
        {
            throw new InputException(
                section.Place,
                "this scenario changes nothing",
                "Give it a growth_pct, a calibration or a [[scenario.change]]."
            );
        }

        return new(
            name ?? throw section.Missing("name", "\"growth\""),
            changes,
            calibration is null ? null : Path.GetFullPath(calibration, folder)
        );
    }

    private static TrafficChange ChangeIn(TomlSection section)
    {
        var of = ColumnsIn(section, prefix: "") with { Operation = section.Choice("operation", Operations.AtRunway) };
        var to = ColumnsIn(section, prefix: "to_");
        double share = section.Number("share_pct", 0, 100) / 100 ?? 1;
        double? growth = GrowthIn(section);
        section.Finish();
        if (to == new TrafficColumns() && growth is null)
        {
            throw new InputException(
                section.Place,
                "this change changes nothing",
                "Give it a growth_pct, or one of to_type, to_class, to_runway, to_route, to_period and to_procedure."
            );
        }

        // A procedure is one operation's, and would leave the other with a stand-in.
        if (of.Operation is null && to.Procedure is { } procedure)
        {
            bool isArrival = ProfileNumber.ParseProcedure(procedure)?.IsArrival ?? false;
            of = of with { Operation = isArrival ? Operation.Arrival : Operation.Departure };
        }

        return new(of, share, to, growth ?? 1, section.Place);
    }

    private static double? GrowthIn(TomlSection section) => 1 + section.Number("growth_pct", -100, 10_000) / 100;

    private static TrafficColumns ColumnsIn(TomlSection section, string prefix) =>
        new()
        {
            Runway = section.Text($"{prefix}runway") is { } runway ? Runway.Designator(runway) : null,
            Route = section.Text($"{prefix}route"),
            Type = section.Text($"{prefix}type")?.ToUpperInvariant(),
            NoiseClass = section.Parsed($"{prefix}class", PlainTraffic.ClassNamed, "a code such as 469, or as in 4/3"),
            Procedure = section.Text($"{prefix}procedure") is { } procedure
                ? PlainFlights.WithLeadingZero(procedure)
                : null,
            Period = section.Choice<DayPeriod>($"{prefix}period"),
        };
}
