using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Models.Paths;

/// <summary>A model's answer for a flyover: a level history, or the reason why it has none.</summary>
internal sealed record Prediction
{
    /// <summary>A level that lies further than this outside its noise table is a guess.</summary>
    public const double MostOutsideTableDb = 5;

    public LevelHistory? History { get; init; }

    /// <summary>How far the level at closest approach lies outside the noise table, in power and in distance.</summary>
    public double OutsideTableDb { get; init; }

    /// <summary>The thrust at closest approach, in the unit of the noise table.</summary>
    public double? Power { get; init; }

    /// <summary>The maximum level, where the method does not take it from its history.</summary>
    public double? LamaxDb { get; init; }

    /// <summary>
    /// Why the model cannot fly the flight. With no history and no problem, it is the thrust that is lacking.
    /// </summary>
    public string Problem { get; init; } = "";

    /// <summary>The method's own name for the aircraft.</summary>
    public string Class { get; init; } = "";
    public string Profile { get; init; } = "";

    /// <summary>The prescribed thrust at closest approach, where it can be told as a fan speed.</summary>
    public double? PrescribedN1Pct { get; init; }

    /// <summary>The profile's height at closest approach, above the runway.</summary>
    public double? PrescribedHeightM { get; init; }

    public IReadOnlyList<string> StandIns { get; init; } = [];

    public Prediction With(params IEnumerable<string> standIns) => this with { StandIns = [.. StandIns, .. standIns] };
}
