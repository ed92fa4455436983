using NoiseValidation.Models.Recorded;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Gathers all that is known of one event, and calculates each model's level over time again.</summary>
internal sealed class EventStories(Study study, ModelCatalog catalog, ClipExamples clips)
{
    private readonly Dictionary<string, string> hashes = study
        .Sources.DistinctBy(source => source.Path)
        .ToDictionary(source => source.Path, source => source.Sha256);

    public EventStory Of(DateOnly day, int matchNo)
    {
        var stored = study.Store.Days;
        var match = stored.Match(day, matchNo);
        var flight = stored.Flight(day, match.FlightNumber).TypedBy(match);
        var measured = match.Event ?? throw new InvalidOperationException("Only a pass with an event has a story.");
        var station = study.Places.Timed.SiteAt(match.Station, match.HeardTime);
        var weather = new DayInputs(study, catalog, day)
            .Weather(new(measured.Time, measured.Time + 1))
            .Invoke()
            .Series()
            .At(measured.Time);
        var reading = study
            .Around(day)
            .SelectMany(stored.Thrust)
            .FirstOrDefault(each => each.Station == match.Station && each.ClosestTime == match.ClosestTime);

        List<ModelledEvent> modelled = [.. Modelled(day, match, measured)];
        List<ModelId> withLevel =
        [
            .. modelled
                .Select(model => model.Row)
                .Where(row => row.ModelSelDb is not null && row.MatchNo == matchNo)
                .Select(row => row.Model),
        ];
        var clip = reading is null ? null : clips.Reopen(reading);
        Origin?[] origins =
        [
            OriginOf("Event", measured.Source.ToString()),
            OriginOf("Track", flight.TrackSource),
            OriginOf("Flight", flight.Details.Source.ToString()),
            OriginOf("Station", station.Source.ToString()),
            OriginOf("Weather", weather?.Source.ToString()),
            OriginOf("Audio", reading?.File),
            OriginOf(
                "Recorder",
                withLevel.Exists(model => model.Inputs == ModelInputs.Recorded) ? RecorderOf(day, flight) : null
            ),
        ];
        return new(day, flight, match, WithLevels(measured), study.Airport.Microphone(station), weather, modelled)
        {
            Reading = reading,
            Spectra = clip is null
                ? []
                : new EventSpectra(study, catalog).Of(day, new(flight, match, measured), clip, withLevel),
            Sound = clip is null ? null : SpectrogramPlots.Both(clip.Analysis()),
            Origins = [.. origins.OfType<Origin>()],
        };
    }

    /// <summary>A match carries its event without the levels, which are stored on the event's own day.</summary>
    private NoiseEvent WithLevels(NoiseEvent measured)
    {
        var instant = new Period(measured.Time, measured.Time).Widened(0.01);
        var atThatTime = study.Store.Days.Events(study.Calendar.DayOf(measured.Time), instant);
        return atThatTime.Find(heard => heard.Station == measured.Station) ?? measured;
    }

    /// <summary>An event can have a pass from a track and one from its list. Each model has its own.</summary>
    private IEnumerable<ModelledEvent> Modelled(DateOnly day, Match asked, NoiseEvent measured)
    {
        var stored = study.Store.Days;
        var passes = study.Settings is { UsesList: true, UsesTracks: true }
            ? stored.Matches(day).FindAll(other => other.Station == asked.Station && other.Event?.Time == measured.Time)
            : [asked];
        var results =
            from model in catalog.Models
            from match in passes
            let row = stored.ComparisonOf(day, model.Id, match.Number)
            where row is not null
            select (match, row);
        foreach (var (match, row) in results)
        {
            var flight = stored.Flight(day, match.FlightNumber).TypedBy(match);
            var comparer = ModelStage.Comparer(row.Model, new(study, catalog, day)).Invoke();
            bool givesStoredResult =
                comparer.CompareAll([new(flight, match, measured)])[0].ModelSelDb == row.ModelSelDb;
            yield return new(row, givesStoredResult ? comparer.History(flight, match, measured)?.Steps ?? [] : null);
        }
    }

    private string? RecorderOf(DateOnly day, Flight flight)
    {
        var find = new RecordedSource().Finder(new(study, catalog, day)).Invoke();
        return (find(flight).Thrust as RecordedThrust)?.Recording.Source.ToString();
    }

    private Origin? OriginOf(string what, string? place) =>
        string.IsNullOrEmpty(place) ? null : new(what, place, HashOf(place));

    /// <summary>
    /// The digest of the longest known path that a place starts with, which may be an archive that holds it.
    /// </summary>
    private string HashOf(string place)
    {
        for (int length = place.Length; length > 0; length--)
        {
            if (hashes.TryGetValue(place[..length], out string? hash))
            {
                return hash;
            }
        }

        return "";
    }
}
