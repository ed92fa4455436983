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

    /// <summary>A monitor that worked for less of the time is named.</summary>
    private const double LeastUptimePct = 90;

    /// <summary>At most four.</summary>
    public static IEnumerable<string> Headlines(Conclusions found) =>
        new[] { OfLevels(found), OfTypes(found), OfRises(found) ?? OfGroups(found), OfUptime(found) }.OfType<string>();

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

        List<string> ranges = [];
        foreach (
            var types in found.Rows<LeagueRow>().Where(row => row.By == LeagueBy.Type).GroupBy(row => row.Operation)
        )
        {
            double leastEvents = CommonShare * types.Sum(row => row.N);
            if (
                types.Where(row => row.Finding != Standing.Open && row.N >= leastEvents).ToList()
                is [var loudest, .., var quietest]
            )
            {
                ranges.Add($"from {Level(quietest)} to {Level(loudest)} on {types.Key.Word()}");
            }
        }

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
        var apart = groups.FindAll(row => row.Finding == Likeness.Apart);
        if (apart is not [var widest, ..])
        {
            return groups.Count > 0 ? "No types that a noise model takes for one aircraft surely measure apart." : null;
        }

        int others = apart.DistinctBy(row => (row.Method, row.ModelClass)).Count() - 1;
        string more = others > 0 ? $", and members of {Show.Count(others, "other class")} measure apart too" : "";
        return $"{NameOf(widest.Method)} takes the {widest.Louder} and the {widest.Quieter} for one aircraft ({widest.ModelClass}), "
            + $"but on {widest.Operation.Word()} they lie {Show.Plain(widest.SpreadDb)} dB apart{more}.";
    }

    public static string NameOf(Method method) => method == Method.Nrm ? "The Dutch model" : "Doc 29's aircraft data";

    private static string? OfUptime(Conclusions found)
    {
        var down = Whole(found)
            .Where(row => row.UptimePct < LeastUptimePct || row.Events == 0)
            .OrderBy(row => row.UptimePct)
            .ToList();
        var named = down.Select(row =>
            row.Events == 0 ? $"{row.Station} (no event)" : $"{row.Station} (up {Show.Percent(row.UptimePct / 100)})"
        );
        return down.Count > 0 ? $"Not every monitor worked throughout: {Show.List(named, MostNamed)}." : null;
    }
}
