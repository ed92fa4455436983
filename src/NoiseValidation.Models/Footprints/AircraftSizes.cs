namespace NoiseValidation.Models.Footprints;

internal enum Propulsion
{
    [Word("piston")]
    Piston,

    [Word("turboprop")]
    Turboprop,

    [Word("helicopter")]
    Helicopter,

    /// <summary>A jet with engines of low bypass.</summary>
    [Word("old jet")]
    OldJet,

    [Word("jet")]
    Jet,

    /// <summary>A jet with engines that were certified from about 2010.</summary>
    [Word("new jet")]
    NewJet,
}

/// <param name="WeightKg">The maximum at take-off.</param>
internal sealed record AircraftSize(string Type, double WeightKg, int Engines, Propulsion Propulsion)
{
    /// <summary>Over all sizes, the levels of the ANP database rise by about this. Small aircraft are loud for their weight.</summary>
    private const double DbPerTenfoldWeight = 6;

    /// <summary>What a like aircraft's level is raised by to stand for this one: sound energy goes with weight.</summary>
    public double OverDb(AircraftSize other) => Decibels.FromEnergy(WeightKg / other.WeightKg);

    /// <summary>How much louder than an unlike aircraft this one can be. A test holds it against the ANP database.</summary>
    public double AtMostOverDb(AircraftSize other) =>
        DbPerTenfoldWeight * Math.Log10(WeightKg / other.WeightKg)
        + RangeOf(Propulsion).LoudDb
        - RangeOf(other.Propulsion).QuietDb;

    /// <summary>
    /// The range of levels against the usual jet of the same weight. A model may put a loud kind in one class with such
    /// jets.
    /// </summary>
    private static (double QuietDb, double LoudDb) RangeOf(Propulsion propulsion) =>
        propulsion switch
        {
            Propulsion.Piston => (-6, 3),
            Propulsion.Turboprop => (-4, 8),
            Propulsion.Helicopter => (0, 8),
            Propulsion.OldJet => (0, 18),
            Propulsion.Jet => (0, 6),
            Propulsion.NewJet => (-4, 0),
            _ => throw new ArgumentOutOfRangeException(nameof(propulsion)),
        };
}

/// <summary>Finds the types that are like another, by weight and engines.</summary>
internal sealed class AircraftSizes(IEnumerable<AircraftSize> sizes)
{
    /// <summary>About the width of one of NRM's weight categories.</summary>
    public const double MostWeightRatio = 1.5;

    private readonly Dictionary<string, AircraftSize> byType = sizes.ToDictionary(size => size.Type);

    public AircraftSize? Of(string type) => byType.GetValueOrDefault(type);

    /// <summary>The other types that can stand in for one: of its own generation first, and then the nearest in weight.</summary>
    public IEnumerable<AircraftSize> Like(AircraftSize size)
    {
        static Propulsion Family(AircraftSize each) =>
            each.Propulsion == Propulsion.NewJet ? Propulsion.Jet : each.Propulsion;
        return NearestInWeight(size)
            .Where(other => other != size && other.Engines == size.Engines && Family(other) == Family(size))
            .Where(other => Math.Abs(size.OverDb(other)) <= Decibels.FromEnergy(MostWeightRatio))
            .OrderBy(other => other.Propulsion != size.Propulsion);
    }

    /// <summary>All types, starting with the one itself.</summary>
    public IEnumerable<AircraftSize> NearestInWeight(AircraftSize size) =>
        byType
            .Values.OrderBy(other => Math.Abs(size.OverDb(other)))
            .ThenBy(other => other != size)
            .ThenBy(other => other.Type, StringComparer.Ordinal);
}
