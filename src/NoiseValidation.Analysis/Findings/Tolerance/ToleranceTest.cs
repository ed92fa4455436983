using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>A three-sided test of an effect against the tolerance: within it, over it or under it.</summary>
/// <param name="risk">That each bound of one verdict may run.</param>
internal sealed class ToleranceTest(FindingSettings settings, double risk)
{
    /// <summary>Nearer than this to the tolerance, no number of flights is likely to settle a verdict.</summary>
    private const double EdgeDb = 0.1;

    /// <summary>The standard normal quantile at 97.5 %, for a two-sided 95 % interval.</summary>
    private const double Z95 = 1.96;

    /// <param name="members">One, or all of a class.</param>
    public Verdict Judge(MemberFit errors, List<Member> members, string type)
    {
        var notes = DeafNotes(members);
        var verdict = new Verdict(errors.Model, errors.Operation, members[0].Class, type)
        {
            Finding = Judgement.Withheld,
            N = members.Sum(member => member.Used),
            Flights = members.Sum(member => member.Flights),
        };
        if (errors.Errors is not { Fit: var fit } model || verdict.N == 0)
        {
            return verdict with { Note = Reasons.Join(notes) };
        }

        var contrast = ContrastOf(fit, members);
        var estimate = model.Of(contrast);
        var atAllStations = EstimateAtAllStations(errors, members) ?? estimate;
        bool enoughFlights = Math.Min(verdict.Flights, verdict.N) >= Verdicts.FewestFlights;
        var finding = enoughFlights ? Decide(estimate, atAllStations) : Judgement.Open;

        double marginDb = Math.Abs(Math.Abs(estimate.Value) - settings.ToleranceDb);
        if (finding == Judgement.Withheld)
        {
            notes.Add("the quiet passes that monitors missed could change the verdict");
        }

        if (finding == Judgement.Open && marginDb < EdgeDb)
        {
            notes.Add("it lies at the edge of the tolerance");
        }

        var interval = estimate.Bounds(risk: 0.025);
        double monitorsDb = settings.MonitorUncertaintyDb * fit.MonitorShare(contrast);
        var needed =
            finding == Judgement.Open
                ? Shortfall.Of(
                    estimate,
                    verdict.Flights,
                    errors.Days,
                    model.Scatter.Correlation,
                    Math.Max(EdgeDb, marginDb),
                    risk
                )
                : null;
        return verdict with
        {
            Finding = finding,
            EffectDb = estimate.Value,
            CiLowDb = interval?.Low,
            CiHighDb = interval?.High,
            HiddenDb = Math.Max(estimate.HigherDb, atAllStations.Value + atAllStations.HigherDb - estimate.Value),
            MeasurementDb = Z95 * monitorsDb,
            FlightsNeeded = needed?.Flights,
            DaysNeeded = needed?.Days,
            SurvivesMonitors = SurvivalOf(finding, estimate, atAllStations, monitorsDb),
            Note = Reasons.Join(notes),
        };
    }

    private static List<string> DeafNotes(List<Member> members)
    {
        var unused = members
            .SelectMany(member => member.UnusedStations)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        return unused.Count > 0
            ? [$"its effect leaves out the monitors that miss its quiet passes: {string.Join(", ", unused)}"]
            : [];
    }

    /// <summary>The members' effects, weighted by their events.</summary>
    private static Vector<double> ContrastOf(TwoWayFit fit, List<Member> members)
    {
        double events = members.Sum(member => member.Used);
        return members
            .Where(member => member.Used > 0)
            .Select(member => fit.Standardised(member.Index ?? 0).Map(weight => weight * member.Used / events))
            .Aggregate((sum, next) => sum + next);
    }

    /// <summary>Null where no station was left out.</summary>
    private static Estimate? EstimateAtAllStations(MemberFit errors, List<Member> members)
    {
        if (errors.AtAllStations is not { Errors: { } model } whole)
        {
            return null;
        }

        var names = members.Select(member => (member.Class, member.Type)).ToHashSet();
        return model.Of(
            ContrastOf(model.Fit, [.. whole.Members.Where(member => names.Contains((member.Class, member.Type)))])
        );
    }

    /// <summary>A verdict must also hold for the most that missed passes hide, with the unused stations too.</summary>
    private Judgement Decide(Estimate estimate, Estimate atAllStations)
    {
        var plain = Place(estimate.Bounds(risk));
        if (plain == Judgement.Open)
        {
            return plain;
        }

        bool holds =
            Place(estimate.BoundsWithMissed(risk)) == plain && Place(atAllStations.BoundsWithMissed(risk)) == plain;
        return holds ? plain : Judgement.Withheld;
    }

    private Survival SurvivalOf(Judgement finding, Estimate estimate, Estimate atAllStations, double monitorsDb)
    {
        Estimate Widened(Estimate plain) => plain.Plus(monitorsDb * monitorsDb, double.PositiveInfinity);

        if (finding is Judgement.Open or Judgement.Withheld)
        {
            return Survival.NotApplicable;
        }

        return Decide(Widened(estimate), Widened(atAllStations)) == finding ? Survival.Yes : Survival.No;
    }

    private Judgement Place(Interval? bounds)
    {
        double tolerance = settings.ToleranceDb;
        return bounds switch
        {
            { Low: var low } when low > tolerance => Judgement.TooLoud,
            { High: var high } when high < -tolerance => Judgement.TooQuiet,
            { Low: var low, High: var high } when low > -tolerance && high < tolerance => Judgement.Within,
            _ => Judgement.Open,
        };
    }
}
