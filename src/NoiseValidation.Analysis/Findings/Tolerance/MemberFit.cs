using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A type within one of a model's classes.</summary>
/// <param name="Index">In the fit.</param>
/// <param name="KnownAirframes">How many different addresses or registrations its flights have.</param>
/// <param name="AnonymousFlights">Those that have neither. Each is taken to be an airframe of its own.</param>
internal sealed record Member(
    string Class,
    string Type,
    int Index,
    int Events,
    int Flights,
    int KnownAirframes,
    int AnonymousFlights
)
{
    public int Airframes => KnownAirframes + AnonymousFlights;
}

/// <summary>One model's errors for one operation and metric, fitted by type and station.</summary>
/// <param name="Members">In the order of the fit.</param>
/// <param name="Stations">Likewise.</param>
internal sealed record MemberFit(
    ModelId Model,
    Operation Operation,
    Metric Metric,
    IReadOnlyList<Member> Members,
    IReadOnlyList<string> Stations,
    ErrorModel Errors,
    DayTable Days
)
{
    /// <summary>The members, class by class.</summary>
    public IEnumerable<List<Member>> Classes =>
        Members.GroupBy(member => member.Class).Select(members => members.ToList());

    /// <summary>What the days add to the variance of the mean of all events.</summary>
    public double DayVariance => Errors.MeanOf([.. Enumerable.Range(0, Errors.Fit.Cells.Count)]).DayVariance;

    /// <summary>What it adds to the variance of a type's mean that the same airframes fly again and again.</summary>
    public double AirframeVarianceOf(string type) =>
        Members.Where(member => member.Type == type).Max(member => Errors.AirframeVarianceOf(member.Index));

    /// <summary>The mean of a contrast that each of some members has, weighted by their events.</summary>
    public static Vector<double> MeanOver(IReadOnlyList<Member> members, Func<int, Vector<double>> contrastOf)
    {
        double events = members.Sum(member => member.Events);
        return members
            .Select(member => contrastOf(member.Index) * (member.Events / events))
            .Aggregate((sum, next) => sum + next);
    }
}

internal static class FitsByMetric
{
    public static List<MemberFit> Fits(this Conclusions known, Metric metric) =>
        known.Rows<MemberFit>().FindAll(fit => fit.Metric == metric);
}
