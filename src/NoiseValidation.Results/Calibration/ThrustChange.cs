namespace NoiseValidation.Results.Calibration;

/// <summary>
/// How the thrust of a prescribed profile is raised or lowered along the path. It is told by what it does to the SEL,
/// so that it holds for any weight, weather and unit of power.
/// </summary>
/// <param name="HeightsM">Above the runway, ascending; at least two. Beyond them the change holds.</param>
/// <param name="ChangesDb">Of the SEL at 1,000 ft.</param>
internal sealed record ThrustChange(double[] HeightsM, double[] ChangesDb)
{
    private const double ReferenceM = 1000 * Units.MetresPerFoot;

    /// <summary>
    /// The change has faded to nothing at this many times the highest measured height, and under the lowest.
    /// </summary>
    private const double FadeFactor = 4;

    /// <summary>
    /// A table that rises by less would need all of its thrust for a change that no monitor can tell.
    /// </summary>
    private const double LeastRiseDb = 1;

    /// <summary>Null where the thrust is to stay.</summary>
    /// <param name="mostDb">Either way.</param>
    public static ThrustChange? Of(TypeOffsets offsets, double mostDb)
    {
        var (lowM, highM) = offsets.HeightsM;
        if (offsets.ThrustDb == 0 || mostDb <= 0 || highM <= lowM)
        {
            return null;
        }

        int steps = (int)Math.Ceiling(Math.Log2(highM / lowM));
        double[] measuredM =
        [
            .. Enumerable.Range(0, steps + 1).Select(step => lowM * Math.Pow(highM / lowM, (double)step / steps)),
        ];
        double DbAt(double heightM) =>
            Math.Clamp(offsets.ThrustDb * Math.Log2(heightM / offsets.MiddleHeightM), -mostDb, mostDb);
        return new([lowM / FadeFactor, .. measuredM, highM * FadeFactor], [0, .. measuredM.Select(DbAt), 0]);
    }

    /// <summary>Whether a table's level tells its thrust, over some of its powers.</summary>
    public static bool CanBeMadeIn(ILevelTable table, Extent powers)
    {
        double[] levelsDb = [.. table.Powers.Where(powers.Contains).Select(power => table.LevelDb(power, ReferenceM))];
        bool rises = levelsDb.Zip(levelsDb.Skip(1)).All(pair => pair.Second > pair.First);
        return levelsDb.Length > 1 && rises && levelsDb[^1] - levelsDb[0] >= LeastRiseDb;
    }

    public double DbAt(double heightM) => Interpolation.Clamped(HeightsM, ChangesDb, heightM);

    /// <summary>This change on top of an earlier calibration's.</summary>
    public ThrustChange Plus(ThrustChange? earlier)
    {
        double[] heightsM = [.. HeightsM.Union(earlier?.HeightsM ?? []).Order()];
        return new(heightsM, Array.ConvertAll(heightsM, heightM => DbAt(heightM) + (earlier?.DbAt(heightM) ?? 0)));
    }

    /// <summary>The changed power. It is moved no further outside the allowed ones than it already is.</summary>
    /// <param name="allowed">Its ends are among the table's powers.</param>
    public double Apply(ILevelTable table, Extent allowed, double power, double heightM)
    {
        double changeDb = DbAt(heightM);
        if (changeDb == 0)
        {
            return power;
        }

        // A table takes a negative idle thrust for 1, as ANP's fixed points do.
        double from = Math.Max(1, power);
        double[] powers = [.. table.Powers.Where(allowed.Contains).Union([from]).Order()];
        double[] levelsDb = Array.ConvertAll(powers, each => table.LevelDb(each, ReferenceM));
        return Interpolation.Clamped(levelsDb, powers, table.LevelDb(from, ReferenceM) + changeDb);
    }
}
