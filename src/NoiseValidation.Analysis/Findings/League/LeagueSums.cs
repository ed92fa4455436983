using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

internal sealed record LinkKey(Operation Operation, string First, string Second);

internal sealed record TypeKey(Operation Operation, string Type);

/// <param name="AgainstCells">The sum of its levels less their cells' means.</param>
/// <param name="OfFlights">Each flight against the others of its type, which tells how much flights scatter.</param>
internal readonly record struct TypeSums(double Events, double Flights, double AgainstCells, Contrast OfFlights);

internal sealed record HeardKey(Operation Operation, string Station, string Type);

/// <summary>A type's events at one station.</summary>
/// <param name="Weight">How much they are compared with other types' events.</param>
/// <param name="ResidualSquares">About the fit of cells and types.</param>
/// <param name="ResidualProducts">Of the SEL's residual and the LAmax's.</param>
internal readonly record struct HeardSums(
    ByMetric<Moments> Levels,
    double Weight,
    ByMetric<double> ResidualSquares,
    double ResidualProducts
);

/// <param name="Airframe">Empty for the whole airline.</param>
/// <param name="Day">The first of the days that are summed; the earliest date for an airline.</param>
internal sealed record MemberKey(Operation Operation, string Type, string Airline, string Airframe, DateOnly Day);

internal readonly record struct MemberSums(double Events, double Flights, ByMetric<Contrast> Contrasts);

internal sealed record FloorKey(string Station, DateOnly Day);

internal sealed record OmissionKey(string Reason);

/// <summary>Fits each day's clean events, and counts what the league is drawn from.</summary>
internal static class LeagueSums
{
    public static Topic<LinkKey, ByMetric<double>> Links { get; } = new("league links");
    public static Topic<TypeKey, ByMetric<TypeSums>> Types { get; } = new("league types");
    public static Topic<HeardKey, HeardSums> Heard { get; } = new("league levels");
    public static Topic<MemberKey, MemberSums> Airlines { get; } = new("league airlines");
    public static Topic<MemberKey, MemberSums> Airframes { get; } = new("league airframes");

    /// <summary>
    /// The lowest level of a station's day. A day is in a tally only once, so these are never added up.
    /// </summary>
    public static Topic<FloorKey, ByMetric<double>> Floors { get; } = new("lowest levels");

    public static Topic<OmissionKey, Occurrences> Omissions { get; } = new("left out of the league");

    /// <summary>The events in the league whose runway is not known.</summary>
    public static Topic<TypeKey, Occurrences> WithoutRunway { get; } = new("league without runway");

    public static void Count(DayFacts day, Tally tally)
    {
        var byOmission = day.Measured.ToLookup(WhyLeftOut);
        foreach (var omitted in byOmission)
        {
            if (omitted.Key is { } reason)
            {
                tally.Add(Omissions, new(reason), new(omitted.Count()));
            }
        }

        foreach (var station in byOmission[null].GroupBy(each => each.Event.Station))
        {
            tally.Add(
                Floors,
                new(station.Key, day.Day),
                ByMetric.Of(metric => station.Min(each => each.LevelIn(metric)) ?? 0)
            );
        }

        foreach (var operation in byOmission[null].GroupBy(each => each.Flight.Operation))
        {
            new LeagueDay([.. operation], day).CountInto(tally);
            tally.Add(
                WithoutRunway,
                new(operation.Key, Pooled.All),
                new(operation.Count(each => each.Flight.Runway.Length == 0))
            );
        }
    }

    private static string? WhyLeftOut(MeasuredEvent each) =>
        each switch
        {
            { Flight.Operation: not (Operation.Arrival or Operation.Departure) } =>
                "not known to be of an arrival or a departure",
            { Flight.Type: "" } => "of an unknown type",
            { IsClean: false } => "not surely of one flight alone",
            _ => null,
        };
}
