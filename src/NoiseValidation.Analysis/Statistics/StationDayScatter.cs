namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// The variance of what a day does to each station by itself, from the stations' daily means, less the station's mean
/// and the day's.
/// </summary>
/// <remarks>
/// Those means are z_sd, and the other symbols are as in <see cref="DayScatter"/>. Each term is taken less its
/// leverage.
/// <code>
/// (9)  σs² = Σ v (z_sd² − N_sd) / Σ v (1 − ΣΣ v v ρ^g)
/// </code>
/// </remarks>
internal sealed class StationDayScatter
{
    /// <summary>
    /// The mean of fewer events can be one odd event's, so such days count only where most are like that.
    /// </summary>
    private const int FewestEvents = 3;

    private readonly DayTable days;
    private readonly DayCorrelation correlation;
    private readonly double assumed;
    private readonly double eventNoise;
    private readonly double response;

    /// <summary>For each day, the stations that have it.</summary>
    private readonly List<OwnDay[]> byDay;

    /// <param name="assumed">The variance that stands in while the days are few.</param>
    public StationDayScatter(TwoWayFit fit, DayTable days, DayCorrelation correlation, double assumed)
    {
        (this.days, this.correlation, this.assumed) = (days, correlation, assumed);
        response = fit.Response;

        // What a flight brings to every station that it passes cancels between them.
        double overlap = Math.Min(1, (fit.Components.EventsPerFlight - 1) / Math.Max(1, days.ByStation.Count - 1));
        eventNoise = fit.Components.Event + (1 - overlap) * (fit.Components.Flight + fit.MemberVariance);

        double usualEvents = Interpolation.Median(
            days.ByStation.SelectMany(station => station.Events).Where(events => events > 0)
        );
        int fewest = usualEvents >= FewestEvents ? FewestEvents : 1;
        byDay =
        [
            .. Enumerable
                .Range(0, days.ByStation.Count)
                .SelectMany(station => Departures(station, fewest))
                .GroupBy(each => each.Day, (_, together) => together.ToArray()),
        ];
    }

    public double Variance => VarianceWithout(station: null).Value;

    /// <summary>
    /// From the other stations alone, so that a fault of this one does not pass for its usual scatter.
    /// </summary>
    public BlendedVariance VarianceWithout(int? station)
    {
        double excess = 0;
        double expected = 0;
        double freedom = 0;
        double noise = 0;
        foreach (var together in byDay.Select(all => Array.FindAll(all, each => each.Station != station)))
        {
            double weight = together.Sum(each => each.Weight);
            double commonDb = together.Sum(each => each.Weight * each.Db) / weight;
            foreach (var each in together)
            {
                double left = 1 - each.Weight / weight;
                double ownNoise = eventNoise / each.Events;
                excess += each.Weight * (Math.Pow(each.Db - commonDb, 2) - left * each.FreeShare * ownNoise);
                expected += each.Weight * left * each.SeenShare * Math.Max(0.2, 1 - 1 / each.Events);
                freedom += left * each.FreeShare;
                noise += left * each.FreeShare * ownNoise;
            }
        }

        // Under a threshold the heard levels show only a part of what a day does.
        double gain = 1 / (response * response);
        return freedom > 0.5
            ? BlendedVariance.Of(gain * excess / expected, freedom, gain * noise / freedom, correlation, assumed)
            : BlendedVariance.Of(measured: 0, rawFreedom: 0, noise: 0, correlation, assumed);
    }

    /// <summary>A station's days that have enough events, each less the mean of them all.</summary>
    private IEnumerable<OwnDay> Departures(int station, int fewest)
    {
        var (events, sumsDb) = days.ByStation[station];
        int[] heard = [.. Enumerable.Range(0, days.Count).Where(day => events[day] >= fewest)];
        if (heard.Length < 2)
        {
            return [];
        }

        double[] precisions = Array.ConvertAll(events, count =>
            count >= fewest ? 1 / (assumed + eventNoise / count + BlendedVariance.Least) : 0
        );
        double total = precisions.Sum();
        double[] shares = Array.ConvertAll(precisions, precision => precision / total);
        double MeanDb(int day) => sumsDb[day] / events[day];
        double ownDb = heard.Sum(day => shares[day] * MeanDb(day));
        double seenShare = 1 - correlation.VarianceOf(days.DayNumbers, shares);
        return heard.Select(day => new OwnDay(
            station,
            day,
            MeanDb(day) - ownDb,
            events[day],
            precisions[day],
            FreeShare: 1 - shares[day],
            seenShare
        ));
    }

    /// <param name="FreeShare">Of its noise, what taking the station's mean off leaves.</param>
    /// <param name="SeenShare">The same of the days' own variance, which is less since they are alike.</param>
    private sealed record OwnDay(
        int Station,
        int Day,
        double Db,
        double Events,
        double Weight,
        double FreeShare,
        double SeenShare
    );
}
