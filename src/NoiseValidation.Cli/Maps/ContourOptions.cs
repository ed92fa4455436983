using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Modelling;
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
    private readonly Option<string> against = OptionOf.Text(
        "--against",
        "MODEL|FILE",
        "A second model to compare it with, or another tool's grid"
    );

    private readonly Option<string> scenarios = OptionOf.Text(
        "--scenario",
        "NAME,...",
        "Compare these of the pipeline's scenarios with its traffic table"
    );

    private readonly Option<bool> tracks = new("--tracks")
    {
        Description = "Map the stored tracks, although the pipeline has a traffic table",
    };

    private readonly Option<string[]> terrain = OptionOf.Paths(
        "--terrain",
        "FILE",
        "An SRTM tile or an Esri grid of the ground's heights. Repeat it for more"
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
        command.AddAll(model, against, calibration, scenarios, tracks, metric, step, radius, levels, leaveOut, terrain);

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
            Terrain = parsed.GetValue(terrain) is [_, ..] files
                ? [.. files.Select(file => new TerrainFile(Path.GetFullPath(file), file))]
                : own.Terrain,
        };
        return settings.Grid.Columns <= ContourSettings.MostPoints
            ? settings
            : throw new InputException(
                $"That grid has {settings.Grid.Columns:N0} points along a side, and the limit is {ContourSettings.MostPoints:N0}. Take a larger --step or a smaller --radius."
            );
    }

    /// <summary>The path of another tool's grid, if that is what <c>--against</c> names.</summary>
    public string? ForeignGrid(ParseResult parsed)
    {
        if (parsed.GetValue(against) is not { } text || SecondModel(parsed) is not null)
        {
            return null;
        }

        return File.Exists(text)
            ? text
            : throw new InputException(
                $"--against cannot be '{text}', which is neither a model nor a file. {Spelling.Suggest(text, ContourSettings.Mappable.Select(known => known.Name))}"
            );
    }

    /// <summary>A traffic table is mapped wherever it can be: it has no flown heights, so only by profile models.</summary>
    public bool MapsTable(ParseResult parsed, PipelineSettings pipeline)
    {
        bool areProfiles =
            parsed.GetRequiredValue(model).Inputs == ModelInputs.Profile
            && (SecondModel(parsed)?.Inputs ?? ModelInputs.Profile) == ModelInputs.Profile;
        bool mapsTable = pipeline.HasTraffic && areProfiles && !parsed.GetValue(tracks);
        if (!mapsTable && parsed.GetValue(scenarios) is not null)
        {
            throw new InputException(
                "A scenario changes a traffic table, which nrm-profile and doc29-profile map. 'noiseval export PIPELINE traffic' makes one of the stored flights."
            );
        }

        return mapsTable || pipeline.HasTracks || !pipeline.HasTraffic
            ? mapsTable
            : throw new InputException(
                "The pipeline has a traffic table and no tracks. Map it with nrm-profile or doc29-profile, and without --tracks."
            );
    }

    /// <summary>The baseline, and then what is compared with it.</summary>
    public List<MapSide> Sides(ParseResult parsed, PipelineSettings pipeline)
    {
        var baseline = MapSide.Of(new(parsed.GetRequiredValue(model)), pipeline);
        MapSide SideOf(MapId id) => id == baseline.Id ? baseline : MapSide.Of(id, pipeline);

        string? folder = parsed.GetValue(calibration) is { } path ? Path.GetFullPath(path) : null;
        var second = SideOf(new(SecondModel(parsed) ?? baseline.Id.Model, folder));
        string[] names = parsed.GetValue(scenarios)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var ofScenarios = names
            .Select(name => ScenarioNamed(name, pipeline))
            .Select(scenario =>
                SideOf(baseline.Id with { Calibration = scenario.Calibration }) with
                {
                    Scenario = scenario,
                }
            );
        return [.. ofScenarios.Prepend(second).Prepend(baseline).DistinctBy(side => side.Label)];
    }

    private static Scenario ScenarioNamed(string name, PipelineSettings pipeline) =>
        pipeline.Scenarios.FirstOrDefault(scenario => scenario.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"There is no scenario '{name}'. "
                + (
                    pipeline.Scenarios.Count > 0
                        ? Spelling.Suggest(name, pipeline.Scenarios.Select(scenario => scenario.Name))
                        : "Add a [[scenario]] to the pipeline file."
                )
        );

    private ModelId? SecondModel(ParseResult parsed) =>
        ContourSettings.Mappable.FirstOrDefault(known =>
            known.Name.Equals(parsed.GetValue(against), StringComparison.OrdinalIgnoreCase)
        );
}
