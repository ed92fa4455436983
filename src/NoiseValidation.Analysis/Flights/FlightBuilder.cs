using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Analysis.Tracks.Filters;
using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Flights;

/// <summary>Makes flights of reported fixes: it cleans, splits and smooths them, and ties each to a runway.</summary>
/// <param name="day">The day whose rows of the flight list apply.</param>
internal sealed class FlightBuilder(
    Airport airport,
    WeatherSeries weather,
    FlightList list,
    TrackSettings settings,
    DateOnly day
)
{
    private readonly ITrackFilter[] filters =
    [
        new RepeatFilter(),
        new FalseGroundFilter(airport),
        new HeldAltitudeFilter(airport),
        new JumpFilter(),
        new SpikeFilter(),
    ];
    private readonly MovementClassifier classifier = new(airport, fixes => FlightIdentity.Of(fixes, list, day));

    /// <summary>The flights of a period, in order of time.</summary>
    /// <param name="fixes">Also those around the period. Of two that coincide, the first is kept.</param>
    public List<Flight> Build(IEnumerable<TrackFix> fixes, Period wanted, Notices notices)
    {
        // The flights just outside the period show which runways were in use at its edges.
        var around = wanted.Widened(RunwaysInUse.WindowS);
        var tracks = AircraftTracks.Of(fixes, airport.Plane, notices);
        var byTrack = SideBySide.Select(tracks, track => MovementsOf(track, around, notices).ToList());
        List<Movement> movements = [.. byTrack.SelectMany(own => own)];
        var assembler = new FlightAssembler(movements, airport, notices);
        var flights = SideBySide.Select(movements, assembler.Assemble);
        return
        [
            .. flights
                .Where(flight => wanted.Contains(UnixTime.Rounded(flight.Time)))
                .OrderBy(flight => flight.Time)
                .ThenBy(flight => flight.Details.Flight, StringComparer.Ordinal)
                .ThenBy(flight => flight.TrackSource, StringComparer.Ordinal),
        ];
    }

    /// <summary>Nearly every track is in order as it comes.</summary>
    private static List<TrackFix> InOrderOfTime(List<TrackFix> track)
    {
        for (int i = 1; i < track.Count; i++)
        {
            if (track[i].Time < track[i - 1].Time)
            {
                return [.. track.OrderBy(fix => fix.Time)];
            }
        }

        return track;
    }

    /// <param name="wanted">Pieces of track wholly outside this are skipped.</param>
    private IEnumerable<Movement> MovementsOf(List<TrackFix> track, Period wanted, Notices notices) =>
        Movements
            .SplitAtSilences(WithinRadius(track, notices))
            .Where(piece => wanted.Overlaps(new(piece[0].Time, piece[^1].Time)))
            .SelectMany(piece => AirborneRuns(piece, notices))
            .SelectMany(run => classifier.Classify(run, TrackSmoother.Smooth(run.Fixes, settings.MaxGapS)));

    private List<LocalFix> WithinRadius(List<TrackFix> track, Notices notices)
    {
        List<LocalFix> near = new(track.Count);
        foreach (var reported in InOrderOfTime(track))
        {
            var fix = LocalFix.From(reported, airport, weather);
            if (fix.Position.GroundLength <= settings.RadiusM)
            {
                near.Add(fix);
            }
            else if (LooksSwapped(fix))
            {
                notices.AddMistake(
                    "a track has its latitude and longitude swapped, or else the runways and stations do",
                    fix.Time,
                    reported.Source
                );
            }
            else
            {
                notices.Add(
                    $"track fixes more than {settings.RadiusM / 1000} km from the airport were not used",
                    fix.Time,
                    reported.Source
                );
            }
        }

        return near;
    }

    /// <summary>Far outside the radius as it is, and well inside with its latitude and longitude exchanged.</summary>
    private bool LooksSwapped(LocalFix fix)
    {
        var position = fix.Reported.Position;
        return fix.Position.GroundLength > 4 * settings.RadiusM
            && airport.Plane.ToLocal(new(position.Lon, position.Lat)).GroundLength < settings.RadiusM / 2;
    }

    private List<AirborneRun> AirborneRuns(List<LocalFix> piece, Notices notices)
    {
        var cleaned = filters.Aggregate(piece, (fixes, filter) => filter.Apply(fixes, notices));
        var runs = Movements.Airborne(cleaned).ToList();
        if (runs.Count == 0)
        {
            notices.Add(
                "tracks that never fly (vehicles, taxiing, or a lone fix) were left out",
                piece[0].Time,
                piece[0].Reported.Source
            );
        }

        return runs;
    }
}
