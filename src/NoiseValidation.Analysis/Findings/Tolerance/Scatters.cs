namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>The parts of a model's scatter, as standard deviations, on which its intervals rest.</summary>
/// <param name="AssumedPct">How much of the days' scatter is the assumed one, for lack of days.</param>
[SummaryTable("scatter")]
internal sealed record ScatterParts(
    ModelId Model,
    Operation Operation,
    int Days,
    double DayDb,
    double StationDayDb,
    [property: Decimals(2)] double DayCorrelation,
    double FlightDb,
    double EventDb,
    double AssumedPct
)
{
    /// <summary>
    /// What the flights of one airframe share. It is a part of <see cref="FlightDb"/>. Null if none is known.
    /// </summary>
    public double? AirframeDb { get; init; }
}

internal sealed class Scatters : Finding<ScatterParts>
{
    protected override IEnumerable<ScatterParts> Conclude(Conclusions known)
    {
        foreach (var fit in known.Fits(Metric.Sel))
        {
            var days = fit.Errors.Scatter;
            var flights = fit.Errors.Fit.Components;
            yield return new(
                fit.Model,
                fit.Operation,
                fit.Days.Count,
                DayDb: Math.Sqrt(days.Network),
                StationDayDb: Math.Sqrt(days.Station),
                days.Correlation.Rho,
                FlightDb: Math.Sqrt(Math.Max(0, flights.Flight - days.InResiduals)),
                EventDb: Math.Sqrt(flights.Event),
                AssumedPct: 100 * days.AssumedShare
            )
            {
                AirframeDb = fit.Members.Any(member => member.KnownAirframes > 0)
                    ? Math.Sqrt(fit.Errors.AirframeVariance)
                    : null,
            };
        }
    }
}
