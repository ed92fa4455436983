namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A verdict on the SEL for each member of each class, and then one for the class.</summary>
internal sealed class Verdicts : Finding<Verdict>
{
    public const int FewestFlights = 5;

    /// <summary>One airframe is no type, and two cannot show which of them is the odd one.</summary>
    public const int FewestAirframes = 3;

    /// <summary>
    /// The risk of any false verdict of one kind on a model. It is shared out over them all by their flights, which do
    /// not depend on the errors (a weighted Bonferroni rule).
    /// </summary>
    public const double Risk = 0.05;

    /// <summary>Those that cannot run no risk of a false verdict.</summary>
    /// <param name="members">One, or all of a class.</param>
    public static bool CanBeJudged(IReadOnlyList<Member> members) =>
        members.Sum(member => member.Flights) >= FewestFlights
        && members.Sum(member => member.Airframes) >= FewestAirframes;

    public static IEnumerable<Verdict> On(Metric metric, Conclusions known)
    {
        foreach (var model in known.Fits(metric).GroupBy(fit => fit.Model))
        {
            var test = new ToleranceTest(known.Scope, metric, Risk / Math.Max(1, JudgedFlights(model)));
            foreach (var (fit, members) in model.SelectMany(fit => fit.Classes, (fit, members) => (fit, members)))
            {
                var ofMembers = members.ConvertAll(member => test.Judge(fit, [member], member.Type));
                var ofClass = ofMembers is [var only]
                    ? only with
                    {
                        Type = Pooled.All,
                    }
                    : test.Judge(fit, members, Pooled.All);
                foreach (var verdict in ofMembers.Append(ofClass))
                {
                    yield return verdict;
                }
            }
        }
    }

    protected override IEnumerable<Verdict> Conclude(Conclusions known)
    {
        var classFits = known.Rows<ClassFit>().ToDictionary(fit => (fit.Model, fit.Operation, fit.ModelClass));
        return On(Metric.Sel, known)
            .Select(verdict =>
                verdict with
                {
                    GroupNo = classFits
                        .GetValueOrDefault((verdict.Model, verdict.Operation, verdict.ModelClass))
                        ?.GroupNoOf(verdict.Type),
                }
            );
    }

    /// <summary>The verdict on a class of one member is that member's, and runs no risk of its own.</summary>
    private static int JudgedFlights(IEnumerable<MemberFit> fits)
    {
        static int FlightsIfJudged(List<Member> members) =>
            CanBeJudged(members) ? members.Sum(member => member.Flights) : 0;
        return fits.SelectMany(fit => fit.Classes)
            .Sum(members =>
                members.Sum(member => FlightsIfJudged([member])) + (members.Count > 1 ? FlightsIfJudged(members) : 0)
            );
    }
}

internal sealed class LamaxVerdicts : Finding<LamaxVerdict>
{
    protected override IEnumerable<LamaxVerdict> Conclude(Conclusions known) =>
        Verdicts.On(Metric.Lamax, known).Select(verdict => new LamaxVerdict(verdict));
}
