using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A three-sided test of an effect against the tolerance: within it, over it or under it.</summary>
/// <param name="riskPerFlight">That each bound of one verdict may run, for each flight that it rests on.</param>
internal sealed class ToleranceTest(Scope scope, Metric metric, double riskPerFlight)
{
    /// <summary>
    /// The risk of each end of a 95 % interval. No bound runs more, so a verdict agrees with its interval.
    /// </summary>
    public const double IntervalRisk = 0.025;

    /// <summary>Nearer than this to the tolerance, no number of flights is likely to settle a verdict.</summary>
    private const double EdgeDb = 0.1;

    /// <summary>With a larger share of the fleet's events, a type would mostly be held against itself.</summary>
    private const double MostShareOfFleet = 0.75;

    private readonly double toleranceDb = scope.Settings.TolerancesDb.In(metric);

    /// <param name="members">One, or all of a class.</param>
    public Verdict Judge(MemberFit errors, List<Member> members, string type)
    {
        var fit = errors.Errors.Fit;
        int flights = members.Sum(member => member.Flights);
        var contrast = MemberFit.MeanOver(members, fit.Standardised);
        var fleet = MemberFit.MeanOver(members, fit.FleetOf);
        bool isMostOfFleet = members.Sum(member => fleet[member.Index]) > MostShareOfFleet;
        var own = Test(errors.Errors.Of(contrast), members);
        var relative = isMostOfFleet ? null : Test(errors.Errors.Of(contrast - fleet), members);
        double monitorsDb = fit.MonitorUncertaintyDb(contrast, errors.Stations.Select(scope.UncertaintyDb));
        double marginDb = Math.Abs(Math.Abs(own.Estimate.Value) - toleranceDb);
        var needed =
            own.Finding == Judgement.Open && !LacksAirframes(members)
                ? Shortfall.Of(
                    own.Estimate,
                    flights,
                    errors.Days.Count,
                    errors.Errors.Scatter.Correlation,
                    Math.Max(EdgeDb, marginDb),
                    RiskOf(members)
                )
                : null;
        return new(errors.Model, errors.Operation, members[0].Class, type)
        {
            Finding = own.Finding,
            N = members.Sum(member => member.Events),
            Flights = flights,
            Airframes = members.Sum(member => member.KnownAirframes) is > 0 and var known ? known : null,
            EffectDb = own.Estimate.Value,
            CiLowDb = own.Interval?.Low,
            CiHighDb = own.Interval?.High,
            BoundLowDb = own.Bounds?.Low,
            BoundHighDb = own.Bounds?.High,
            MissedDb = own.Estimate.MissedDb,
            HiddenDb = own.Estimate.DoubtDb,
            MeasurementDb = Student.NormalMargin * monitorsDb,
            FlightsNeeded = needed?.Flights,
            DaysNeeded = needed?.Days,
            SurvivesMonitors = SurvivalOf(own, members, monitorsDb),
            RelativeFinding = relative?.Finding ?? Judgement.Open,
            RelativeEffectDb = relative?.Estimate.Value,
            RelativeCiLowDb = relative?.Interval?.Low,
            RelativeCiHighDb = relative?.Interval?.High,
            RelativeBoundLowDb = relative?.Bounds?.Low,
            RelativeBoundHighDb = relative?.Bounds?.High,
            Note = Reasons.Join(Notes(own, relative, members, marginDb)),
        };
    }

    /// <summary>Whether it flew often enough, but too few aircraft did.</summary>
    private static bool LacksAirframes(List<Member> members) =>
        members.Sum(member => member.Flights) >= Verdicts.FewestFlights && !Verdicts.CanBeJudged(members);

    private IEnumerable<string> Notes(Tested own, Tested? relative, List<Member> members, double marginDb)
    {
        if (LacksAirframes(members))
        {
            int airframes = members.Sum(member => member.Airframes);
            yield return $"its flights are of {airframes} {(airframes == 1 ? "airframe" : "airframes")}, and a verdict needs {Verdicts.FewestAirframes}";
        }
        else if (!Verdicts.CanBeJudged(members))
        {
            yield return $"a verdict needs {Verdicts.FewestFlights} flights";
        }
        else if (own.Finding == Judgement.Open && Judgements.Place(own.Interval, toleranceDb).IsSettled())
        {
            yield return "its interval clears the tolerance, but the bounds that allow for all verdicts do not";
        }
        else if (own.Finding == Judgement.Open && marginDb < EdgeDb)
        {
            yield return "it lies at the edge of the tolerance";
        }

        if (own.Finding == Judgement.Withheld || relative?.Finding == Judgement.Withheld)
        {
            yield return "monitors missed most of its quiet passes, which could change the verdict";
        }

        if (relative is null)
        {
            yield return "it is most of the fleet at its stations, and is not held against that";
        }
    }

    private double RiskOf(List<Member> members) =>
        Math.Min(IntervalRisk, riskPerFlight * Math.Max(Verdicts.FewestFlights, members.Sum(member => member.Flights)));

    /// <summary>A verdict must also hold for the doubt about the missed passes.</summary>
    private Tested Test(Estimate estimate, List<Member> members)
    {
        var interval = estimate.BoundsWithMissed(IntervalRisk);
        if (!Verdicts.CanBeJudged(members))
        {
            return new(estimate, interval, Bounds: null, Judgement.Open);
        }

        var bounds = estimate.BoundsWithMissed(RiskOf(members));
        var finding = Judgements.Place(bounds, toleranceDb);
        bool isWithheld =
            finding == Judgement.Open
            && estimate.DoubtDb > 0
            && Judgements.Place(estimate.Bounds(RiskOf(members)), toleranceDb).IsSettled();
        return new(estimate, interval, bounds, isWithheld ? Judgement.Withheld : finding);
    }

    private Survival SurvivalOf(Tested own, List<Member> members, double monitorsDb)
    {
        if (!own.Finding.IsSettled())
        {
            return Survival.NotApplicable;
        }

        var widened = own.Estimate.Plus(monitorsDb * monitorsDb, double.PositiveInfinity);
        return Test(widened, members).Finding == own.Finding ? Survival.Yes : Survival.No;
    }

    /// <param name="Interval">Of 95 %.</param>
    /// <param name="Bounds">Those that decide the finding. Null with too few flights or airframes.</param>
    private sealed record Tested(Estimate Estimate, Interval? Interval, Interval? Bounds, Judgement Finding);
}
