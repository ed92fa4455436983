using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;

namespace NoiseValidation.Models.Anp;

/// <summary>What is known of one flight's weight and thrust.</summary>
/// <param name="WeightLb">Instead of the stage length's, or of 90 % of the maximum landing weight.</param>
/// <param name="TakeOffThrustShare">Of the take-off rating, up to 1.</param>
internal sealed record AnpLoad(double? WeightLb, double TakeOffThrustShare = 1)
{
    public static AnpLoad Usual { get; } = new(WeightLb: null);
}

/// <summary>Lists and builds an ANP aircraft's profiles.</summary>
internal static class AnpProfiles
{
    public const string Default = "DEFAULT";

    /// <summary>
    /// A calibration's fixed points: the default profile with its change of thrust, for other software.
    /// </summary>
    public const string Calibrated = "CALIBRATED";

    /// <summary>A calibration's fixed points: the mean of a type's tracks.</summary>
    public const string Flown = "FLOWN";

    /// <summary>
    /// The share of the maximum take-off weight, for an aircraft whose stage lengths have no weights.
    /// </summary>
    private const double UsualWeightShare = 0.85;

    /// <summary>A headwind does not take a fixed point's ground speed under this.</summary>
    private const double SlowestInWindMps = 10;

    private const double ThresholdHeightM = 50 * Units.MetresPerFoot;

    /// <summary>A profile's own point this near that height is the one over the threshold.</summary>
    private const double SameHeightM = Units.MetresPerFoot;

    /// <summary>The names of the profiles that can be flown, with the default first.</summary>
    public static List<string> Names(AnpAircraft aircraft, Operation operation) =>
        [
            .. aircraft
                .FlyableKeys(operation)
                .Select(key => key.Name)
                .Distinct()
                .OrderBy(name => name != Default)
                .ThenBy(IsDerived),
        ];

    /// <summary>
    /// Whether a calibration made it. It then has the changed thrust already, and is flown only by name.
    /// </summary>
    public static bool IsDerived(string name) => name is Calibrated or Flown;

    public static List<string> Stages(AnpAircraft aircraft, Operation operation, string name)
    {
        string own = StepsName(aircraft, name);
        return [.. aircraft.FlyableKeys(operation).Where(key => key.Name == own).Select(key => key.Stage)];
    }

    /// <summary>The aircraft's first procedural departure, from which a noise abatement procedure is built.</summary>
    public static string? OwnStepsName(AnpAircraft aircraft) =>
        aircraft
            .Departures.Keys.Where(key => key.Name != GenericProcedures.Name && !aircraft.Gaps.ContainsKey(key))
            .Select(key => key.Name)
            .OrderBy(name => name != Default)
            .FirstOrDefault();

    public static string? WeightStandIn(AnpAircraft aircraft, Operation operation) =>
        operation == Operation.Departure && aircraft.WeightsLb.Count == 0 && aircraft.Departures.Count > 0
            ? $"{100 * UsualWeightShare} % of the maximum take-off weight stands in, "
                + $"since ANP has no weights for {aircraft.Id}"
            : null;

    /// <summary>Whether the profile is given as points, which no weight or temperature changes.</summary>
    public static bool IsFixed(AnpAircraft aircraft, ProfileKey key) =>
        aircraft.FixedProfiles.ContainsKey(key)
        && !aircraft.Departures.ContainsKey(key)
        && !aircraft.Approaches.ContainsKey(key);

    /// <summary>Tries each profile on the standard day, and notes why those fail that do.</summary>
    public static void FindGaps(AnpAircraft aircraft)
    {
        foreach (
            var key in Operations.AtRunway.SelectMany(aircraft.FlyableKeys).Except(aircraft.SetAside.Keys).ToList()
        )
        {
            try
            {
                Build(aircraft, key, FlightConditions.Reference);
            }
            catch (AnpException error)
            {
                aircraft.Gaps[key] = error.Message;
            }
        }
    }

    /// <exception cref="AnpException">The data is missing, or the aircraft cannot fly it.</exception>
    public static AnpProfile Build(AnpAircraft aircraft, ProfileKey key, FlightConditions day, AnpLoad? load = null)
    {
        var profile = AsGiven(aircraft, key, day, load);
        return aircraft.ThrustChanges.TryGetValue(key.Operation, out var change) && !IsDerived(key.Name)
            ? profile.With(change, AnpFlight.NoiseOf(aircraft, key.Operation).Sel)
            : profile;
    }

