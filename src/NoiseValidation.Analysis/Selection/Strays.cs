using NoiseValidation.Analysis.Findings;

namespace NoiseValidation.Analysis.Selection;

/// <summary>A counted event with its error in one model.</summary>
internal sealed record EventError(Match Pass, Operation Operation, double ErrorDb);

/// <summary>
/// Finds the events whose error lies far from that of all that are like them, as a lorry under the microphone or a
/// mistyped level makes it. One such event would set the scatter, and with it every interval. An error that the event's
/// geometry, its type or its flight shares is the model's, and is never a stray.
/// </summary>
internal static class Strays
{
    public const string Reason = "a stray: its error lies far from those of like passes, of its type and of its flight";

    /// <summary>A stray lies this far out, and so many robust standard deviations.</summary>
    private const double LeastDb = 8;
    private const double LeastScatters = 5;

    /// <summary>The standard deviation of a normal scatter, over its median absolute deviation.</summary>
    private const double SdPerMad = 1.4826;

    /// <summary>
    /// The fewest passes that give a usual error: of like geometry at one station, and at all stations.
    /// </summary>
    private const int FewestAtStation = 5;
    private const int FewestAtAll = 10;

    private const int FewestOfType = 2;

    /// <param name="events">Of one model and one day.</param>
    public static IEnumerable<EventError> Among(IEnumerable<EventError> events) =>
        events.GroupBy(each => each.Operation).SelectMany(OfOperation);

    private static IEnumerable<EventError> OfOperation(IEnumerable<EventError> events)
    {
        if (MedianDb(events, FewestAtAll) is not { } ofAllDb)
        {
            return [];
        }

        var all = events.GroupBy(BandOf).SelectMany(band => AgainstLike(band, ofAllDb)).ToList();
        double scatterDb = SdPerMad * Interpolation.Median(all.Select(each => Math.Abs(each.Db)));
        double limitDb = Math.Max(LeastDb, LeastScatters * scatterDb);
        return all.Where(each => Math.Abs(each.Db) > limitDb && StandsAlone(each, all, limitDb))
            .Select(each => each.Event);
    }

    private static int BandOf(EventError each) =>
        Loudness.BandOf(Loudness.Of(each.Pass.DistanceM, each.Pass.ElevationDeg));

    /// <summary>Null with too few events.</summary>
    private static double? MedianDb(IEnumerable<EventError> events, int fewest) =>
        events.Count() >= fewest ? Interpolation.Median(events.Select(each => each.ErrorDb)) : null;

    /// <summary>Each event's error less the median of the most alike passes of which there are enough.</summary>
    private static IEnumerable<Residual> AgainstLike(IGrouping<int, EventError> band, double ofAllDb)
    {
        double ofBandDb = MedianDb(band, FewestAtAll) ?? ofAllDb;
        foreach (var station in band.GroupBy(each => each.Pass.Station))
        {
            double usualDb = MedianDb(station, FewestAtStation) ?? ofBandDb;
            foreach (var each in station)
            {
                yield return new(each, band.Key, each.ErrorDb - usualDb);
            }
        }
    }

    /// <summary>
    /// Whether its type is known not to share its error, and neither its flight nor its station's like passes do.
    /// </summary>
    private static bool StandsAlone(Residual suspect, List<Residual> all, double limitDb)
    {
        var pass = suspect.Event.Pass;
        var others = all.FindAll(other => other != suspect);
        var ofFlight = others.FindAll(other => other.Event.Pass.FlightNumber == pass.FlightNumber);
        var ofPlace = others.FindAll(other => other.Band == suspect.Band && other.Event.Pass.Station == pass.Station);
        var ofType = others.Except(ofFlight).Where(other => other.Event.Pass.Type == pass.Type).ToList();
        var ofTypeInBand = ofType.FindAll(other => other.Band == suspect.Band);
        double GapDb(List<Residual> some) =>
            Math.Abs(suspect.Db - Interpolation.Median(some.Select(other => other.Db)));
        bool Share(List<Residual> some) => some.Count > 0 && GapDb(some) <= limitDb / 2;
        return ofType.Count >= FewestOfType
            && GapDb(ofTypeInBand.Count >= FewestOfType ? ofTypeInBand : ofType) > limitDb
            && !Share(ofFlight)
            && !Share(ofPlace);
    }

    /// <param name="Band">Of the <see cref="Loudness"/>.</param>
    private sealed record Residual(EventError Event, int Band, double Db);
}
