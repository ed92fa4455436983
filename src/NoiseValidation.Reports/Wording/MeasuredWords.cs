using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Analysis.Findings.LongTerm;

namespace NoiseValidation.Reports.Wording;

/// <summary>What the monitors measured, in plain sentences that need no model.</summary>
internal static class MeasuredWords
{
    /// <summary>A type is common enough for a headline with this share of its operation's events.</summary>
    private const double CommonShare = 0.01;

    private const int MostNamed = 3;

    /// <summary>At most four.</summary>
    public static IEnumerable<string> Headlines(Conclusions found) =>
        new[]
        {
            OfLevels(found),
            OfTypes(found),
            OfRises(found) ?? OfGroups(found),
            MonitorWords.OfUptime(found),
        }.OfType<string>();

    /// <summary>The whole period's, the loudest first.</summary>
    public static List<MonitorLevel> Whole(Conclusions found) =>
        [
            .. found
                .Rows<MonitorLevel>()
                .Where(row => row.Period == Pooled.All)
                .OrderByDescending(row => row.MeasuredLdenDb),
        ];

    public static string OfLevels(Conclusions found)
    {
        static string At(MonitorLevel row) =>
            $"{Show.Plain(row.MeasuredLdenDb)} dB (± {Show.Plain(row.CiHighDb - row.MeasuredLdenDb)}) at {row.Station}";

        const string subject = "The long-term noise level (Lden) of all events";
        return Whole(found).FindAll(row => row.MeasuredLdenDb is not null) switch
        {
            [] => "No monitor has a long-term noise level (Lden), and the table of levels says why.",
            [var only] => $"{subject} is {At(only)}.",
            [var loudest, .., var quietest] => $"{subject} runs from {At(quietest)} to {At(loudest)}.",
        };
    }

    /// <summary>Null where no two types can be compared.</summary>
    public static string? OfTypes(Conclusions found)
    {
        static string Level(LeagueRow row) => $"{row.Name} ({Show.Signed(row.SelDb)} dB)";

        var ranges = ExtremeTypes(found)
            .Select(ends => $"from {Level(ends.Quietest)} to {Level(ends.Loudest)} on {ends.Loudest.Operation.Word()}")
            .ToList();
        return ranges.Count > 0
            ? $"Against the fleet, at the same monitor in the same hour, the common types run {Show.List(ranges)}."
            : null;
    }

    /// <summary>Null where no airframe has become louder.</summary>
    public static string? OfRises(Conclusions found)
    {
        var risen = found
            .Rows<LeagueRow>()
            .Where(row => row.Rise is not null)
            .OrderByDescending(row => row.RiseDb)
            .ToList();
        var named = risen.Select(row =>
            $"{row.Name} by {Show.Plain(row.RiseDb)} dB on {row.Operation.Word()} since {row.RiseSince}"
        );
        return risen.Count > 0 ? $"Airframes have become louder: {Show.List(named, MostNamed)}." : null;
    }

    /// <summary>Null where no class has two measured members.</summary>
    public static string? OfGroups(Conclusions found)
    {
        var groups = found.Rows<LeagueGroup>();
        var apart = GroupsApart(found);
        if (apart is not [var widest, ..])
        {
            return groups.Count > 0 ? "No types that a noise model takes for one aircraft surely measure apart." : null;
        }

        int others = apart.DistinctBy(row => (row.Method, row.ModelClass)).Count() - 1;
        string more = others > 0 ? $", and members of {Show.Count(others, "other class")} measure apart too" : "";
        return $"{NameOf(widest.Method)} takes the {widest.Louder} and the {widest.Quieter} for one aircraft ({widest.ModelClass}), "
            + $"but on {widest.Operation.Word()} they lie {Show.Plain(widest.SpreadDb)} dB apart{more}.";
    }

    /// <summary>The types that <see cref="OfTypes"/> and <see cref="OfGroups"/> name.</summary>
    public static HashSet<string> NamedTypes(Conclusions found) =>
        [
            .. ExtremeTypes(found).SelectMany(ends => new[] { ends.Quietest.Name, ends.Loudest.Name }),
            .. GroupsApart(found).Take(1).SelectMany(group => new[] { group.Louder, group.Quieter }),
        ];

    public static string NameOf(Method method) => method == Method.Nrm ? "The Dutch model" : "Doc 29's aircraft data";

    /// <summary>For each operation that has two, the quietest and the loudest of its common types.</summary>
    private static IEnumerable<(LeagueRow Quietest, LeagueRow Loudest)> ExtremeTypes(Conclusions found)
    {
        var byOperation = found.Rows<LeagueRow>().Where(row => row.By == LeagueBy.Type).GroupBy(row => row.Operation);
        foreach (var types in byOperation)
        {
            double leastEvents = CommonShare * types.Sum(row => row.N);
            var common = types.Where(row => row.Finding != Standing.Open && row.N >= leastEvents).ToList();
            if (common is [var loudest, .., var quietest])
            {
                yield return (quietest, loudest);
            }
        }
    }

    /// <summary>The groups whose members surely measure apart, the surest first.</summary>
    private static List<LeagueGroup> GroupsApart(Conclusions found) =>
        found.Rows<LeagueGroup>().FindAll(row => row.Finding == Likeness.Apart);
}
