namespace NoiseValidation.Models.Anp;

/// <summary>An engine setting. The database names its own, so they are not a closed set.</summary>
internal readonly record struct ThrustRating
{
    private ThrustRating(string name) => Name = name;

    public static ThrustRating MaxTakeoff { get; } = Parse("MaxTakeoff");

    public static ThrustRating MaxClimb { get; } = Parse("MaxClimb");

    public static ThrustRating IdleApproach { get; } = Parse("IdleApproach");

    /// <summary>The least that keeps a climb going with an engine out. It has no coefficients.</summary>
    public static ThrustRating MinimumThrust { get; } = Parse("MinimumThrust");

    /// <summary>Whatever holds a level step's speed. It has no coefficients.</summary>
    public static ThrustRating Adapted { get; } = Parse("AdaptedThrust");

    /// <summary>Not a setting: its coefficients give the thrust at any fan speed.</summary>
    public static ThrustRating General { get; } = Parse("General");

    /// <summary>The rating's name in lower case.</summary>
    public string Name { get; }

    public static ThrustRating Parse(string text) => new(text.ToLowerInvariant());

    /// <summary>This setting at the engine's temperature limit.</summary>
    public ThrustRating OnHotDay() => new(Name + "hitemp");

    /// <summary>The rating as the database shortens it, in MaxTkoffHiTemp and MaxContHiTemp.</summary>
    public ThrustRating Abbreviated() =>
        new(
            Name.Replace("takeoff", "tkoff", StringComparison.Ordinal)
                .Replace("continuous", "cont", StringComparison.Ordinal)
        );
}

/// <summary>
/// A jet's corrected net thrust is E + F Vc + Ga h + Gb h² + H T, in pounds, knots, feet and degrees Celsius. K1 and K2
/// are the terms in the pressure ratio and its square, and K3 and K4 those in the corrected fan speed.
/// </summary>
internal sealed record JetRating(
    double E,
    double F,
    double Ga = 0,
    double Gb = 0,
    double H = 0,
    double? K1 = null,
    double? K2 = null,
    double? K3 = null,
    double? K4 = null
);

internal sealed record PropellerRating(double Efficiency, double PowerHp);
