using System.Runtime.InteropServices;
using NoiseValidation.Analysis.Events;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>
/// Gives levels and vendors' events their listed stations and true times, and tells what it leaves out.
/// </summary>
internal sealed class DayMeasurements(Period day, DayStations stations, ClockCorrections clocks, Notices notices)
{
    /// <summary>
    /// Hands each station's levels over a span around the day to <paramref name="search"/>, side by side. Only those
    /// being searched are in memory unpacked.
    /// </summary>
    /// <returns>In order of the stations' names.</returns>
    public List<T> Search<T>(IEnumerable<LevelRun> runs, Period span, Func<LevelSeries, T> search)
    {
        Dictionary<string, StationFeed> feeds = [];
        var byStation = runs.ToLookup(run => FeedOf(run.Station, feeds).Station?.Name);
        T SearchAt(string station)
        {
            var series = new LevelSeries(station, (long)span.Start, (int)span.DurationS);
            foreach (var run in byStation[station])
            {
                Add(run, feeds[run.Station], series);
            }

            return search(series);
        }

        // The rows that belong to no station are only counted.
        foreach (var run in byStation[null])
        {
            Add(run, feeds[run.Station], series: null);
        }

        List<string> names = [.. byStation.Select(own => own.Key).OfType<string>().Order(StringComparer.Ordinal)];
        var found = SideBySide.Select(names, SearchAt);
        Tell(feeds);
        return found;
    }

    /// <summary>
    /// The vendors' events of the day, each once. Where a station has levels, the events found in those count.
    /// </summary>
    public List<NoiseEvent> Listed(IEnumerable<NoiseEvent> vendors, ILookup<string, Period> recorded)
    {
        // A repeat can lie just across midnight from the event that it repeats.
        var near = day.Widened(RepeatedEvents.MostApartS);
        List<NoiseEvent> usable = [];
        foreach (var heard in Placed(vendors).Where(heard => near.Contains(heard.Time)))
        {
            if (recorded[heard.Station].Any(span => span.Contains(heard.Time)))
            {
                notices.Add(
                    "vendor's events were not used where the station has levels, in which events are found instead",
                    heard.Time,
                    heard.Source
                );
            }
            else
            {
                usable.Add(heard);
            }
        }

        var events = RepeatedEvents
            .Remove(SwappedLevels.Flag(usable, notices), notices)
            .FindAll(heard => day.Contains(heard.Time));
        foreach (var overloaded in events.Where(heard => heard.Flags.Contains(EventFlag.Overload)))
        {
            notices.Add(
                "events during which the meter was overloaded are not counted",
                overloaded.Time,
                overloaded.Source
            );
        }

        return events;
    }

    private void Add(LevelRun run, StationFeed feed, LevelSeries? series)
    {
        foreach (var sample in run)
        {
            long second = sample.Second - feed.ClockOffsetAt(sample.Second);
            if (day.Contains(second))
            {
                feed.Count(second, sample.Source);
            }

            if (series?.Add(second, sample.LevelDb, sample.Source) is false)
            {
                notices.Add(
                    "levels that contradict an earlier one for the same second were not used",
                    second,
                    sample.Source
                );
            }
        }
    }

    private List<NoiseEvent> Placed(IEnumerable<NoiseEvent> vendors)
    {
        Dictionary<string, StationFeed> feeds = [];
        List<NoiseEvent> placed = [];
        foreach (var listed in vendors)
        {
            var feed = FeedOf(listed.Station, feeds);
            double time = UnixTime.Rounded(listed.Time - feed.ClockOffsetAt(listed.Time));
            if (day.Contains(time))
            {
                feed.Count(time, listed.Source);
            }

            if (feed.Station is { } station)
            {
                placed.Add(listed with { Station = station.Name, Time = time });
            }
        }

        Tell(feeds);
        return placed;
    }

    private StationFeed FeedOf(string written, Dictionary<string, StationFeed> feeds) =>
        CollectionsMarshal.GetValueRefOrAddDefault(feeds, written, out _) ??= new(written, stations, clocks);

    private void Tell(Dictionary<string, StationFeed> feeds)
    {
        foreach (var feed in feeds.Values)
        {
            feed.Tell(notices);
        }
    }
}
