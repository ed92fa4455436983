using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <param name="Name">What messages call it.</param>
internal sealed record TerrainFile(string FullPath, string Name);

/// <summary>The pipeline file's [contours].</summary>
internal sealed record ContourSettings
{
    /// <summary>The most points along one side of the grid.</summary>
    public const int MostPoints = 1001;

    public const double WidestRadiusKm = 50;

    /// <summary>Places or addresses that all lie farther from the runways than this are another airport's.</summary>
    public const double FarthestPlaceM = 2000 * WidestRadiusKm;

    /// <summary>
    /// The models that can be mapped. A heard fan speed holds for one pass, and not for a whole flight.
    /// </summary>
    public static IReadOnlyList<ModelId> Mappable { get; } =
    [
        .. ModelId.All.Where(model =>
            model is { Method: Method.Nrm or Method.Doc29, Basis: Basis.Track } && model.Inputs != ModelInputs.Heard
        ),
    ];

    /// <summary>Those whose days are stored; empty without the section.</summary>
    public IReadOnlyList<ModelId> Models { get; init; } = [];

    /// <summary>The folder of a calibration of the first model, which is then mapped with it too.</summary>
    public string? Calibration { get; init; }

    public MapMetric Metric { get; init; } = MapMetric.Lden;

    /// <summary>Null for the metric's usual ones.</summary>
    public IReadOnlyList<double>? Levels { get; init; }

    public double StepM { get; init; } = 250;

    /// <summary>The distance from the middle of the runways to each edge.</summary>
    public double RadiusM { get; init; } = 25_000;

    /// <summary>Whether the user gave the radius.</summary>
    public bool HasChosenReach { get; init; }

    /// <summary>The types that are left out on purpose, as <see cref="TypesNamed"/> gives them.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>
    /// The dates whose tracks the user knows to be incomplete. They are left out, with their flights.
    /// </summary>
    public IReadOnlyList<DateOnly> Outages { get; init; } = [];

    /// <summary>The files of the ground's heights. Without any the ground is level.</summary>
    public IReadOnlyList<TerrainFile> Terrain { get; init; } = [];

    public MapGrid Grid
    {
        get
        {
            int half = (int)Math.Ceiling(RadiusM / StepM);
            return new(-half * StepM, -half * StepM, StepM, 2 * half + 1, 2 * half + 1);
        }
    }

    /// <summary>The level that flights are counted over: the metric's, or else 65 dB.</summary>
    public double CountedOverDb => Metric.IsCount ? Metric.OverDb : 65;

    public IReadOnlyList<double> ContourLevels => Levels ?? Metric.UsualContours;

    /// <summary>The first two are the ones that the report compares.</summary>
    public IEnumerable<MapId> Maps()
    {
        foreach (var (position, model) in Models.Index())
        {
            yield return new(model);
            if (position == 0 && Calibration is not null)
            {
                yield return new(model, Calibration);
            }
        }
    }

    /// <summary>The types as written and by their designators, in one order.</summary>
    public static List<string> TypesNamed(IEnumerable<string> written) =>
        [
            .. written
                .SelectMany(type => new[] { type, AircraftTypes.Designator(type) ?? type })
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    /// <param name="isPresent">Whether a run is to store maps.</param>
    /// <param name="run">The models that the pipeline runs.</param>
    public static ContourSettings Read(TomlSection section, bool isPresent, IReadOnlyList<ModelId> run, string folder)
    {
        var usual = new ContourSettings();
        var settings = usual with
        {
            Models = section.Models("models") ?? [.. run.Intersect(Mappable).Take(isPresent ? 1 : 0)],
            Metric = section.Parsed("metric", MapMetric.Parse, MapMetric.Forms) ?? usual.Metric,
            Calibration = section.Text("calibration") is { } path ? Path.GetFullPath(path, folder) : null,
            Levels = section.Numbers("levels", 0, 5000),
            StepM = section.Number("step_m", 10, 2000) ?? usual.StepM,
            RadiusM = section.Number("radius_km", 1, WidestRadiusKm) * 1000 ?? usual.RadiusM,
            HasChosenReach = section.Values.ContainsKey("radius_km"),
            LeftOut = TypesNamed(section.Texts("leave_out") ?? []),
            Terrain =
            [
                .. NrmSection
                    .Files(section, "terrain", folder)
                    .Select(file => new TerrainFile(Path.GetFullPath(file.Name, folder), file.Name)),
            ],
            Outages = section.Texts("outages")?.ConvertAll(text => DateOf(text, section)) ?? [],
        };
        section.Finish();
        if (isPresent && (settings.Models.Count == 0 || settings.Models.Except(run.Intersect(Mappable)).Any()))
        {
            throw section.Wrong(
                "models",
                $"one or more of {string.Join(", ", Mappable)} that are also in run under [models]"
            );
        }

        return settings.Grid.Columns <= MostPoints
            ? settings
            : throw section.Wrong("step_m", $"large enough for at most {MostPoints} points along a side");
    }

    private static DateOnly DateOf(string text, TomlSection section) =>
        LocalCalendar.ParseDate(text) ?? throw section.Wrong("outages", "a list of dates such as 2025-03-24");
}
