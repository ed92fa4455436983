using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Maps;

/// <summary>The options of <c>contours</c> that say what is mapped.</summary>
internal sealed class ContourOptions
{
    private readonly Option<ModelId> model = OptionOf.Model(
        "--model",
        "nrm or doc29, with -profile, -track, -recorded or -estimated",
        ContourSettings.Mappable,
        required: true
    );
    private readonly Option<ModelId> against = OptionOf.Model(
        "--against",
        "A second model to compare it with",
        ContourSettings.Mappable
    );
    private readonly Option<string> calibration = OptionOf.Text(
        "--calibration",
        "DIR",
        "Compare it with itself, or the second model, under the tables that 'calibrate' wrote"
    );
    private readonly Option<MapMetric> metric = OptionOf.Parsed(
        "--metric",
        "NAME",
        $"{MapMetric.Forms} [default: lden]",
        MapMetric.Parse,
        _ => $"It must be {MapMetric.Forms}."
    );
    private readonly Option<double?> step = OptionOf.Number("--step", "M", "Of the grid [default: 250]", 10, 2000);
    private readonly Option<double?> radius = OptionOf.Number(
        "--radius",
        "KM",
        "From the middle of the runways to the grid's edge [default: 25, or 50 where a contour needs it]",
        1,
        ContourSettings.WidestRadiusKm
    );
    private readonly Option<double[]> levels = OptionOf.Numbers(
        "--contours",
        "LEVEL,...",
        "In dB, or in flights a day [default: 48,55,58,65 for Lden]",
        0,
        5000
    );

    private readonly Option<string> leaveOut = OptionOf.Text(
        "--leave-out",
        "TYPE,...",
        "Leave these aircraft types out on purpose; 'unknown' names the flights without one"
    );

    public ContourOptions(Command command) =>
        command.AddAll(model, against, calibration, metric, step, radius, levels, leaveOut);

    /// <summary>Those that mean nothing without a grid.</summary>
    public Option[] OfGrid => [step, radius, levels];

    /// <summary>What the command line does not give is as under [contours].</summary>
    public ContourSettings Settings(ParseResult parsed, ContourSettings own)
    {
        var asked = parsed.GetValue(metric) ?? own.Metric;
        var settings = own with
        {
            Metric = asked,
            Levels = parsed.GetValue(levels) is [_, ..] given ? given : (asked == own.Metric ? own.Levels : null),
            StepM = parsed.GetValue(step) ?? own.StepM,
            RadiusM = parsed.GetValue(radius) * 1000 ?? own.RadiusM,
            HasChosenReach = own.HasChosenReach || parsed.GetValue(radius) is not null,
            LeftOut = parsed.GetValue(leaveOut) is { } types
                ? ContourSettings.TypesNamed(
                    types.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                : own.LeftOut,
        };
        return settings.Grid.Columns <= ContourSettings.MostPoints
            ? settings
            : throw new InputException(
                $"That grid has {settings.Grid.Columns:N0} points along a side, and the limit is {ContourSettings.MostPoints:N0}. Take a larger --step or a smaller --radius."
            );
    }

    /// <summary>One, or the two that are compared.</summary>
    public List<MapId> Maps(ParseResult parsed)
    {
        var first = new MapId(parsed.GetRequiredValue(model));
        string? folder = parsed.GetValue(calibration) is { } path ? Path.GetFullPath(path) : null;
        var second = new MapId(parsed.GetValue(against) ?? first.Model, folder);
        return second == first ? [first] : [first, second];
    }
}
