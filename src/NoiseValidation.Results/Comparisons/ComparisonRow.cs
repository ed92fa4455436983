using System.Diagnostics.CodeAnalysis;

namespace NoiseValidation.Results.Comparisons;

/// <summary>
/// A comparison together with its flight, pass and event, as the statistics and the report read it.
/// </summary>
internal sealed record ComparisonRow : Comparison
{
    /// <summary>For reading one from a package.</summary>
    public ComparisonRow() { }

    [SetsRequiredMembers]
    public ComparisonRow(Comparison comparison)
        : base(comparison) { }

    public int FlightNo { get; init; }
    public string Flight { get; init; } = "";

    /// <inheritdoc cref="FlightDetails.Airframe"/>
    public string Airframe { get; init; } = "";
    public string Station { get; init; } = "";
    public string Type { get; init; } = "";
    public Operation Operation { get; init; }

    public double EventTime { get; init; }
    public double MeasuredSelDb { get; init; }
    public double? MeasuredLamaxDb { get; init; }
    public double DistanceM { get; init; }
    public double ElevationDeg { get; init; }
    public double HeightM { get; init; }

    /// <summary>The model's SEL minus the measured one. A counted row always has it.</summary>
    public double ErrorDb => ModelSelDb - MeasuredSelDb ?? double.NaN;

    public double? LamaxErrorDb => ModelLamaxDb - MeasuredLamaxDb;

    /// <summary>The model's level minus the measured one; null where either is lacking.</summary>
    public double? ErrorIn(Metric metric) =>
        metric switch
        {
            Metric.Sel => ModelSelDb - MeasuredSelDb,
            Metric.Lamax => LamaxErrorDb,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
}
