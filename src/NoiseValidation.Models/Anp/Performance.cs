using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>A point of a profile as Appendix B gives it.</summary>
/// <param name="ThrustLb">The corrected net thrust of one engine.</param>
internal readonly record struct PerformancePoint(double DistanceFt, double HeightFt, double TasKt, double ThrustLb);

/// <summary>
/// An aircraft's thrust and speeds on a given day (Doc 29, Appendix B). Like its coefficients, it works in feet, knots
/// and pounds. Heights are above the runway.
/// </summary>
internal sealed class Performance(AnpAircraft aircraft, FlightConditions day)
{
    public const double GravityFtPerS2 = 32.174;
    public const double FtPerSPerKt = 1.68781;

    /// <summary>No step of a real procedure is this long.</summary>
    public const double LongestStepFt = 2e6;

    /// <summary>
    /// Thrust changes from one step's to the next's over this distance, or over half of a shorter step.
    /// </summary>
    public const double TransitionFt = 1000;

    /// <summary>Up to this temperature a flat-rated engine keeps its thrust.</summary>
    private const double BreakPointC = 30;

    /// <summary>
    /// By the general rule, the share of its thrust that an engine at its limit loses for each degree.
    /// </summary>
    private const double LossPerDegree = 0.006;

    /// <summary>One horsepower, in pounds times knots, as Doc 29 rounds it.</summary>
    private const double PoundKnotsPerHp = 326;

    /// <summary>
    /// Flight idle as a share of the static thrust, about as the aircraft that have that rating give it.
    /// </summary>
    private const double UsualIdleShare = 0.03;

    /// <summary>The wind does not take a ground speed under that of taxiing.</summary>
    private const double TaxiKt = 30;

    private readonly double fieldPressureAltitudeFt =
        StandardAtmosphere.PressureAltitudeM(day.Air.PressureHpa) / Units.MetresPerFoot;

    /// <summary>A climb asks for the same one at every step.</summary>
    private HotDayRating? lastAsked;

    public AnpAircraft Aircraft => aircraft;

    public double HeadwindKt => day.HeadwindMps / Units.MpsPerKnot;

    /// <summary>Delta. Doc 29 lets the pressure fall as in the standard atmosphere, whatever the temperature.</summary>
    public double PressureRatio(double heightFt) =>
        StandardAtmosphere.PressureRatio((fieldPressureAltitudeFt + heightFt) * Units.MetresPerFoot);

    /// <summary>Theta.</summary>
    public double TemperatureRatio(double heightFt) =>
        (day.Air with { TemperatureC = TemperatureC(heightFt) }).TemperatureRatio;

    public double TrueAirspeedKt(double casKt, double heightFt) => casKt * TrueOverCalibrated(heightFt);

    public double CalibratedAirspeedKt(double tasKt, double heightFt) => tasKt / TrueOverCalibrated(heightFt);

    public double CalibratedAirspeedKt(AirData air) =>
        air.CalibratedKt ?? CalibratedAirspeedKt(air.TrueKt, air.HeightFt);

    /// <summary>Older aircraft list a setting that both operations use under just one of them.</summary>
    public FlapSetting Flap(Operation operation, string flap) =>
        aircraft.Flaps.GetValueOrDefault((operation, flap))
        ?? aircraft.Flaps.FirstOrDefault(other => other.Key.Flap == flap).Value
        ?? throw new AnpException(
            $"the ANP database has no {operation.Word()} flap setting '{flap}' for {aircraft.Id}"
        );

    /// <summary>The corrected net thrust of one engine, Fn / delta.</summary>
    public double ThrustLb(ThrustRating rating, double casKt, double heightFt)
    {
        if (aircraft.JetRatings.TryGetValue(rating, out var jet))
        {
            return Math.Min(Polynomial(jet, casKt, heightFt), HotDayThrustLb(rating, jet, casKt, heightFt));
        }

        var propeller = aircraft.PropellerRatings.GetValueOrDefault(rating)
            ?? throw new AnpException($"the ANP database has no thrust rating '{rating.Name}' for {aircraft.Id}");
        double netLb = PoundKnotsPerHp * propeller.Efficiency * propeller.PowerHp / TrueAirspeedKt(casKt, heightFt);
        return netLb / PressureRatio(heightFt);
    }

