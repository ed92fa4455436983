using NoiseValidation.Analysis.Events;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Makes events of levels and of vendors' lists. An event belongs to the day of its maximum.</summary>
internal sealed class EventsStage : IStage
{
    public StageId Id => StageId.Events;

    public Computation Prepare(DayInputs inputs)
    {
        var period = inputs.Period;
        var searched = period.Widened(EventDetector.ReachS);
        var settings = inputs.EventSettings();
        var stations = inputs.Stations();
        var gains = inputs.Gains();
        var clocks = inputs.Clocks(searched);
        var levels = inputs.Records(InputCodecs.Levels, clocks.WrittenFor(searched));
        var vendors = inputs.Records(InputCodecs.Events, clocks.WrittenFor(period.Widened(RepeatedEvents.MostApartS)));

        return notices =>
        {
            var measurements = new DayMeasurements(period, stations, clocks, notices);
            var found = measurements.Search(levels(), searched, series =>
                Search(series, stations.Find(series.Station)?.ThresholdDb, settings, period)
            );
            List<Recording> recordings = [.. found.SelectMany(station => station.Recordings)];
            var listed = measurements.Listed(vendors(), recordings.ToLookup(span => span.Station, span => span.Period));
            List<NoiseEvent> events =
            [
                .. found
                    .SelectMany(station => station.Events)
                    .Concat(listed)
                    .Select(heard => heard.Plus(gains.GainDb(heard.Station, heard.Time)))
                    .OrderBy(heard => heard.Time)
                    .ThenBy(heard => heard.Station, StringComparer.Ordinal),
            ];
            return new(
                [DayRows.Events(inputs.Day, events), DayRows.Recordings(inputs.Day, recordings)],
                EdgesOf(inputs.Day, period, events, recordings)
            );
        };
    }

    private static Searched Search(LevelSeries series, double? thresholdDb, EventSettings settings, Period day)
    {
        var events = EventDetector.Detect(series, thresholdDb, settings);
        var spans = series
            .Recorded()
            .Select(span => new Recording
            {
                Station = series.Station,
                StartTime = span.Start,
                EndTime = span.End,
            });
        return new(
            events.FindAll(heard => day.Contains(heard.Time)),
            [.. spans.Select(span => span.Within(day)).OfType<Recording>()]
        );
    }

    /// <summary>The neighbours read the events near midnight, and when each station was recording then.</summary>
    private static Edges EdgesOf(DateOnly day, Period period, List<NoiseEvent> events, List<Recording> recordings)
    {
        string RecordedIn(Period near) =>
            DayRows.Recordings(day, recordings.Select(span => span.Within(near)).OfType<Recording>()).Fingerprint();

        var ofEvents = Edges.Of(period, events, heard => heard.Time, edge => DayRows.Events(day, edge));
        return new(
            Head: Digest.Of(ofEvents.Head, RecordedIn(period with { End = period.Start + DayInputs.ReachS })),
            Tail: Digest.Of(ofEvents.Tail, RecordedIn(period with { Start = period.End - DayInputs.ReachS }))
        );
    }

    /// <summary>What one station's levels give for the day.</summary>
    private sealed record Searched(List<NoiseEvent> Events, List<Recording> Recordings);
}
