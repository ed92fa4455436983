namespace NoiseValidation.Analysis.Statistics;

/// <summary>One airframe's flights, for one model and operation.</summary>
/// <param name="Events">Of all its flights.</param>
/// <param name="EventSquares">The sum over its flights of the square of their number of events.</param>
/// <param name="AgainstOthers">Each flight's mean error, less that of other flights at its stations on its day.</param>
internal readonly record struct AirframeSums(double Flights, double Events, double EventSquares, Moments AgainstOthers);

/// <summary>
/// What it adds to the variance of a type's mean that the same airframes fly again and again.
/// </summary>
/// <remarks>
/// Each flight's errors are taken against the other events of their stations on that day. A one-way analysis of
/// variance within each type, with k flights to an airframe, then gives the airframes' variance.
/// <code>
/// (13)  σa² = (MS_between − MS_within) / k
/// </code>
/// </remarks>
/// <param name="Variance">Of an airframe's own effect, in dB².</param>
/// <param name="Repeats">The chance that two of the type's events are of one airframe, on different flights.</param>
internal sealed record AirframeScatter(double Variance, double DegreesOfFreedom, double Repeats)
{
    /// <summary>The scatter between airframes that is assumed until there are some with several flights.</summary>
    private const double AssumedDb = 0.5;
    private const double AssumedFreedom = 4;

    /// <summary>The fleet's variance counts for this many degrees of freedom in a type's.</summary>
    private const double FleetFreedom = 8;

    /// <summary>Equation 13 for each type, leaning on the fleet's.</summary>
    /// <param name="types">Each type's known airframes.</param>
    /// <param name="events">Of each type, also those of unknown airframes.</param>
    /// <param name="response">As <see cref="TwoWayFit.Response"/>.</param>
    public static List<AirframeScatter> Of(
        IReadOnlyList<List<AirframeSums>> types,
        IReadOnlyList<double> events,
        double response
    )
    {
        var known = types.SelectMany(airframes => airframes.Select(airframe => airframe.AgainstOthers)).ToList();
        double repeats = known.Sum(flights => Math.Max(0, flights.N - 1));
        double flightVariance = known.Sum(flights => flights.Scatter) / Math.Max(1, repeats);
        var own = types
            .Select(airframes => Measure(airframes, flightVariance, repeats))
            .Select(heard => heard with { Variance = heard.Variance / (response * response) })
            .ToList();
        double freedom = own.Sum(type => type.Freedom);
        double measured = own.Sum(type => type.Freedom * type.Variance);
        double fleet = Math.Max(0, (AssumedFreedom * AssumedDb * AssumedDb + measured) / (AssumedFreedom + freedom));
        AirframeScatter OfType(Measured type, int i)
        {
            double inAll = FleetFreedom + type.Freedom;
            double pairs = types[i].Sum(airframe => airframe.Events * airframe.Events - airframe.EventSquares);
            return new(
                Variance: Math.Max(0, (FleetFreedom * fleet + type.Freedom * type.Variance) / inAll),
                DegreesOfFreedom: Math.Min(AssumedFreedom + freedom, inAll * inAll / Math.Max(1, type.Freedom)),
                Repeats: pairs / Math.Max(1, events[i] * events[i])
            );
        }

        return [.. own.Select(OfType)];
    }

    /// <summary>
    /// A one-way analysis of variance. Its degrees of freedom count by how clearly an airframe shows.
    /// </summary>
    /// <param name="repeats">The degrees of freedom of the variance between one airframe's flights.</param>
    private static Measured Measure(List<AirframeSums> airframes, double flightVariance, double repeats)
    {
        var each = airframes.Select(airframe => airframe.AgainstOthers).Where(flights => flights.N > 0).ToList();
        var all = each.Aggregate(default(Moments), (sum, flights) => sum + flights);
        if (each.Count < 2 || all.N == each.Count || repeats < 1)
        {
            return new(Variance: 0, Freedom: 0);
        }

        double between = (all.Scatter - each.Sum(flights => flights.Scatter)) / (each.Count - 1);
        double flightsEach = (all.N - each.Sum(flights => flights.N * flights.N) / all.N) / (each.Count - 1);
        double variance = (between - flightVariance) / flightsEach;
        double likely = Math.Max(AssumedDb * AssumedDb, variance);
        double clarity = likely / (likely + flightVariance / flightsEach);
        double freedom = Math.Min(each.Count - 1, all.N - each.Count);
        return new(variance, freedom * clarity * clarity);
    }

    private sealed record Measured(double Variance, double Freedom);
}
