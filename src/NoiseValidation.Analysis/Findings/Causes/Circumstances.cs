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

    [Word("airspeed")]
    Airspeed,

    /// <summary>Types whose errors change differently along the approach or the climb.</summary>
    [Word("type by height")]
    TypeByHeight,
}

/// <summary>
/// An event's geometry and wind, as the regressors of the joint fit; or a sum of such. They are the distance and the
/// height in doublings from 500 m, the wind towards the station in m/s, the airspeed in doublings from 75 m/s, and a
/// broken line in the elevation.
/// </summary>
[InlineArray(Count)]
internal struct Circumstances
{
    public const int Count = 8;

    private const double MiddleM = 500;
    private const double LowestM = 15;
    private const double MiddleMps = 75;
    private const double SlowestMps = 20;

    private double first;

    /// <summary>The cause that each regressor belongs to.</summary>
    public static IReadOnlyList<Cause> Causes { get; } =
    [
        Cause.Distance,
        Cause.Height,
        Cause.Wind,
        Cause.Airspeed,
        Cause.Elevation,
        Cause.Elevation,
        Cause.Elevation,
        Cause.Elevation,
    ];

    public readonly double Distance => this[0];
    public readonly double Height => this[1];

    /// <summary>The height or the distance that is so many doublings from the middle one.</summary>
    public static double Metres(double doublings) => MiddleM * Math.Pow(2, doublings);

    /// <summary>An unknown wind counts as none, and an unknown airspeed as the usual one.</summary>
    public static Circumstances Of(ComparisonRow row) =>
        At(row.DistanceM, row.ElevationDeg, row.HeightM, row.WindAlongMps ?? 0, row.AirspeedMps ?? MiddleMps);

    public static Circumstances At(
        double distanceM = MiddleM,
        double elevationDeg = 90,
        double heightM = MiddleM,
        double windMps = 0,
        double airspeedMps = MiddleMps
    )
    {
        static double Doublings(double metres) => Math.Log2(Math.Max(LowestM, metres) / MiddleM);
        double Under(double knotDeg) => Math.Max(0, 1 - elevationDeg / knotDeg);

        ReadOnlySpan<double> values =
        [
            Doublings(distanceM),
            Doublings(heightM),
            windMps,
            Math.Log2(Math.Max(SlowestMps, airspeedMps) / MiddleMps),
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
