using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>A step up in an airframe's SEL, against the others of its type and airline.</summary>
/// <param name="LeastDb">The lower end of its 95 % interval.</param>
/// <param name="Since">The first day, week or month that has it.</param>
/// <param name="LastSeen">The last of those in which the airframe was heard.</param>
internal sealed record Rise(double Db, double LeastDb, DateOnly Since, DateOnly LastSeen);

/// <summary>Tries each of an airframe's days as the start of a step.</summary>
/// <param name="risk">Of naming this airframe wrongly. It is shared among the days that are tried.</param>
internal sealed class AirframeRises(double risk)
{
    /// <summary>A step needs this many flights on either side.</summary>
    private const int FewestFlights = 3;

    /// <summary>A smaller step is not worth a look at the aircraft.</summary>
    private const double LeastRiseDb = 1;

    /// <param name="days">The airframe's, in order.</param>
    /// <param name="scatter">From <see cref="TypeLeague.ScatterOf"/>.</param>
    /// <param name="response">From <see cref="TypeLeague.ResponseOf"/>.</param>
    public Rise? In(List<Entry<MemberKey, MemberSums>> days, (double Scale, double Freedom) scatter, double response)
    {
        var all = days.Total();
        List<(Estimate Step, DateOnly Since)> steps = [];
        Contrast before = default;
        double flightsBefore = 0;
        foreach (var (key, sums) in days)
        {
            var after = Contrast.Of(
                all.Contrasts.Sel.Residual - before.Residual,
                all.Contrasts.Sel.Information - before.Information
            );
            if (Math.Min(flightsBefore, all.Flights - flightsBefore) >= FewestFlights && after.Db - before.Db is { } db)
            {
                double standardError = Math.Sqrt(scatter.Scale * (1 / before.Information + 1 / after.Information));
                steps.Add((new(db / response, standardError / response, scatter.Freedom), key.Day));
            }

            before += sums.Contrasts.Sel;
            flightsBefore += sums.Flights;
        }

        if (steps.Count == 0)
        {
            return null;
        }

        var (clearest, since) = steps.MaxBy(each => each.Step.Value / each.Step.StandardError);
        return clearest.Value >= LeastRiseDb && clearest.Bounds(risk / steps.Count)?.Low > 0
            ? new(clearest.Value, clearest.Bounds(ToleranceTest.IntervalRisk)?.Low ?? 0, since, days[^1].Key.Day)
            : null;
    }
}
