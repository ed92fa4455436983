using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Anp;

internal enum EngineMount
{
    Wing,
    Fuselage,
    Propeller,
}

/// <summary>What an aircraft's noise tables are entered with.</summary>
internal enum PowerUnit
{
    /// <summary>Corrected net thrust for each engine.</summary>
    Pounds,
    PercentOfStaticThrust,

    /// <summary>One that performance cannot be converted to, such as rpm.</summary>
    Other,
}

/// <summary>An aircraft's noise for one operation.</summary>
/// <param name="SpectrumDb">Null where the database lacks its spectral class.</param>
internal sealed record NoiseData(NpdTable Sel, NpdTable Lamax, double[]? SpectrumDb, EngineMount Mount, bool IsJet)
{
    public NoiseData Plus(double[] byDistanceDb) =>
        this with
        {
            Sel = Sel.Plus(byDistanceDb),
            Lamax = Lamax.Plus(byDistanceDb),
        };

    /// <summary>Whether both give the same level for any segment.</summary>
    public bool HasLevelsOf(NoiseData other) =>
        (Mount, IsJet) == (other.Mount, other.IsJet) && Sel.HasLevelsOf(other.Sel) && Lamax.HasLevelsOf(other.Lamax);

    /// <summary>Null without a spectrum.</summary>
    public double[]? AbsorptionCorrectionDb(Air air) =>
        SpectrumDb is null ? null : NpdTable.AbsorptionCorrectionDb(SpectrumDb, air);

    /// <summary>How far a level is carried beyond the powers and distances of either table.</summary>
    public double OutsideDb(double power, double distanceM) =>
        Math.Max(Sel.OutsideDb(power, distanceM), Lamax.OutsideDb(power, distanceM));

    /// <summary>
    /// The profile, with the tables' nearest power wherever the level right under it would be a guess.
    /// </summary>
    public AnpProfile Held(AnpProfile profile)
    {
        AnpPoint HeldAt(AnpPoint point)
        {
            double distanceM = Math.Clamp(point.HeightM, NpdTable.DistancesM[0], NpdTable.DistancesM[^1]);
            return OutsideDb(point.Power, distanceM) > Prediction.MostOutsideTableDb
                ? point with
                {
                    Power = Math.Clamp(point.Power, Sel.Powers[0], Sel.Powers[^1]),
                }
                : point;
        }

        var held = Array.ConvertAll(profile.Points, HeldAt);
        return held.SequenceEqual(profile.Points) ? profile : new(profile.Name, profile.IsArrival, held);
    }

    public NoiseData Plus(double db) => Plus(Array.ConvertAll(NpdTable.DistancesM, _ => db));
}

/// <summary>Doc 29's Appendix B coefficients, in the database's feet, knots and pounds.</summary>
/// <param name="B">Gives the take-off roll.</param>
/// <param name="C">The lift-off speed over the root of the weight.</param>
/// <param name="D">The landing speed over the root of the weight.</param>
/// <param name="R">Drag over lift.</param>
internal sealed record FlapSetting(double? B, double? C, double? D, double R);

/// <param name="Stage">A stage length from 1 to 9, or M for the maximum weight.</param>
internal sealed record ProfileKey(Operation Operation, string Name, string Stage)
{
    public string Title => $"{Operation.Word()} profile {Name} at stage length {Stage}";
}

/// <summary>What the database's list says of an aircraft, as written, so that it can be written again.</summary>
internal sealed record AircraftFacts
{
    public string Description { get; init; } = "";

    public string EngineType { get; init; } = "";

    public string WeightClass { get; init; } = "";

    public string OwnerCategory { get; init; } = "";

    public string NoiseChapter { get; init; } = "";

    public string PowerParameter { get; init; } = "";

    public string ApproachClass { get; init; } = "";

    public string DepartureClass { get; init; } = "";

    public string Directivity { get; init; } = "";

    public string LandingDistanceFt { get; init; } = "";

    public string ApproachClassDescription { get; init; } = "";

    public string DepartureClassDescription { get; init; } = "";

    /// <summary>Its rows for EPNL and PNLTM, which no model here uses.</summary>
    public IReadOnlyList<NpdRow> OtherMetrics { get; init; } = [];
}

/// <summary>One row of the NPD table, without its id.</summary>
internal sealed record NpdRow(string Metric, Operation Operation, double Power, double[] LevelsDb);

/// <summary>One aircraft of the ANP database. Any of its tables may be empty.</summary>
internal sealed record AnpAircraft(
    string Id,
    bool IsJet,
    int Engines,
    double MaxTakeoffWeightLb,
    double MaxLandingWeightLb,
    double StaticThrustLb,
    PowerUnit PowerUnit
)
{
    /// <summary>An arrival is flown at 90 % of the maximum landing weight.</summary>
    public double UsualLandingWeightLb => 0.9 * MaxLandingWeightLb;

    public AircraftFacts Facts { get; init; } = new();

    public Dictionary<Operation, NoiseData> Noise { get; init; } = [];

    /// <summary>The fixed-point profiles, with true airspeeds, and an arrival's distances from touchdown.</summary>
    public Dictionary<ProfileKey, List<AnpPoint>> FixedProfiles { get; init; } = [];

    public Dictionary<ProfileKey, List<DepartureStep>> Departures { get; init; } = [];

    public Dictionary<ProfileKey, List<ApproachStep>> Approaches { get; init; } = [];

    public Dictionary<(Operation Operation, string Flap), FlapSetting> Flaps { get; init; } = [];

    public Dictionary<ThrustRating, JetRating> JetRatings { get; init; } = [];

    public Dictionary<ThrustRating, PropellerRating> PropellerRatings { get; init; } = [];

    /// <summary>What a calibration does to the thrust of its profiles.</summary>
    public Dictionary<Operation, ThrustChange> ThrustChanges { get; init; } = [];

    /// <summary>The take-off weights by stage length.</summary>
    public Dictionary<string, double> WeightsLb { get; init; } = [];

    /// <summary>The profiles that cannot be flown even on a standard day, with what their data lacks.</summary>
    public Dictionary<ProfileKey, string> Gaps { get; init; } = [];

    /// <summary>
    /// The profiles that have a bad row, with its place and the cause. A flight that would fly one gets no level, since
    /// another profile would give it a different one.
    /// </summary>
    public Dictionary<ProfileKey, string> SetAside { get; init; } = [];

    public IEnumerable<ProfileKey> FlyableKeys(Operation operation) =>
        ProfileKeys(operation).Where(key => !Gaps.ContainsKey(key));

    public IEnumerable<ProfileKey> ProfileKeys(Operation operation) =>
        Departures
            .Keys.Concat(Approaches.Keys)
            .Concat(FixedProfiles.Keys)
            .Where(key => key.Operation == operation)
            .Distinct();

    public double PowerOf(double thrustLb) =>
        PowerUnit switch
        {
            PowerUnit.Pounds => thrustLb,
            PowerUnit.PercentOfStaticThrust when StaticThrustLb > 0 => 100 * thrustLb / StaticThrustLb,
            _ => throw new AnpException(
                $"the noise of {Id} is not tabulated by thrust, so it needs a fixed-point profile"
            ),
        };
}

/// <summary>Why the ANP data cannot give what was asked of it.</summary>
internal sealed class AnpException(string cause) : FlightException(cause);
