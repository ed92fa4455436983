using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A type within one of a model's classes.</summary>
/// <param name="Index">In the fit; null if no station hears enough of its passes.</param>
/// <param name="Used">The events in the fit.</param>
/// <param name="UnusedStations">The stations that miss too many of its passes to be used.</param>
internal sealed record Member(
    string Class,
    string Type,
    int? Index,
    int Used,
    int Flights,
    IReadOnlyList<string> UnusedStations
);

/// <summary>One model's errors for one operation, fitted by type and station.</summary>
/// <param name="Stations">In the order of the fit.</param>
/// <param name="Errors">Null if no event can be used.</param>
/// <param name="Days">How many have events.</param>
internal sealed record MemberFit(
    ModelId Model,
    Operation Operation,
    IReadOnlyList<Member> Members,
    IReadOnlyList<string> Stations,
    ErrorModel? Errors,
    int Days
)
{
    /// <summary>
    /// The same with no station left out, if any was. Those left out are the ones that read low, so a verdict must hold
    /// with them too.
    /// </summary>
    public MemberFit? AtAllStations { get; init; }

    /// <summary>The fit to all counted events. In it each member's index is its place in the list.</summary>
    public MemberFit Whole => AtAllStations ?? this;

    /// <summary>The members, class by class.</summary>
    public IEnumerable<List<Member>> Classes =>
        Members.GroupBy(member => member.Class).Select(members => members.ToList());
}
