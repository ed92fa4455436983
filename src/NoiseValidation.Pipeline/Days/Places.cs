using System.Collections.Concurrent;
using NoiseValidation.Analysis.Events;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Days;

/// <summary>Something that a stage can take, with the digest of all that is in it.</summary>
internal sealed record Digested<T>(T Value, string Fingerprint);

/// <summary>
/// The airport as the stages get it, with the digest of each view. The lines that it was read from are left out, so
/// that a reordered file redoes nothing. So are a station's dates far from the day, so that a move redoes no
/// earlier day.
/// </summary>
internal sealed class Places
{
    private readonly ConcurrentDictionary<Period, Digested<Airport>> airports = [];
    private readonly ConcurrentDictionary<Period, Digested<DayStations>> stations = [];
    private readonly bool hasDates;

    public Places(Airport asRead, LocalCalendar calendar, IReadOnlyList<ClockCorrection> clocks)
    {
        var runways = asRead.Runways.Select(runway => runway with { Source = default }).ToList();
        Runways = new(new Airport(runways, []), Digest.Of(runways));
        Timed = new(asRead.Runways, asRead.Sites.Select(site => site with { Holds = PeriodOf(site, calendar) }));
        Clocks = ClockSections.OfListed(clocks, [.. asRead.Stations.Select(station => station.Name)]);
        hasDates = asRead.Sites.Any(site => site.From is not null || site.To is not null);
    }

    public Digested<Airport> Runways { get; }

    /// <summary>The airport as it was read, with the times for which each station's row holds.</summary>
    public Airport Timed { get; }

    public ClockCorrections Clocks { get; }

    public Digested<Airport> AirportDuring(Period period) => airports.GetOrAdd(ViewFor(period), AirportSeenFrom);

    public Digested<DayStations> StationsOn(Period day) => stations.GetOrAdd(ViewFor(day), StationsSeenFrom);

    private static Period PeriodOf(Station site, LocalCalendar calendar) =>
        new(
            site.From is { } first ? calendar.PeriodOf(first).Start : double.NegativeInfinity,
            site.To is { } last ? calendar.PeriodOf(last).End : double.PositiveInfinity
        );

    /// <summary>Without dates, one view serves all days.</summary>
    private Period ViewFor(Period period) => hasDates ? period : Period.Always;

    private Digested<Airport> AirportSeenFrom(Period period)
    {
        List<Station> sites = [];
        foreach (var rows in Timed.Sites.GroupBy(site => site.Name))
        {
            // A station that stands nowhere then is still one of the list, and holds for no time.
            var holding = rows.Where(site => site.Holds.Overlaps(period))
                .Select(site => site with { Holds = site.Holds.SeenFrom(period) });
            sites.AddRange(holding.DefaultIfEmpty(rows.First() with { Holds = default }));
        }

        var bare = sites.ConvertAll(site => site with { From = null, To = null, Source = default });
        return new(new(Runways.Value.Runways, bare), Digest.Of(Runways.Fingerprint, Digest.Of(bare)));
    }

    private Digested<DayStations> StationsSeenFrom(Period day)
    {
        StationTrigger TriggerOf(IGrouping<string, Station> rows)
        {
            var site = rows.FirstOrDefault(row => row.Holds.Overlaps(day));
            return new(rows.Key, site?.ThresholdDb, IsInPlace: site is not null);
        }

        List<StationTrigger> triggers = [.. Timed.Sites.GroupBy(site => site.Name).Select(TriggerOf)];
        return new(new(triggers), Digest.Of(triggers));
    }
}
