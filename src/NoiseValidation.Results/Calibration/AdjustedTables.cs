namespace NoiseValidation.Results.Calibration;

/// <summary>One class's tables and thrust, as a calibration writes them.</summary>
/// <param name="SelDb">What is added to the table, by power and then by distance.</param>
/// <param name="Thrust">Null where it stays.</param>
internal sealed record AdjustedTables(ClassTables Source, double[][] SelDb, double[][] LamaxDb, ThrustChange? Thrust)
{
    private readonly ILevelTable sel = Source.Sel.Plus(SelDb);
    private readonly ILevelTable lamax = (Source.Lamax ?? Source.Sel).Plus(LamaxDb);

    public bool ChangesAnything => Thrust is not null || SelDb.Concat(LamaxDb).Any(row => row.Any(db => db != 0));

    /// <summary>How much louder a pass is calculated with them.</summary>
    public double ChangeDb(Metric metric, PassPlace place)
    {
        double power =
            Source.Powers is { } allowed && Thrust is not null
                ? Thrust.Apply(sel, allowed, place.Power, place.HeightM)
                : place.Power;
        if (metric == Metric.Sel)
        {
            double distanceM = Source.DistanceFactor * place.DistanceM;
            return sel.LevelDb(power, distanceM) - Source.Sel.LevelDb(place.Power, distanceM);
        }

        return lamax.LevelDb(power, place.DistanceM)
            - (Source.Lamax ?? Source.Sel).LevelDb(place.Power, place.DistanceM);
    }
}
