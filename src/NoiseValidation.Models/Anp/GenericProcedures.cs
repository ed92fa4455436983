namespace NoiseValidation.Models.Anp;

/// <summary>
/// Gives a jet a plain departure or approach where the database has none that can be flown, from its own thrust,
/// weights and flap coefficients. Where it lacks those too, an airliner's usual ones are used.
/// </summary>
internal static class GenericProcedures
{
    public const string Name = "GENERIC";

    private const string CleanFlap = "GENERIC CLEAN";

    // An airliner's usual speeds, and its drag over lift.
    private const double LiftOffKt = 165;
    private const double ApproachKt = 135;
    public const double TakeOffDragOverLift = 0.075;
    public const double LandingDragOverLift = 0.12;

    /// <summary>The drag with the flaps in, as a share of that at take-off.</summary>
    public const double CleanDragShare = 0.8;

    /// <summary>Whether a profile, flap setting or rating is one of these.</summary>
    public static bool Owns(string name) => name.StartsWith(Name, StringComparison.OrdinalIgnoreCase);

    public static void Complete(AnpAircraft aircraft)
    {
        AnpProfiles.FindGaps(aircraft);
        if (
            !aircraft.IsJet
            || aircraft.StaticThrustLb <= 0
            || aircraft.MaxTakeoffWeightLb <= 0
            || aircraft.MaxLandingWeightLb <= 0
        )
        {
            return;
        }

        if (!CanFly(aircraft, Operation.Departure))
        {
            AddDeparture(aircraft);
        }

        if (!CanFly(aircraft, Operation.Arrival))
        {
            AddApproach(aircraft);
        }
    }

    /// <summary>A calibration's mean flown profile is flown only when it is asked for.</summary>
    private static bool CanFly(AnpAircraft aircraft, Operation operation) =>
        aircraft.FlyableKeys(operation).Any(key => !AnpProfiles.IsDerived(key.Name));

    /// <summary>Full thrust to 1,000 ft, climb thrust to 3,000 ft, and then on to 250 kt.</summary>
    private static void AddDeparture(AnpAircraft aircraft)
    {
        // Climb thrust is 80 % of the static thrust. Both fall by about 1 % for each 10 kt.
        double thrust = aircraft.StaticThrustLb;
        var full = OwnOr(aircraft, ThrustRating.MaxTakeoff, new(E: thrust, F: -0.0011 * thrust));
        var climb = OwnOr(
            aircraft,
            ThrustRating.MaxClimb,
            new(E: 0.8 * thrust, F: -0.0008 * thrust, Ga: 1e-5 * thrust)
        );

        var takeOff = TakeOffFlap(aircraft);
        aircraft.Flaps[(Operation.Departure, Name)] = takeOff;
        aircraft.Flaps[(Operation.Departure, CleanFlap)] = new(
            B: null,
            C: null,
            D: null,
            R: CleanDragShare * takeOff.R
        );
        foreach (string stage in aircraft.WeightsLb.Keys.DefaultIfEmpty("1"))
        {
            aircraft.Departures[new(Operation.Departure, Name, stage)] =
            [
                new(DepartureStepType.TakeOff, full, Name),
                new(DepartureStepType.Climb, full, Name, EndHeightFt: 1000),
                new(DepartureStepType.Climb, climb, Name, EndHeightFt: 3000),
                new(DepartureStepType.Accelerate, climb, CleanFlap, EndCasKt: 250, AccelerationPct: 55),
                new(DepartureStepType.Climb, climb, CleanFlap, EndHeightFt: 10_000),
            ];
        }
    }

    /// <summary>
    /// A usual rating has a name of its own, so that it never fills a gap in the aircraft's own profiles unseen.
    /// </summary>
    private static ThrustRating OwnOr(AnpAircraft aircraft, ThrustRating own, JetRating usual)
    {
        if (aircraft.JetRatings.ContainsKey(own))
        {
            return own;
        }

        var generic = ThrustRating.Parse($"{Name} {own.Name}");
        aircraft.JetRatings[generic] = usual;
        return generic;
    }

    /// <summary>The aircraft's own take-off setting with the least drag, or else a usual one.</summary>
    private static FlapSetting TakeOffFlap(AnpAircraft aircraft)
    {
        var own = aircraft.Flaps.Values.Where(flap => flap is { B: not null, C: not null }).MinBy(flap => flap.R);
        if (own is not null)
        {
            return own;
        }

        // The roll's B follows from V² = 2 a s, with a tenth of the thrust lost to drag and friction.
        double c = LiftOffKt / Math.Sqrt(aircraft.MaxTakeoffWeightLb);
        double b = Math.Pow(c * Performance.FtPerSPerKt, 2) / (2 * Performance.GravityFtPerS2 * 0.9);
        return new(B: b, C: c, D: null, R: TakeOffDragOverLift);
    }

    /// <summary>
    /// A steady 3 degree glide with landing flaps, and a roll with reverse thrust down to taxiing speed.
    /// </summary>
    private static void AddApproach(AnpAircraft aircraft)
    {
        double rootOfWeight = Math.Sqrt(aircraft.UsualLandingWeightLb);
        var own = aircraft
            .Flaps.Where(flap => flap.Key.Operation == Operation.Arrival && flap.Value.D is not null)
            .Select(flap => flap.Value)
            .MaxBy(flap => flap.R);
        var landing = own ?? new(B: null, C: null, D: ApproachKt / rootOfWeight, R: LandingDragOverLift);
        double? glideKt = landing.D * rootOfWeight;
        double? rollKt = 0.97 * landing.D * rootOfWeight;
        aircraft.Flaps[(Operation.Arrival, Name)] = landing;
        aircraft.Approaches[new(Operation.Arrival, Name, Stage: "1")] =
        [
            new(ApproachStepType.Descend, Name, StartHeightFt: 3000, StartCasKt: glideKt, DescentDeg: 3),
            new(ApproachStepType.Land, Name, TouchdownRollFt: 300),
            new(ApproachStepType.Decelerate, Flap: "", StartCasKt: rollKt, DistanceFt: 3000, StartThrustPct: 40),
            new(ApproachStepType.Decelerate, Flap: "", StartCasKt: 30, DistanceFt: 0, StartThrustPct: 10),
        ];
    }
}
