using NoiseValidation.Models.Anp;

namespace NoiseValidation.Models.Estimated;

/// <summary>Drag over lift, Appendix B's R, with the standard deviation of what the flaps may be doing.</summary>
internal readonly record struct Drag(double R, double Sd);

/// <summary>
/// Tells the flaps from the airspeed, as the crew sets them. They are fully out at the speed that is flown near the
/// runway, and in at some 60 kt more.
/// </summary>
/// <param name="RunwayKt">The airspeed flown near the runway; null where the track does not show it.</param>
/// <param name="Out">The setting for take-off or for landing.</param>
internal sealed record Flaps(
    bool IsArrival,
    double? RunwayKt,
    double UsualKt,
    FlapSetting Out,
    double CleanR,
    bool AreUsual
)
{
    // The speed near the runway is taken between these heights. Under the second, an arrival is ready to land.
    private const double LowestM = 30;
    private const double HighestM = 300;

    /// <summary>What R is out by while the setting is known, as a share of itself.</summary>
    private const double SettledSd = 0.05;

    // How much of the flaps' drag is left at so many knots over the speed near the runway. The gear and the landing
    // flaps come out last, and make most of an arrival's.
    private static readonly double[] FasterKt = [10, 30, 60];
    private static readonly double[] LeftOnArrival = [1, 0.3, 0];
    private static readonly double[] LeftOnDeparture = [1, 0.6, 0];

    public static Flaps Of(AnpAircraft aircraft, bool isArrival, List<Leg> legs, double weightLb)
    {
        var own = isArrival ? ForLanding(aircraft) : ForTakeOff(aircraft);
        double usualR = isArrival ? GenericProcedures.LandingDragOverLift : GenericProcedures.TakeOffDragOverLift;
        var setting = own ?? new(B: null, C: null, D: null, usualR);
        double usualCleanR = GenericProcedures.CleanDragShare * GenericProcedures.TakeOffDragOverLift;
        double cleanR = aircraft
            .Flaps.Values.Select(flap => flap.R)
            .Where(r => r > 0 && r < setting.R)
            .DefaultIfEmpty(Math.Min(usualCleanR, setting.R))
            .Min();

        var near = legs.FindAll(leg => leg is { IsSeen: true, HeightM: >= LowestM and <= HighestM });
        double? runwayKt = near.Count > 0 ? Interpolation.Median(near.Select(leg => leg.CasKt)) : null;
        double slowestKt = legs.Where(leg => leg.HeightM >= LowestM).Select(leg => leg.CasKt).DefaultIfEmpty().Min();
        double usualKt = (isArrival ? setting.D : setting.C) * Math.Sqrt(weightLb) ?? slowestKt;
        return new(isArrival, runwayKt, usualKt, setting, cleanR, AreUsual: own is null);
    }

    public Drag At(Leg leg)
    {
        if (leg.HeightM <= HighestM && IsArrival)
        {
            return new(Out.R, SettledSd * Out.R);
        }

        double fasterKt = leg.CasKt - (RunwayKt ?? UsualKt);
        double left = Interpolation.Clamped(FasterKt, IsArrival ? LeftOnArrival : LeftOnDeparture, fasterKt);
        double r = Interpolation.Between(CleanR, Out.R, left);

        // A setting that may be anywhere between in and out scatters as an even spread does. At a speed that needs no
        // flaps, only their first stage can be out.
        double unsettled = (Out.R - CleanR) / Math.Sqrt(12) * (left > 0 ? 1 : LeftOnArrival[1]);
        return new(r, double.Hypot(SettledSd * r, unsettled));
    }

    private static FlapSetting? ForLanding(AnpAircraft aircraft)
    {
        var flown = aircraft
            .Approaches.Values.SelectMany(steps => steps)
            .FirstOrDefault(step => step.Type.Kind == ApproachStepKind.Land);
        return aircraft.Flaps.GetValueOrDefault((Operation.Arrival, flown?.Flap ?? ""))
            ?? aircraft.Flaps.Values.Where(flap => flap.D > 0).MaxBy(flap => flap.R);
    }

    private static FlapSetting? ForTakeOff(AnpAircraft aircraft)
    {
        var flown = aircraft.Departures.Values.SelectMany(steps => steps).FirstOrDefault();
        return aircraft.Flaps.GetValueOrDefault((Operation.Departure, flown?.Flap ?? ""))
            ?? aircraft.Flaps.Values.Where(flap => flap.C > 0).MinBy(flap => flap.R);
    }
}
