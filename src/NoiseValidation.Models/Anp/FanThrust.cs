using NoiseValidation.Acoustics.Searches;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>
/// The thrust at a fan speed (Sousa 5.1). It is continuous and rises with N1. An aircraft's own coefficients are a
/// parabola fitted to high fan speeds, which turns round or passes through zero lower down. So it is used only where it
/// behaves as a fan does, and a fan law carries it on from there.
/// </summary>
/// <param name="ThrustLb">The corrected net thrust of one engine.</param>
/// <param name="IsGeneral">Whether the fan law had to stand in for the aircraft's own coefficients.</param>
internal readonly record struct FanThrust(double ThrustLb, bool IsGeneral)
{
    /// <summary>
    /// A fan's static thrust grows as the square of its speed, and somewhat faster as its air is compressed.
    /// </summary>
    private const double FanLawExponent = 2.7;

    // A fit holds where its d ln F / d ln N1 lies between these.
    private const double LeastExponent = 1;
    private const double MostExponent = 4;

    // A turbofan gives its rated thrust near 98 % N1, and loses about 1.1 % of it for each 10 kt.
    private const double RatedPct = 98;
    private const double LossPerKt = 0.0011;

    /// <summary>A lower share of the rated thrust is that of a fan at idle, which turns at about 23 %.</summary>
    private const double LeastShare = 0.02;

    /// <summary>The fan speeds at which a fit is likeliest to hold, in that order.</summary>
    private static readonly double[] UsualPct = [90, 100, 80, 110, 70];

    /// <exception cref="AnpException">The aircraft is not a jet.</exception>
    public static FanThrust At(Performance performance, double n1Pct, double casKt, double heightFt)
    {
        double ratedLb = RatedLb(performance.Aircraft, casKt);
        double correctedPct = n1Pct / Math.Sqrt(performance.TemperatureRatio(heightFt));
        if (Fit.Of(performance, casKt, heightFt) is { } fit && fit.NearestThatHolds(correctedPct) is { } anchorPct)
        {
            return new(
                fit.ThrustLb(anchorPct) * FanLaw(correctedPct / anchorPct),
                IsGeneral: anchorPct != correctedPct
            );
        }

        return new(ratedLb * FanLaw(correctedPct / RatedPct), IsGeneral: true);
    }

    /// <exception cref="AnpException">The aircraft is not a jet.</exception>
    public static FanThrust At(Performance performance, double n1Pct, AirData air) =>
        At(performance, n1Pct, performance.CalibratedAirspeedKt(air), air.HeightFt);

    /// <summary>The fan speed that gives a thrust, by the inverse of the same curve.</summary>
    /// <exception cref="AnpException">The aircraft is not a jet.</exception>
    public static double N1PctFor(Performance performance, double thrustLb, double casKt, double heightFt)
    {
        double anchorLb = RatedLb(performance.Aircraft, casKt);
        double anchorPct = RatedPct;
        double positiveLb = Math.Max(thrustLb, LeastShare * anchorLb);
        if (
            Fit.Of(performance, casKt, heightFt) is { } fit
            && fit.NearestThatHolds(fit.PctFor(positiveLb)) is { } holdingPct
        )
        {
            anchorPct = holdingPct;
            anchorLb = fit.ThrustLb(holdingPct);
        }

        double correctedPct = anchorPct * Math.Pow(positiveLb / anchorLb, 1 / FanLawExponent);
        return correctedPct * Math.Sqrt(performance.TemperatureRatio(heightFt));
    }

    /// <summary>By the general curve, the thrust at <see cref="RatedPct"/>.</summary>
    private static double RatedLb(AnpAircraft aircraft, double casKt) =>
        aircraft is { IsJet: true, StaticThrustLb: > 0 }
            ? aircraft.StaticThrustLb * (1 - LossPerKt * casKt)
            : throw new AnpException($"a fan speed gives no thrust for {aircraft.Id}, which is not a jet");

    private static double FanLaw(double speedRatio) => Math.Pow(speedRatio, FanLawExponent);

    /// <summary>Thrust as a parabola in the corrected fan speed, at one airspeed and height.</summary>
    private readonly record struct Fit(double Constant, double K3, double K4)
    {
        public static Fit? Of(Performance performance, double casKt, double heightFt) =>
            performance.Aircraft.JetRatings.GetValueOrDefault(ThrustRating.General) is { K3: { } k3 } general
                ? new(performance.Polynomial(general, casKt, heightFt), k3, general.K4 ?? 0)
                : null;

        public double ThrustLb(double pct) => Constant + K3 * pct + K4 * pct * pct;

        /// <summary>On the parabola's rising side; its vertex, for a thrust that it never has.</summary>
        public double PctFor(double thrustLb) =>
            K4 == 0
                ? (thrustLb - Constant) / K3
                : (Math.Sqrt(Math.Max(0, K3 * K3 + 4 * K4 * (thrustLb - Constant))) - K3) / (2 * K4);

        /// <summary>
        /// The fan speed itself if the fit holds all the way from a usual one to it, else the edge before it.
        /// </summary>
        public double? NearestThatHolds(double pct)
        {
            const int halvings = 20;
            int usual = Array.FindIndex(UsualPct, Holds);
            if (usual < 0)
            {
                return null;
            }

            double reached = UsualPct[usual];
            while (reached != pct)
            {
                double next = Math.Clamp(pct, reached - 1, reached + 1);
                if (!Holds(next))
                {
                    return Bisection.Edge(inside: reached, outside: next, halvings, Holds).Inside;
                }

                reached = next;
            }

            return reached;
        }

        private bool Holds(double pct)
        {
            double thrustLb = ThrustLb(pct);
            double exponent = pct * (K3 + 2 * K4 * pct) / thrustLb;
            return thrustLb > 0 && exponent is >= LeastExponent and <= MostExponent;
        }
    }
}
