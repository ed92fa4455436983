using NoiseValidation.Analysis.Correlation;
using NoiseValidation.Analysis.Correlation.Clocks;
using NoiseValidation.Analysis.Lists;
using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Ties the day's flights to events. The neighbours' flights and events near midnight compete too.</summary>
internal sealed class CorrelateStage : IStage
{
    public StageId Id => StageId.Correlate;

    public Computation Prepare(DayInputs inputs)
    {
        var period = inputs.Period;
        var settings = inputs.CorrelationSettings();
        var airport = inputs.Airport();
        var clocks = inputs.Clocks(period);
        var weather = inputs.Weather(inputs.Reach);
        var loadFlights = inputs.Earlier.FlightsAround();
        var loadEvents = inputs.Earlier.EventsAround();
        var loadRecordings = inputs.Earlier.RecordingsAround();
        var day = inputs.Day;
        var ownTypes = inputs.OwnTypes();
        var loadList = inputs.FlightList();
        bool IsOfDay(Flight flight) => period.Contains(flight.Time);

        return notices =>
        {
            var byBasis = loadFlights().ToLookup(flight => flight.Basis);
            List<Flight> flights = [.. byBasis[Basis.Track]];
            var allEvents = loadEvents();
            var events = allEvents.ToLookup(heard => heard.Station);
            var recorded = loadRecordings().ToLookup(span => span.Station, span => span.Period);
            var correlator = new Correlator(flights, weather().Series(), settings);

            Correlated AtStation(IGrouping<string, Station> sites)
            {
                var station = new StationRecord(sites.Key, [.. events[sites.Key]], [.. recorded[sites.Key]]);
                Pass[] passes = [.. sites.SelectMany(site => correlator.Passes(airport.Microphone(site), site.Holds))];
                return new(
                    station.Name,
                    correlator.Correlate(station, passes, IsOfDay),
                    ClockCheck.Witnesses(passes, station.Events, IsOfDay)
                );
            }

            var stations = SideBySide.Select([.. airport.Sites.GroupBy(site => site.Name)], AtStation);
            var faults = ClockCheck.Find(stations.ToDictionary(station => station.Name, station => station.Witnesses));
            ClockNotices.Add(faults, events, clocks, period, notices);

            var marked = stations
                .SelectMany(station => station.Matches)
                .Select(match => ClockCheck.Mark(match, faults[match.Station]));
            var list = new Lazy<FlightList>(() => loadList(new(ownTypes)));
            string TypeOfAddress(string address) =>
                address.Length == 0 ? "" : list.Value.Find(FlightDetails.LabelOf(address), day).Details.Type;
            var tracked = MonitorTypes.Apply([.. marked], flights.FindAll(IsOfDay), TypeOfAddress);
            var listed = byBasis[Basis.List].Any(IsOfDay)
                ? new ListedPasses(airport, allEvents).Of(period, byBasis[Basis.List].Where(IsOfDay))
                : [];
            var matches = Numbered(ListedWindows.Told([.. tracked, .. Beside(tracked, listed)]));

            var edges = Edges.Of(
                period,
                matches,
                match => match.HeardTime,
                edge => DayRows.Matches(inputs.Day, edge.Select(Unnumbered))
            );
            return new([DayRows.Matches(inputs.Day, matches)], edges);
        };
    }

    private static IEnumerable<Match> Beside(List<Match> tracked, List<Match> listed)
    {
        var taken = tracked.Select(match => (match.Station, match.Event?.Time)).ToHashSet();
        return listed.Select(match => match with { RepeatsTrack = taken.Contains((match.Station, match.Event?.Time)) });
    }

    private static List<Match> Numbered(List<Match> matches) =>
        [
            .. matches
                .OrderBy(match => match.FlightNumber)
                .ThenBy(match => match.ClosestTime)
                .ThenBy(match => match.Station, StringComparer.Ordinal)
                .Select((match, i) => match with { Number = i + 1 }),
        ];

    private static Match Unnumbered(Match match) => match with { Number = 0, FlightNumber = 0 };

    /// <summary>One station's passes, as matches and as witnesses of its clock.</summary>
    private sealed record Correlated(string Name, List<Match> Matches, List<ClockPass> Witnesses);
}
