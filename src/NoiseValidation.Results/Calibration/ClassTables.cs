namespace NoiseValidation.Results.Calibration;

/// <summary>Where an aircraft is at closest approach, in the terms of its tables and its profile.</summary>
internal readonly record struct PassPlace(double Power, double DistanceM, double HeightM);

/// <summary>The noise tables of one of a model's classes, for one operation.</summary>
/// <param name="Lamax">Null where one table of the momentary level gives both the SEL and the maximum.</param>
/// <param name="Powers">Those of its powers to which a profile's thrust may be moved. Null if it cannot be.</param>
internal sealed record ClassTables(Method Method, ILevelTable Sel, ILevelTable? Lamax, Extent? Powers)
{
    /// <summary>
    /// A method that sums its table along the path takes a pass's energy from farther than the closest point: within
    /// 10 dB of the maximum, by this factor in the geometric mean.
    /// </summary>
    private const double AlongPathFactor = 1.23;

    /// <summary>An offset fades over this many doublings of the distance.</summary>
    private const double FadeDoublings = 2;

    /// <summary>And over this share of the table's powers.</summary>
    private const double FadeShare = 0.5;

    /// <summary>The table's distance that decides an SEL, over the distance at closest approach.</summary>
    public double DistanceFactor => Method == Method.Doc29 ? 1 : AlongPathFactor;

    /// <summary>What the first table's levels spread as.</summary>
    public Metric SelSpreading => Lamax is null ? Metric.Lamax : Metric.Sel;

    /// <param name="measured">
    /// The passes that were measured, or the extremes of them. None leaves only what is sure.
    /// </param>
    public AdjustedTables Adjusted(TypeOffsets offsets, IReadOnlyList<PassPlace> measured)
    {
        var allowed = measured.Count > 0 ? Powers : null;
        var thrust = allowed is null ? null : ThrustChange.Of(offsets, mostDb: offsets.CapDb - LargestDb(offsets));
        Extent? powers = null;
        foreach (var place in measured)
        {
            double changed = thrust?.Apply(Sel, allowed ?? default, place.Power, place.HeightM) ?? place.Power;
            powers = (powers ?? new(changed, changed)).Including(changed).Including(place.Power);
        }

        double[][] selDb = OffsetsOf(Sel, SelSpreading, offsets.Sel, offsets, powers);
        double[][] lamaxDb = Lamax is null ? selDb : OffsetsOf(Lamax, Metric.Lamax, offsets.Lamax, offsets, powers);
        return new(this, selDb, lamaxDb, thrust);
    }

    private static double LargestDb(TypeOffsets offsets) =>
        ((Offset[])[offsets.Sel, offsets.Lamax]).Max(offset =>
            Math.Max(Math.Abs(offset.At(offsets.DistancesM.Low)), Math.Abs(offset.At(offsets.DistancesM.High)))
        );

    /// <summary>The knots on either side of an extent, between which the table is read for it.</summary>
    private static Extent Around(double[] knots, Extent inner) =>
        new(
            knots.LastOrDefault(knot => knot <= inner.Low, knots[0]),
            knots.FirstOrDefault(knot => knot >= inner.High, knots[^1])
        );

    private static int Nearest(double[] knots, double value) =>
        knots.Index().MinBy(knot => Math.Abs(knot.Item - value)).Index;

    /// <summary>Nearer than was measured, the offset holds, since less air lies between.</summary>
    /// <param name="powers">Those that were measured; null for none.</param>
    private double[][] OffsetsOf(
        ILevelTable table,
        Metric spreading,
        Offset offset,
        TypeOffsets offsets,
        Extent? powers
    )
    {
        double farM = Around(table.DistancesM, new(0, DistanceFactor * offsets.DistancesM.High)).High;
        double KeptAtDistance(double distanceM) => Math.Clamp(1 - Math.Log2(distanceM / farM) / FadeDoublings, 0, 1);

        double KeptAtPower(double power)
        {
            if (powers is not { } known)
            {
                return 0;
            }

            double beyond = Math.Abs(power - Around(table.Powers, known).Clamp(power));
            return beyond == 0 ? 1 : Math.Max(0, 1 - beyond / (FadeShare * (table.Powers[^1] - table.Powers[0])));
        }

        double WantedDb(double keptAtPower, double distanceM)
        {
            double measuredDb = offset.At(offsets.DistancesM.Clamp(distanceM / DistanceFactor));
            double kept = keptAtPower * KeptAtDistance(distanceM);
            return Math.Clamp(Interpolation.Between(offset.BeyondDb, measuredDb, kept), -offsets.CapDb, offsets.CapDb);
        }

        double[][] wantedDb =
        [
            .. table
                .Powers.Select(KeptAtPower)
                .Select(kept => Array.ConvertAll(table.DistancesM, distanceM => WantedDb(kept, distanceM))),
        ];
        int row = Nearest(table.Powers, (powers?.Low + powers?.High) / 2 ?? 0);
        int column = Nearest(table.DistancesM, DistanceFactor * offsets.MiddleDistanceM);
        return PhysicalOffsets.Of(table, spreading, wantedDb, (row, column));
    }
}
