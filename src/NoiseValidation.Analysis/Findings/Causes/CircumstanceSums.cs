namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>
/// What the joint fit needs of one model's events. Those "within" are taken about the mean of their own type, station
/// and day, so that none of those three is in them.
/// </summary>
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
    /// <param name="rows">Of one day, model and operation.</param>
    public static CircumstanceSums Of(IEnumerable<ComparisonRow> rows)
    {
        CircumstanceProducts products = default;
        CircumstanceProducts within = default;
        Circumstances byError = default;
        Dictionary<int, Circumstances> byFlight = [];
        foreach (var cell in rows.GroupBy(row => (row.Type, row.ModelClass, row.Station)))
        {
            var total = TotalOf(cell);
            int events = cell.Count();
            foreach (var row in cell)
            {
                var own = Circumstances.Of(row);
                var lessMean = own.Plus(total, times: -1.0 / events);
                products.Add(own);
                within.Add(lessMean);
                byError = byError.Plus(lessMean, times: row.ErrorDb);
                byFlight[row.FlightNo] = lessMean.Plus(byFlight.GetValueOrDefault(row.FlightNo));
            }
        }

        CircumstanceProducts ofFlights = default;
        foreach (var flight in byFlight.Values)
        {
            ofFlights.Add(flight);
        }

        return new(rows.Count(), TotalOf(rows), products, within, byError, ofFlights);
    }

    public static Circumstances TotalOf(IEnumerable<ComparisonRow> rows) =>
        rows.Aggregate(default(Circumstances), (total, row) => total.Plus(Circumstances.Of(row)));
}