    private static AnpProfile AsGiven(AnpAircraft aircraft, ProfileKey key, FlightConditions day, AnpLoad? load)
    {
        var own = key with { Name = StepsName(aircraft, key.Name) };
        if (aircraft.SetAside.TryGetValue(own, out string? fault))
        {
            throw new AnpException($"the {own.Title} of {aircraft.Id} is set aside ({fault})");
        }

        var performance = new Performance(aircraft, day);
        var points = IsFixed(aircraft, key)
            ? [.. aircraft.FixedProfiles[key].Select(point => OverTheGround(point, day.FixedPointHeadwindMps))]
            : Array.ConvertAll(Fly(performance, key, load ?? AnpLoad.Usual), performance.OverTheGround);
        if (!AreInOrder(points))
        {
            throw new AnpException($"the points of profile {key.Name} of {aircraft.Id} are not in order of distance");
        }

        if (key.Operation != Operation.Arrival)
        {
            return new($"{key.Name} stage {key.Stage}", IsArrival: false, points);
        }

        double thresholdM = ThresholdDistanceM(points, IsFixed(aircraft, key));
        return new(
            key.Name,
            IsArrival: true,
            Array.ConvertAll(points, point => point with { DistanceM = point.DistanceM - thresholdM })
        );
    }

    /// <summary>
    /// A profile's procedural steps, as Appendix B flies them. An arrival's distances count from touchdown.
    /// </summary>
    public static PerformancePoint[] Fly(Performance performance, ProfileKey key, AnpLoad load)
    {
        var aircraft = performance.Aircraft;
        if (aircraft.Departures.TryGetValue(key with { Name = StepsName(aircraft, key.Name) }, out var ownSteps))
        {
            var steps = Nadp.Parse(key.Name)?.Steps(ownSteps) ?? ownSteps;
            double weightLb = load.WeightLb ?? TakeOffWeightLb(aircraft, key.Stage);
            return new DepartureBuilder(steps, weightLb, performance, load.TakeOffThrustShare).Build();
        }

        if (aircraft.Approaches.TryGetValue(key, out var approach))
        {
            return new ApproachBuilder(approach, load.WeightLb ?? aircraft.UsualLandingWeightLb, performance).Build();
        }

        throw new AnpException($"the ANP database has no {key.Title} for {aircraft.Id}");
    }

    /// <summary>
    /// Where an arrival last comes down through 50 ft, on the line of its last descent if it ends higher.
    /// </summary>
    private static double ThresholdDistanceM(AnpPoint[] points, bool isFixed)
    {
        int above = Math.Clamp(
            Array.FindLastIndex(points, point => point.HeightM >= ThresholdHeightM - SameHeightM),
            0,
            points.Length - 2
        );
        var (from, to) = (points[above], points[above + 1]);
        if (Math.Abs(from.HeightM - ThresholdHeightM) <= SameHeightM)
        {
            return from.DistanceM;
        }

        if (isFixed && to.HeightM <= 0 && from.HeightM > ThresholdHeightM)
        {
            // Fixed points that pass the threshold by: ECAC's reference cases take the lowest node of the segmentation.
            return Segmentation.HeightCuts([from, to], arrival: true)[^2].DistanceM;
        }

        double dropM = from.HeightM - to.HeightM;
        return dropM > 0
            ? Interpolation.Between(from.DistanceM, to.DistanceM, (from.HeightM - ThresholdHeightM) / dropM)
            : to.DistanceM;
    }

    public static double TakeOffWeightLb(AnpAircraft aircraft, string stage)
    {
        if (aircraft.WeightsLb.TryGetValue(stage, out double weightLb))
        {
            return weightLb;
        }

        return aircraft.WeightsLb.Count == 0 && aircraft.MaxTakeoffWeightLb > 0
            ? UsualWeightShare * aircraft.MaxTakeoffWeightLb
            : throw new AnpException($"the ANP database has no weight for stage length {stage} of {aircraft.Id}");
    }

    /// <summary>Turns a fixed point's true airspeed into its ground speed.</summary>
    private static AnpPoint OverTheGround(AnpPoint point, double headwindMps)
    {
        double slowestMps = Math.Min(point.SpeedMps, SlowestInWindMps);
        return point with { SpeedMps = Math.Max(slowestMps, point.SpeedMps - headwindMps) };
    }

    private static bool AreInOrder(AnpPoint[] points)
    {
        static bool Follows(AnpPoint before, AnpPoint after) =>
            after.DistanceM > before.DistanceM && double.IsFinite(after.SpeedMps + after.Power);

        return points.Length >= 2 && points.Zip(points.Skip(1), Follows).All(follows => follows);
    }

    /// <summary>The profile whose steps are flown for a name.</summary>
    private static string StepsName(AnpAircraft aircraft, string name) =>
        Nadp.Parse(name) is null ? name : OwnStepsName(aircraft) ?? name;
}
