using System.Diagnostics.CodeAnalysis;

namespace NoiseValidation.Results;

/// <summary>
/// A comparison together with its flight, pass and event, as the statistics, the report and the export read it.
/// </summary>
[ExportedAs("comparisons")]
internal sealed record ComparisonRow : Comparison
{
    [SetsRequiredMembers]
    public ComparisonRow(Comparison comparison)
        : base(comparison) { }

    public int FlightNo { get; init; }
    public string Flight { get; init; } = "";
    public string Airline { get; init; } = "";
    public string Station { get; init; } = "";
    public string Type { get; init; } = "";
    public Operation Operation { get; init; }
    public string Runway { get; init; } = "";

    [Time]
    public double EventTime { get; init; }
    public double MeasuredSelDb { get; init; }
    public double? MeasuredLamaxDb { get; init; }
    public double DistanceM { get; init; }
    public double ElevationDeg { get; init; }
    public double HeightM { get; init; }

    // Only the export has these four, which its view fills in.
    public string EventFile { get; init; } = "";
    public int EventLine { get; init; }
    public string TrackSource { get; init; } = "";
    public int ModelNo { get; init; }

    public double? DifferenceDb => ModelSelDb - MeasuredSelDb;

    /// <summary>The model's SEL minus the measured one. A counted row always has it.</summary>
    [NotAColumn]
    public double ErrorDb => DifferenceDb ?? double.NaN;

    [NotAColumn]
    public double? LamaxErrorDb => ModelLamaxDb - MeasuredLamaxDb;

    /// <summary>The model's level minus the measured one; null where either is lacking.</summary>
    public double? ErrorIn(Metric metric) =>
        metric switch
        {
            Metric.Sel => DifferenceDb,
            Metric.Lamax => LamaxErrorDb,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
}
