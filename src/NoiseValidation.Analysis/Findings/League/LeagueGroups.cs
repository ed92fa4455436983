using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Findings.League;

internal enum Likeness
{
    [Word("not enough data")]
    Open,

    [Word("measure alike")]
    Alike,

    [Word("measure apart")]
    Apart,
}

/// <summary>Types that a method's tables take for one aircraft, and how far apart the monitors find them.</summary>
/// <param name="Members">Those with enough flights, the loudest first.</param>
/// <param name="Louder">Of the pair that is most surely apart.</param>
/// <param name="SpreadDb">That pair's difference in SEL, less what the tables allow for it.</param>
[SummaryTable("league_groups")]
internal sealed record LeagueGroup(
    Method Method,
    Operation Operation,
    string ModelClass,
    IReadOnlyList<string> Members,
    Likeness Finding,
    string Louder,
    string Quieter,
    double SpreadDb,
    double? CiLowDb,
    double? CiHighDb
);

/// <summary>
/// Two members measure apart if they surely differ by more than the tolerance, with the risk shared among all pairs.
/// They measure alike if none can differ by twice that, so that one table could hold them all within it.
/// </summary>
internal sealed class LeagueGroups : Finding<LeagueGroup>
{
    private const double Risk = 0.05;

    protected override IEnumerable<LeagueGroup> Conclude(Conclusions known)
    {
        var members =
            from row in known.Rows<LeagueRow>()
            where row is { By: LeagueBy.Type, Finding: not Standing.Open }
            from own in known.Scope.GroupsOf(row.Name, row.Operation)
            group new Member(row.Name, LeftDb: row.SelDb - own.AdjustmentDb ?? 0) by new GroupKey(
                own.Method,
                row.Operation,
                own.Class
            );
        var groups = members.Where(each => each.Count() > 1).ToList();
        double risk = Risk / 2 / Math.Max(1, groups.Sum(each => each.Count() * (each.Count() - 1) / 2));
        var leagues = known
            .Rows<TypeLeague>()
            .Where(league => league.Metric == Metric.Sel)
            .ToDictionary(league => league.Operation);
        return groups
            .Select(each => Judge(each, leagues[each.Key.Operation], risk, known.Scope.Settings.ToleranceDb))
            .OrderByDescending(row => row.Finding)
            .ThenByDescending(row => row.CiLowDb);
    }

    private static LeagueGroup Judge(
        IGrouping<GroupKey, Member> group,
        TypeLeague league,
        double risk,
        double toleranceDb
    )
    {
        var members = group.OrderByDescending(member => member.LeftDb).ToList();
        var pairs = members
            .SelectMany(
                (louder, i) =>
                    members
                        .Skip(i + 1)
                        .Select(quieter =>
                        {
                            var difference = league.Difference(louder.Type, quieter.Type) with
                            {
                                Value = louder.LeftDb - quieter.LeftDb,
                            };
                            return (
                                Louder: louder.Type,
                                Quieter: quieter.Type,
                                Difference: difference,
                                Bounds: difference.Bounds(risk)
                            );
                        })
            )
            .ToList();
        var surest = pairs.MaxBy(pair => pair.Bounds?.Low);
        var interval = surest.Difference.Bounds(ToleranceTest.IntervalRisk);
        var alikeOrOpen = pairs.TrueForAll(pair => pair.Bounds?.High < 2 * toleranceDb)
            ? Likeness.Alike
            : Likeness.Open;
        return new(
            group.Key.Method,
            group.Key.Operation,
            group.Key.Class,
            members.ConvertAll(member => member.Type),
            surest.Bounds?.Low > toleranceDb ? Likeness.Apart : alikeOrOpen,
            surest.Louder,
            surest.Quieter,
            surest.Difference.Value,
            interval?.Low,
            interval?.High
        );
    }

    private sealed record GroupKey(Method Method, Operation Operation, string Class);

    /// <param name="LeftDb">Its level, less what the tables add for it.</param>
    private sealed record Member(string Type, double LeftDb);
}