    /// <summary>The least thrust in flight: the aircraft's own idle rating, or else a usual one.</summary>
    public double IdleThrustLb(double casKt, double heightFt) =>
        aircraft.JetRatings.ContainsKey(ThrustRating.IdleApproach)
            ? ThrustLb(ThrustRating.IdleApproach, casKt, heightFt)
            : UsualIdleShare * aircraft.StaticThrustLb;

    /// <summary>The thrust at an engine pressure ratio (Sousa 5.2). It never falls as the ratio rises.</summary>
    /// <returns>Null for an aircraft without those coefficients.</returns>
    public double? ThrustLbAtEpr(double epr, double casKt, double heightFt)
    {
        if (aircraft.JetRatings.GetValueOrDefault(ThrustRating.General) is not { K1: > 0 and { } k1 } general)
        {
            return null;
        }

        double k2 = general.K2 ?? 0;
        double rising = k2 < 0 ? Math.Min(epr, -k1 / (2 * k2)) : epr;
        double thrustLb = Polynomial(general, casKt, heightFt) + k1 * rising + k2 * rising * rising;
        return Math.Max(thrustLb, IdleThrustLb(casKt, heightFt));
    }

    /// <summary>E + F Vc + Ga h + Gb h² + H T, with h the pressure altitude.</summary>
    public double Polynomial(JetRating rating, double casKt, double heightFt)
    {
        double altitudeFt = fieldPressureAltitudeFt + heightFt;
        return rating.E
            + rating.F * casKt
            + rating.Ga * altitudeFt
            + rating.Gb * altitudeFt * altitudeFt
            + rating.H * TemperatureC(heightFt);
    }

    /// <summary>
    /// In metres, with the speed over the ground and the power that the noise tables are entered with.
    /// </summary>
    public AnpPoint OverTheGround(PerformancePoint point)
    {
        double groundKt = Math.Max(Math.Min(point.TasKt, TaxiKt), point.TasKt - HeadwindKt);
        return new(
            point.DistanceFt * Units.MetresPerFoot,
            point.HeightFt * Units.MetresPerFoot,
            Math.Max(AnpPoint.AtRestMps, groundKt * Units.MpsPerKnot),
            aircraft.PowerOf(point.ThrustLb)
        );
    }

    private double TemperatureC(double heightFt) =>
        day.Air.TemperatureC - StandardAtmosphere.LapseRateKPerM * heightFt * Units.MetresPerFoot;

    private double TrueOverCalibrated(double heightFt) =>
        Math.Sqrt(TemperatureRatio(heightFt) / PressureRatio(heightFt));

    /// <summary>
    /// The thrust at the engine's temperature limit: by its own coefficients, or else by the general rule.
    /// </summary>
    private double HotDayThrustLb(ThrustRating rating, JetRating jet, double casKt, double heightFt)
    {
        if (HotDayLimit(rating) is { } limit)
        {
            return Polynomial(limit, casKt, heightFt);
        }

        if (rating == ThrustRating.IdleApproach)
        {
            return double.PositiveInfinity;
        }

        double atBreakPointLb = jet.E + jet.H * BreakPointC;
        double share = (1 - LossPerDegree * TemperatureC(heightFt)) / (1 - LossPerDegree * BreakPointC);
        return jet.F * casKt + atBreakPointLb * share;
    }

    private JetRating? HotDayLimit(ThrustRating rating)
    {
        if (lastAsked is { } last && last.Rating == rating)
        {
            return last.Limit;
        }

        var limit = aircraft.JetRatings.GetValueOrDefault(rating.Abbreviated().OnHotDay())
            ?? aircraft.JetRatings.GetValueOrDefault(rating.OnHotDay());
        lastAsked = new(rating, limit);
        return limit;
    }

    /// <param name="Limit">The coefficients at the engine's temperature limit, if the database has them.</param>
    private sealed record HotDayRating(ThrustRating Rating, JetRating? Limit);
}
