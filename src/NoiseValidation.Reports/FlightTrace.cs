namespace NoiseValidation.Reports;

/// <summary>One second of a flight, as a model flies it.</summary>
/// <param name="DistanceM">Along the track, from the start of roll or the threshold.</param>
/// <param name="HeightM">Above the runway.</param>
/// <param name="SpeedMps">Over the ground.</param>
internal sealed record TracePoint(
    double Time,
    double DistanceM,
    Point3 Position,
    double HeightM,
    double SpeedMps,
    Coverage Coverage
)
{
    /// <summary>One engine's corrected net thrust. Null where the aircraft's tables go by fan speed alone.</summary>
    public double? ThrustLb { get; init; }

    public double? ThrustSdLb { get; init; }

    public double? N1Pct { get; init; }

    /// <summary>
    /// Where this second's thrust comes from, which is the prescribed one where the model's own source has none.
    /// </summary>
    public string ThrustSource { get; init; } = "";

    /// <summary>Positive with the starboard wing up.</summary>
    public double BankDeg { get; init; }

    public double? FlapDeg { get; init; }

    public double? WeightKg { get; init; }
}

/// <summary>A flight with the thrust of one source.</summary>
internal sealed record FlightTrace(string Source, IReadOnlyList<TracePoint> Points, IReadOnlyList<string> Remarks);
