using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Census;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Catalog;

/// <summary>The list of findings, and the tallies that they make together.</summary>
internal static class AllFindings
{
    /// <summary>Thinning takes time, and the samples of a whole month would take much memory.</summary>
    private const int PartsBetweenThinnings = 4;

    /// <summary>They are worked on in this order, so two slow ones that need no other come first.</summary>
    public static IReadOnlyList<Finding> List { get; } =
    [
        new FairSample(),
        new WorstEvents(),
        new ErrorStatistics(),
        new Capture(),
        new AbsentFlights(),
        new HeardLevels(),
        new Thresholds(),
        new ErrorCells(),
        new VendorAgreements(),
        new MemberFits(),
        new Verdicts(),
        new LamaxVerdicts(),
        new Coverages(),
        new Sensitivity(),
        new StrayEvents(),
        new ClassFits(),
        new Scatters(),
        new CauseEvidences(),
        new HeightTrendSearch(),
        new CauseSearch(),
        new AlongPath(),
        new TypeCauses(),
        new CalibrationCells(),
        new Calibrations(),
        new CalibrationLines(),
        new CalibrationTerms(),
        new CalibrationScores(),
        new Ranking(),
        new InputStepSizes(),
        new Heights(),
        new Dependence(),
        new StationChecks(),
        new StationBlocks(),
        new StationChanges(),
        new Activities(),
        new StationOutages(),
        new LongTermLevels(),
        new StationHours(),
        new MonitorLevels(),
        new DailyLevels(),
        new TypeLevels(),
        new TypeLeagues(),
        new LeagueRows(),
        new LeagueLimits(),
        new LeagueGroups(),
        new FanSpeeds(),
        new HeardAgainstRecorded(),
        new TakeOffThrusts(),
        new ClipStatuses(),
        new Totals(),
        new PassStatuses(),
        new FilterFunnel(),
        new ExclusionCounts(),
        new StandInCounts(),
        new ModelProblems(),
        new FlownProcedures(),
        new NoiseShares(),
        new TypeTrend(),
        new StationDays(),
    ];

    public static Tally Count(DayFacts day)
    {
        Tally CountAlone(Finding finding)
        {
            var tally = new Tally();
            finding.Count(day, tally);
            return tally;
        }

        var whole = new Tally();
        foreach (var part in SideBySide.Select(List, CountAlone))
        {
            whole.Absorb(part);
        }

        return whole;
    }

    /// <summary>The tally of consecutive parts, which cover <paramref name="days"/> between them.</summary>
    /// <param name="parts">They are used up.</param>
    public static Tally Merge(IEnumerable<Tally> parts, int days)
    {
        using var each = parts.GetEnumerator();
        if (!each.MoveNext())
        {
            return new();
        }

        var whole = Shed(each.Current, days);
        int merged = 1;
        while (each.MoveNext())
        {
            whole.Absorb(Shed(each.Current, days));
            merged++;
            if (merged % PartsBetweenThinnings == 0)
            {
                Thin(whole);
            }
        }

        bool hasGrownSinceThinning = merged > 1 && merged % PartsBetweenThinnings != 0;
        if (hasGrownSinceThinning)
        {
            Thin(whole);
        }

        return whole;
    }

    private static Tally Shed(Tally part, int days)
    {
        foreach (var finding in List)
        {
            finding.Shed(part, days);
        }

        return part;
    }

    private static void Thin(Tally whole)
    {
        foreach (var finding in List)
        {
            finding.Thin(whole);
        }
    }
}
