using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Reports.Wording;

/// <summary>The verdicts in plain words.</summary>
internal static class VerdictWords
{
    private const int MostNamed = 2;

    /// <summary>The class in the style sheet, and the name of the marker.</summary>
    public static string LookOf(Judgement finding) =>
        finding switch
        {
            Judgement.TooLoud => "loud",
            Judgement.TooQuiet => "quiet",
            Judgement.Within => "within",
            _ => "open",
        };

    /// <summary>One sentence, which names the types that bring most noise.</summary>
    public static string OfTypes(ModelReport model)
    {
        var mixed = model
            .Rows<ClassFit>(fit => fit.Model)
            .Where(fit => fit.Finding == Likeness.Mixed)
            .MaxBy(fit => fit.SpreadDb);
        string ofTypes = Settled(model) ?? Unsettled(model);
        return mixed is null
            ? $"{Show.Sentence(ofTypes)}."
            : $"{Show.Sentence(ofTypes)}; types that it takes for one aircraft (class {mixed.ModelClass}) differ in error by {Show.Plain(mixed.SpreadDb)} dB.";
    }

    /// <summary>The types that <see cref="OfTypes"/> names.</summary>
    public static HashSet<string> NamedTypes(ModelReport model)
    {
        var settled = ByLeadingFinding(model).Where(verdicts => verdicts.Key.IsSettled()).ToList();
        if (settled.Count == 0)
        {
            return SeemingWorst(model) is { } worst ? [worst.Type] : [];
        }

        var typesOfEach = settled.Select(verdicts => verdicts.Select(verdict => verdict.Type).Distinct().ToList());
        return [.. typesOfEach.SelectMany(types => Show.Named(types, MostNamed))];
    }

    /// <summary>The verdict in words, for one type and operation.</summary>
    public static string Of(Verdict verdict, double toleranceDb)
    {
        string size = verdict.EffectDb is { } effectDb ? Show.Error(effectDb) : "not judged";
        string interval = verdict.CiLowDb is null ? "" : $" ({Show.Interval(verdict.CiLowDb, verdict.CiHighDb)})";
        string meaning = verdict.Finding switch
        {
            Judgement.Within => $"which is surely within the tolerance of {toleranceDb} dB",
            Judgement.TooLoud or Judgement.TooQuiet => $"which is surely beyond the tolerance of {toleranceDb} dB",
            Judgement.Withheld => "but monitors miss too many quiet passes for a verdict",
            Judgement.Open => $"but a verdict needs {Lack(verdict)}",
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };
        return $"For {verdict.Operation.Word()}s, as class {verdict.ModelClass}, {verdict.Model} is {size}{interval}, {meaning}.";
    }

    /// <summary>Null where the type is not held against the fleet.</summary>
    public static string? AgainstFleet(Verdict verdict)
    {
        if (verdict is not { RelativeEffectDb: { } effectDb, RelativeBoundLowDb: not null })
        {
            return null;
        }

        string meaning = verdict.RelativeFinding.IsSettled()
            ? $"surely {(verdict.RelativeFinding == Judgement.Within ? "within" : "beyond")} the tolerance"
            : "no verdict yet";
        return $"Against the fleet it is {Show.Signed(effectDb)} dB ({Show.Interval(verdict.RelativeCiLowDb, verdict.RelativeCiHighDb)}): {meaning}.";
    }

    /// <summary>Empty unless the verdict is open.</summary>
    private static string Needed(Verdict verdict) =>
        verdict switch
        {
            { DaysNeeded: { } days } => Show.Count(days, "more day"),
            { FlightsNeeded: { } flights } => Show.Count(flights, "more flight"),
            _ => "",
        };

    private static string Lack(Verdict open) =>
        Needed(open) is { Length: > 0 } more ? $"about {more}" : $"{Verdicts.FewestAirframes} airframes";

    private static ILookup<Judgement, Verdict> ByLeadingFinding(ModelReport model) =>
        model.Verdicts.ToLookup(verdict => model.LeadsWithRelative ? verdict.RelativeFinding : verdict.Finding);

    /// <summary>The largest effect, of the types with enough flights if any has. Null if no type has one.</summary>
    private static Verdict? SeemingWorst(ModelReport model) =>
        model
            .Verdicts.Where(verdict => verdict.EffectDb is not null)
            .MaxBy(verdict => (verdict.Flights >= Verdicts.FewestFlights, Math.Abs(verdict.EffectDb ?? 0)));

    /// <summary>Null if no type has a verdict of the kind that the report leads with.</summary>
    private static string? Settled(ModelReport model)
    {
        var byFinding = ByLeadingFinding(model);
        string? Clause(Judgement finding, string words) =>
            byFinding.Contains(finding) ? $"{words} for {Subjects([.. byFinding[finding]], model)}" : null;
        string?[] clauses =
        [
            Clause(Judgement.TooQuiet, $"over {model.ToleranceDb} dB too quiet"),
            Clause(Judgement.TooLoud, $"over {model.ToleranceDb} dB too loud"),
            Clause(Judgement.Within, $"within {model.ToleranceDb} dB"),
        ];
        string against = model.LeadsWithRelative ? "against the fleet, " : "";
        return clauses.Any(clause => clause is not null)
            ? $"{against}the model is surely {string.Join(", and ", clauses.OfType<string>())}"
            : null;
    }

    private static string Unsettled(ModelReport model)
    {
        var largest = SeemingWorst(model);
        if (largest is not { EffectDb: { } effectDb })
        {
            return "monitors miss too many quiet passes to judge any type";
        }

        string why =
            largest.Finding == Judgement.Withheld
                ? "monitors miss too many quiet passes"
                : $"that needs {Lack(largest)}";
        return $"the model seems worst for {Show.Type(largest.Type)} {largest.Operation.Word()}s ({Show.Error(effectDb)}), but no type has a verdict yet: {why}";
    }

    /// <summary>
    /// Names the verdicts' subjects as in "the arrivals of B738 and A320", or with each one's operation where they
    /// differ.
    /// </summary>
    private static string Subjects(List<Verdict> verdicts, ModelReport model)
    {
        string OperationOf(IEnumerable<Verdict> ofType) =>
            ofType.Select(verdict => verdict.Operation).Distinct().ToList() is [var only] && model.Operations.Count > 1
                ? $" {only.Word()}s"
                : "";

        var types = verdicts.GroupBy(verdict => verdict.Type);
        return OperationOf(verdicts) is { Length: > 0 } common
            ? $"the{common} of {Show.List(types.Select(type => Show.Type(type.Key)), MostNamed)}"
            : Show.List(types.Select(type => Show.Type(type.Key) + OperationOf(type)), MostNamed);
    }
}
