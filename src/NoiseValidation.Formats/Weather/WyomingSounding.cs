using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>
/// The University of Wyoming's sounding as CSV. Its heights are above sea level, and its first level is the ground.
/// </summary>
internal sealed class WyomingSounding : IInputFormat<SoundingLevel>
{
    /// <summary>Rows further apart in time than an ascent takes are different soundings.</summary>
    private const double AscentS = 3 * 3600;

    /// <summary>
    /// A level that is no higher than the last, and this much apart from it in time, is a new launch.
    /// </summary>
    private const double PauseS = 5 * 60;

    /// <summary>
    /// A sonde that reports each second has thousands of levels. One is kept for each step of this share of its height.
    /// </summary>
    private const double FinestShare = 0.03;

    public string Name => "wyoming";

    public IReadOnlyList<string> Columns { get; } =
    ["time", "geopotential height_m", "temperature_C", "wind direction_degree", "wind speed_m/s"];

    public bool Recognises(Source source) => source.Has("geopotential height_m");

    public IEnumerable<SoundingLevel> Read(Source source)
    {
        var time = source.Time("time", TimeDetail.Minute, zone: "UTC");
        var height = source.Number("geopotential height_m", -500, 60_000);
        var temperature = source.Number("temperature_C", -110, 60);
        var direction = source.Number("wind direction_degree", 0, 360);
        var speed = source.Number("wind speed_m/s", 0, 160);
        return ThinnedAboveGround(source.Rows(Parse, Skip), source.Log);

        Level Parse(Row row) => new(time.Read(row), height.Required(row), temperature.Required(row), Wind(row));

        Point3? Wind(Row row) =>
            speed.Optional(row) is { } speedMps && direction.Optional(row) is { } fromDeg
                ? WeatherPeriod.Velocity(speedMps, fromDeg)
                : null;

        // Standard levels that lie under the ground have a height and nothing else.
        string? Skip(Row row) =>
            height.IsMissing(row) || temperature.IsMissing(row) ? "a level without height or temperature" : null;
    }

    /// <summary>Gives each level the time of its launch, and its height above that place.</summary>
    private static IEnumerable<SoundingLevel> ThinnedAboveGround(IEnumerable<Level> levels, ReadLog log)
    {
        Level? ground = null;
        Level? previous = null;
        double lastKeptM = 0;
        foreach (var level in levels)
        {
            if (ground is null || previous is null || IsNewLaunch(level, previous, ground))
            {
                ground = level;
                lastKeptM = double.NegativeInfinity;
            }

            previous = level;
            double aboveM = level.HeightM - ground.HeightM;
            if (level.Wind is not { } wind)
            {
                log.Note("levels without wind were not used");
            }
            else if (aboveM > lastKeptM * (1 + FinestShare))
            {
                lastKeptM = aboveM;
                yield return new(ground.Time, aboveM, level.TemperatureC, wind);
            }
            else
            {
                log.Note($"levels less than {100 * FinestShare:0} % higher than the one before were not used");
            }
        }
    }

    private static bool IsNewLaunch(Level level, Level previous, Level ground) =>
        Math.Abs(level.Time - ground.Time) >= AscentS
        || (level.HeightM <= previous.HeightM && Math.Abs(level.Time - previous.Time) >= PauseS);

    /// <param name="HeightM">Above sea level.</param>
    private sealed record Level(double Time, double HeightM, double TemperatureC, Point3? Wind);
}
