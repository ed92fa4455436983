namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>What the analyst decides about a calibration.</summary>
internal sealed record CalibrationChoices
{
    public static CalibrationChoices Usual { get; } = new();

    /// <summary>The types that may move; empty for all. The others still tell of the fleet and the stations.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    public int LeastFlights { get; init; } = 3;
    public int LeastAirframes { get; init; } = 1;

    /// <summary>
    /// Whether a type gets one offset for its SEL and one for its LAmax, at every distance and power.
    /// </summary>
    public bool LevelsOnly { get; init; }

    public double? CapDb { get; init; }

    public bool Includes(string type) => Types.Count == 0 || Types.Contains(type, StringComparer.OrdinalIgnoreCase);

    /// <summary>Null for a type that may move.</summary>
    public string? WhyLeftAlone(string type, int flights, int airframes)
    {
        if (!Includes(type))
        {
            return "it is not among the chosen types";
        }

        if (flights < LeastFlights)
        {
            return $"it has fewer than {LeastFlights} flights";
        }

        return airframes < LeastAirframes ? $"it has fewer than {LeastAirframes} airframes" : null;
    }
}
