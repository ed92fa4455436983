using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Carries the uncertainty of a calibration's offsets to its map.</summary>
internal sealed class MapDoubt(ContourSet set, IReadOnlyList<CalibratedType> types)
{
    /// <summary>
    /// A point rests on measurements if this share of its energy is from passes like the measured ones.
    /// </summary>
    private const float LeastMeasuredShare = 0.5f;

    private readonly Dictionary<string, float[]> energies = set.Map.EnergyBy(layer =>
        [NameOf(layer.Group.Operation, layer.Type)]
    );

    /// <summary>Traces a map's contours, with their doubt where it is calibrated.</summary>
    /// <param name="calibrated">The types of the map's calibration; null without one.</param>
    public static ContourSet Trace(
        string label,
        NoiseMap map,
        ContourSettings settings,
        IReadOnlyList<CalibratedType>? calibrated
    )
    {
        var set = ContourSet.Trace(label, settings.Grid, map, settings.ContourLevels) with
        {
            HasChosenReach = settings.HasChosenReach,
            IsCalibrated = calibrated is not null,
        };
        return calibrated is [_, ..] ? set with { Doubt = new MapDoubt(set, calibrated).Find() } : set;
    }

    private CalibrationDoubt Find()
    {
        float[] values = set.Map.Values;
        float[] shares = set.Map.MeasuredShares();
        double? MeasuredShare(Contour contour) =>
            shares
                .Where((_, i) => values[i] >= contour.LevelDb)
                .Average(share => (double?)(share >= LeastMeasuredShare ? 1 : 0));

        // This is positive inside the lowest contour where too little is measured. A share counts as so many decibels.
        const float dbPerShare = 10;
        float lowest = (float)set.Contours[0].LevelDb;
        float[] unmeasured =
        [
            .. values.Zip(shares, (value, share) =>
                Math.Min(value - lowest, dbPerShare * (LeastMeasuredShare - share))
            ),
        ];
        return new(
            [.. set.Contours.Select(BoundsOf)],
            [.. set.Contours.Select(MeasuredShare)],
            Isolines.Trace(set.Grid, unmeasured, 0)
        );
    }

    private static string NameOf(Operation operation, string type) => $"{operation.Word()} {type}";

    private ContourBounds? BoundsOf(Contour contour)
    {
        if (set.Map.Metric.IsCount || MarginDb(contour) is not { } marginDb)
        {
            return null;
        }

        Contour At(double levelDb) => Isolines.Trace(set.Grid, set.Map.Values, levelDb);
        return new(Least: At(contour.LevelDb + marginDb), Most: At(contour.LevelDb - marginDb));
    }

    /// <summary>
    /// Each type counts by its mean share of the energy along the contour. What the types share adds up, and what is
    /// their own adds in squares. A contour too small for any
    /// such point takes the nearest in level. Null on a silent map.
    /// </summary>
    private double? MarginDb(Contour contour)
    {
        int[] points = set.Map.Receivers.TypePoints();
        var along = Enumerable
            .Range(0, points.Length)
            .Select(i =>
                (Index: i, AwayDb: set.AwayDb(points[i], contour), Energy: energies.Values.Sum(energy => energy[i]))
            )
            .Where(point => point.Energy > 0)
            .OrderBy(point => point.AwayDb)
            .TakeWhile((point, rank) => rank == 0 || point.AwayDb <= ContourSet.BandDb)
            .ToList();
        if (along.Count == 0)
        {
            return null;
        }

        double shared = 0;
        double own = 0;
        foreach (var type in types)
        {
            if (energies.TryGetValue(NameOf(type.Operation, type.Type), out float[]? energy))
            {
                double share = along.Average(point => energy[point.Index] / point.Energy);
                shared += share * type.SharedSdDb;
                own += Math.Pow(share * type.OwnSdDb, 2);
            }
        }

        return Student.NormalMargin * Math.Sqrt(shared * shared + own);
    }
}
