namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A verdict for each member of each class, and then one for the class.</summary>
internal sealed class Verdicts : Finding<Verdict>
{
    public const int FewestFlights = 5;

    /// <summary>The risk of any false verdict on a model. It is shared out over them all (Bonferroni).</summary>
    public const double Risk = 0.05;

    /// <summary>One that cannot runs no risk of a false verdict.</summary>
    public static bool CanBeJudged(Member member) => member.Flights >= FewestFlights;

    protected override IEnumerable<Verdict> Conclude(Conclusions known)
    {
        var classFits = known.Rows<ClassFit>().ToDictionary(fit => (fit.Model, fit.Operation, fit.ModelClass));
        foreach (var model in known.Rows<MemberFit>().GroupBy(fit => fit.Model))
        {
            // The verdict on a class of one member is that member's, and runs no risk of its own.
            int tests = model
                .SelectMany(fit => fit.Classes)
                .Sum(members =>
                    members.Count(CanBeJudged)
                    + (members.Count > 1 && members.Sum(member => member.Flights) >= FewestFlights ? 1 : 0)
                );
            var test = new ToleranceTest(known.Scope.Settings, Risk / Math.Max(1, tests));
            foreach (var (fit, members) in model.SelectMany(fit => fit.Classes, (fit, members) => (fit, members)))
            {
                var classFit = classFits.GetValueOrDefault((fit.Model, fit.Operation, members[0].Class));
                foreach (var member in members)
                {
                    yield return test.Judge(fit, [member], member.Type) with
                    {
                        GroupNo = classFit?.GroupNoOf(member.Type),
                    };
                }

                yield return test.Judge(fit, members, Pooled.All);
            }
        }
    }
}
