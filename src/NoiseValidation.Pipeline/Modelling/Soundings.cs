using NoiseValidation.Acoustics.Atmosphere;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>The measured profiles of the atmosphere around a day.</summary>
internal sealed class Soundings(IEnumerable<SoundingLevel> levels)
{
    /// <summary>The air near the ground changes too much for a sounding to hold longer, either way.</summary>
    public const double HoldsS = 3 * 3600;

    private readonly List<Sounding> soundings =
    [
        .. levels.GroupBy(level => level.Time).Select(profile => new Sounding(profile.Key, Layered(profile))),
    ];

    /// <summary>The nearest in time; else the one that has no time; else null.</summary>
    public LayeredAtmosphere? At(double time) =>
        soundings
            .Where(sounding => sounding.Time is null || sounding.AwayS(time) <= HoldsS)
            .OrderBy(sounding => sounding.AwayS(time))
            .ThenBy(sounding => sounding.Time)
            .FirstOrDefault()
            ?.Atmosphere;

    private static LayeredAtmosphere Layered(IEnumerable<SoundingLevel> profile)
    {
        var upward = profile
            .DistinctBy(level => level.HeightM)
            .OrderBy(level => level.HeightM)
            .Select(level => new AtmosphereLevel(level.HeightM, level.TemperatureC + Units.ZeroCelsiusK, level.Wind));
        return new([.. upward]);
    }

    private sealed record Sounding(double? Time, LayeredAtmosphere Atmosphere)
    {
        public double AwayS(double time) => Time is { } own ? Math.Abs(own - time) : double.PositiveInfinity;
    }
}
