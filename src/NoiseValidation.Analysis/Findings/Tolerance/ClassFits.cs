using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

internal enum Likeness
{
    [Word("cannot be told")]
    Unknown,

    [Word("no difference found")]
    Alike,

    [Word("members differ, by less than the tolerance")]
    Slight,

    [Word("does not fit its members")]
    Mixed,
}

/// <summary>Whether the members of a class have the same error.</summary>
[SummaryTable("classes")]
internal sealed record ClassFit(ModelId Model, Operation Operation, string ModelClass, int Members)
{
    public Likeness Finding { get; init; }

    /// <summary>The difference from its quietest member to its loudest.</summary>
    public double? SpreadDb { get; init; }

    /// <summary>The types that belong together, from too quiet to too loud. Empty unless the class is mixed.</summary>
    [NotAColumn]
    public List<List<string>> Groups { get; init; } = [];

    public string Regrouping => string.Join(" | ", Groups.Select(types => string.Join(' ', types)));

    /// <summary>The number of the type's group, counted from 1; null if the type is in no group.</summary>
    public int? GroupNoOf(string type)
    {
        int index = Groups.FindIndex(types => types.Contains(type));
        return index >= 0 ? index + 1 : null;
    }
}

/// <summary>Tests each pair of a class's members for a difference, and regroups those that differ too much.</summary>
internal sealed class ClassFits : Finding<ClassFit>
{
    protected override IEnumerable<ClassFit> Conclude(Conclusions known)
    {
        foreach (var model in known.Fits(Metric.Sel).GroupBy(fit => fit.Model))
        {
            // Either of a pair can come out the louder, so each pair is two tests (Bonferroni).
            int tests = model
                .SelectMany(fit => fit.Classes)
                .Select(members => members.Count(member => Verdicts.CanBeJudged([member])))
                .Sum(count => count * (count - 1));
            double risk = Verdicts.Risk / Math.Max(1, tests);
            foreach (var fit in model)
            {
                foreach (var members in fit.Classes.Where(members => members.Count > 1))
                {
                    yield return Compare(fit, members, risk, known.Scope.Settings.ToleranceDb);
                }
            }
        }
    }

    private static ClassFit Compare(MemberFit fit, List<Member> members, double risk, double toleranceDb)
    {
        var unknown = new ClassFit(fit.Model, fit.Operation, members[0].Class, members.Count)
        {
            Finding = Likeness.Unknown,
        };
        var ranked = Rank(fit.Errors, members);
        var gaps = Gaps(fit.Errors, ranked, risk).ToList();
        if (gaps.Count == 0)
        {
            return unknown;
        }

        var compared = unknown with { SpreadDb = gaps.Max(gap => gap.SizeDb) };
        var groups = Split(
            ranked,
            [.. gaps.Where(gap => gap.SizeDb > toleranceDb).OrderBy(gap => gap.LowRank - gap.HighRank)],
            0,
            ranked.Count - 1
        );
        if (groups.Count > 1)
        {
            return compared with { Finding = Likeness.Mixed, Groups = groups };
        }

        return compared with
        {
            Finding = gaps.Exists(gap => gap.IsSure) ? Likeness.Slight : Likeness.Alike,
        };
    }

    /// <summary>
    /// The members with enough flights and airframes to compare, from the lowest effect to the highest.
    /// </summary>
    private static List<Ranked> Rank(ErrorModel errors, List<Member> members)
    {
        List<Ranked> comparable = [];
        foreach (var member in members.Where(member => Verdicts.CanBeJudged([member])))
        {
            var contrast = errors.Fit.Standardised(member.Index);
            comparable.Add(new(member.Type, member.Index, contrast, errors.Of(contrast).Value));
        }

        return [.. comparable.OrderBy(member => member.EffectDb)];
    }

    private static IEnumerable<Gap> Gaps(ErrorModel errors, List<Ranked> ranked, double risk)
    {
        foreach (var (lowRank, low) in ranked.Index())
        {
            foreach (var (highRank, high) in ranked.Index().Skip(lowRank + 1))
            {
                if (errors.Fit.Linked(low.Index, high.Index))
                {
                    bool IsSure() => errors.Of(high.Contrast - low.Contrast).BoundsWithMissed(risk)?.Low > 0;
                    yield return new(lowRank, highRank, SizeDb: high.EffectDb - low.EffectDb, new(IsSure));
                }
            }
        }
    }

    /// <summary>
    /// A run of members that holds a sure one of the gaps is cut where two neighbours in it differ most.
    /// </summary>
    /// <param name="tooWide">The gaps that are over the tolerance, the one that spans most members first.</param>
    private static List<List<string>> Split(List<Ranked> ranked, List<Gap> tooWide, int first, int last)
    {
        // The members after which a cut would part a sure gap.
        SortedSet<int> cuts = [];
        foreach (var gap in tooWide.Where(gap => gap.LowRank >= first && gap.HighRank <= last))
        {
            var spanned = Enumerable.Range(gap.LowRank, gap.HighRank - gap.LowRank);
            if (!cuts.IsSupersetOf(spanned) && gap.IsSure)
            {
                cuts.UnionWith(spanned);
            }
        }

        if (cuts.Count == 0)
        {
            return [ranked[first..(last + 1)].ConvertAll(member => member.Type)];
        }

        int cutAfter = cuts.MaxBy(rank => ranked[rank + 1].EffectDb - ranked[rank].EffectDb);
        return [.. Split(ranked, tooWide, first, cutAfter), .. Split(ranked, tooWide, cutAfter + 1, last)];
    }

    /// <param name="Index">In the fit.</param>
    private sealed record Ranked(string Type, int Index, Vector<double> Contrast, double EffectDb);

    /// <summary>The difference between two members that share stations.</summary>
    /// <param name="Test">A class of 60 has 1,770 pairs, and few of them need it.</param>
    private sealed record Gap(int LowRank, int HighRank, double SizeDb, Lazy<bool> Test)
    {
        public bool IsSure => Test.Value;
    }
}
