using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>What can carry a model's error.</summary>
internal enum Cause
{
    [Word("type")]
    Type,

    [Word("distance")]
    Distance,

    [Word("elevation")]
    Elevation,

    [Word("height")]
    Height,

    [Word("wind")]
    Wind,

    [Word("station")]
    Station,
}

/// <summary>
/// An event's geometry and wind, as the regressors of the joint fit; or a sum of such. They are the distance and the
/// height in doublings from 500 m, the wind towards the station in m/s, and a broken line in the elevation.
/// </summary>
[InlineArray(Count)]
internal struct Circumstances
{
    public const int Count = 7;

    private const double MiddleM = 500;
    private const double LowestM = 15;

    private double first;

    /// <summary>The cause that each regressor belongs to.</summary>
    public static IReadOnlyList<Cause> Causes { get; } =
    [Cause.Distance, Cause.Height, Cause.Wind, Cause.Elevation, Cause.Elevation, Cause.Elevation, Cause.Elevation];

    /// <summary>An unknown wind counts as none.</summary>
    public static Circumstances Of(ComparisonRow row) =>
        At(row.DistanceM, row.ElevationDeg, row.HeightM, row.WindAlongMps ?? 0);

    public static Circumstances At(
        double distanceM = MiddleM,
        double elevationDeg = 90,
        double heightM = MiddleM,
        double windMps = 0
    )
    {
        static double Doublings(double metres) => Math.Log2(Math.Max(LowestM, metres) / MiddleM);
        double Under(double knotDeg) => Math.Max(0, 1 - elevationDeg / knotDeg);

        ReadOnlySpan<double> values =
        [
            Doublings(distanceM),
            Doublings(heightM),
            windMps,
            Under(20),
            Under(35),
            Under(55),
            Under(90),
        ];
        Circumstances all = default;
        values.CopyTo(all);
        return all;
    }

    public readonly Circumstances Plus(in Circumstances other, double times = 1)
    {
        var sum = this;
        for (int i = 0; i < Count; i++)
        {
            sum[i] += times * other[i];
        }

        return sum;
    }

    public readonly double[] ToArray() => [.. this];

    public readonly Vector<double> ToVector() => Vector<double>.Build.DenseOfArray(ToArray());
}

/// <summary>A sum of outer products of <see cref="Circumstances"/>, row by row.</summary>
[InlineArray(Circumstances.Count)]
internal struct CircumstanceProducts
{
    private Circumstances first;

    public void Add(in Circumstances x)
    {
        for (int row = 0; row < Circumstances.Count; row++)
        {
            this[row] = this[row].Plus(x, times: x[row]);
        }
    }

    public readonly Matrix<double> ToMatrix()
    {
        Circumstances[] rows = [.. this];
        return Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => row.ToArray()));
    }
}
