namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>A counted event with its regressors.</summary>
/// <param name="Within">Less their mean for its type, station and day, so that none of those three is in them.</param>
/// <param name="LouderDb">Its <see cref="Loudness"/>, less the same mean of that.</param>
/// <param name="Band">Of its loudness.</param>
internal sealed record RegressedEvent(
    ComparisonRow Row,
    Circumstances Own,
    Circumstances Within,
    double LouderDb,
    int Band
)
{
    /// <param name="rows">Of one model, operation, type, station and day.</param>
    public static IEnumerable<RegressedEvent> Of(IEnumerable<ComparisonRow> rows)
    {
        var events = rows.Select(row =>
                (Row: row, Own: Circumstances.Of(row), LoudnessDb: Loudness.Of(row.DistanceM, row.ElevationDeg))
            )
            .ToList();
        var total = events.Aggregate(default(Circumstances), (sum, each) => sum.Plus(each.Own));
        double usualDb = events.Average(each => each.LoudnessDb);
        return events.Select(each => new RegressedEvent(
            each.Row,
            each.Own,
            each.Own.Plus(total, times: -1.0 / events.Count),
            each.LoudnessDb - usualDb,
            Loudness.BandOf(each.LoudnessDb)
        ));
    }
}

/// <summary>What the joint fit needs of one model's events. "Within" is as in <see cref="RegressedEvent"/>.</summary>
/// <param name="WithinByError">Each regressor times the error.</param>
/// <param name="WithinByFlight">The products of each flight's summed regressors.</param>
internal readonly record struct CircumstanceSums(
    double N,
    Circumstances Sum,
    CircumstanceProducts Products,
    CircumstanceProducts Within,
    Circumstances WithinByError,
    CircumstanceProducts WithinByFlight
)
{
    /// <param name="events">Of one day, model and operation.</param>
    public static CircumstanceSums Of(IReadOnlyList<RegressedEvent> events)
    {
        Circumstances total = default;
        CircumstanceProducts products = default;
        CircumstanceProducts within = default;
        Circumstances byError = default;
        Dictionary<int, Circumstances> byFlight = [];
        foreach (var each in events)
        {
            total = total.Plus(each.Own);
            products.Add(each.Own);
            within.Add(each.Within);
            byError = byError.Plus(each.Within, times: each.Row.ErrorDb);
            byFlight[each.Row.FlightNo] = each.Within.Plus(byFlight.GetValueOrDefault(each.Row.FlightNo));
        }

        CircumstanceProducts ofFlights = default;
        foreach (var flight in byFlight.Values)
        {
            ofFlights.Add(flight);
        }

        return new(events.Count, total, products, within, byError, ofFlights);
    }
}

/// <summary>The sums for the slope of the error in one regressor, within each day of one type at one station.</summary>
/// <param name="ByLoudness">The regressor times <see cref="RegressedEvent.LouderDb"/>.</param>
internal readonly record struct WithinSlope(double Squares, double ByError, double ByLoudness)
{
    public static WithinSlope Of(IReadOnlyList<RegressedEvent> events, Func<Circumstances, double> regressor) =>
        new(
            events.Sum(each => Math.Pow(regressor(each.Within), 2)),
            events.Sum(each => regressor(each.Within) * each.Row.ErrorDb),
            events.Sum(each => regressor(each.Within) * each.LouderDb)
        );
}

/// <summary>The circumstances of one type at one station.</summary>
internal readonly record struct CellCircumstances(Circumstances Total, WithinSlope Height, WithinSlope Distance)
{
    public static CellCircumstances Of(IReadOnlyList<RegressedEvent> events) =>
        new(
            events.Aggregate(default(Circumstances), (total, each) => total.Plus(each.Own)),
            WithinSlope.Of(events, regressors => regressors.Height),
            WithinSlope.Of(events, regressors => regressors.Distance)
        );
}
