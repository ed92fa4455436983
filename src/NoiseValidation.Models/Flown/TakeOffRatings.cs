using NoiseValidation.Models.Anp;

namespace NoiseValidation.Models.Flown;

/// <summary>
/// The two ratings of an aircraft's own departure: the one that it starts with, and the one that it ends with.
/// </summary>
internal sealed record TakeOffRatings(Performance Performance, ThrustRating TakeOff, ThrustRating Climb)
{
    public const string Lack = "ANP has no thrust ratings for its aircraft";

    /// <summary>A propeller's thrust formula has no value at rest, and is held under this speed.</summary>
    private const double SlowestPropellerKt = 80;

    /// <returns>Null for an aircraft that has only fixed points.</returns>
    public static TakeOffRatings? Of(Performance performance)
    {
        var aircraft = performance.Aircraft;
        bool IsRated(ThrustRating rating) =>
            aircraft.JetRatings.ContainsKey(rating) || aircraft.PropellerRatings.ContainsKey(rating);
        var steps = aircraft
            .Departures.OrderBy(each => each.Key.Name != AnpProfiles.Default)
            .Select(each => each.Value)
            .FirstOrDefault(own => own.Count > 0 && IsRated(own[0].Rating) && IsRated(own[^1].Rating));
        var takeOff = steps?[0].Rating ?? ThrustRating.MaxTakeoff;
        var climb = steps?[^1].Rating ?? ThrustRating.MaxClimb;
        return IsRated(takeOff) && IsRated(climb) ? new(performance, takeOff, climb) : null;
    }

    public double TakeOffLb(double casKt, double heightFt) => RatedLb(TakeOff, casKt, heightFt);

    public double ClimbLb(double casKt, double heightFt) => RatedLb(Climb, casKt, heightFt);

    private double RatedLb(ThrustRating rating, double casKt, double heightFt)
    {
        bool isPropeller = !Performance.Aircraft.JetRatings.ContainsKey(rating);
        return Performance.ThrustLb(rating, isPropeller ? Math.Max(casKt, SlowestPropellerKt) : casKt, heightFt);
    }
}
