using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Recorded;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>
/// Reads each departure's take-off thrust and cutback, from its recorder and, where a model estimates the thrust, from
/// its track. It also sets the recorded fan speed beside each heard one.
/// </summary>
internal sealed class FlownThrustStage : IStage
{
    public StageId Id => StageId.FlownThrust;

    public Computation Prepare(DayInputs inputs)
    {
        bool hasRecorder = inputs.HasAny(InputCodecs.Recorder, inputs.Reach);
        var estimates = inputs.Runs(ModelInputs.Estimated) ? Estimates(inputs) : () => [];
        var recordings = hasRecorder ? Recordings(inputs) : _ => new(TakeOffs: [], FanSpeeds: []);
        return notices =>
        {
            var recorded = recordings(notices);
            return new([RowSet.Of([.. recorded.TakeOffs, .. estimates()]), RowSet.Of(recorded.FanSpeeds)]);
        };
    }

    private static Load<List<TakeOffRow>> Estimates(DayInputs inputs)
    {
        var loadFinder = new EstimatedSource().Finder(inputs);
        var flights = inputs.Earlier.TypedFlights();
        return () =>
        {
            var find = loadFinder();
            return SideBySide.Select(flights().FindAll(IsDeparture), flight =>
                RowOf(inputs.Day, flight, ModelInputs.Estimated, find(flight))
            );
        };
    }

    private static Func<Notices, Recorded> Recordings(DayInputs inputs)
    {
        var loadFinder = new RecordedSource().Finder(inputs);
        var samples = inputs.Records(InputCodecs.Recorder, inputs.Period);
        var ownFlights = inputs.Earlier.TypedFlights();
        var flightsAround = inputs.Earlier.FlightsAround();
        var readings = inputs.Earlier.Readings();
        return notices =>
        {
            var find = loadFinder();
            var around = flightsAround().FindAll(flight => flight.Basis == Basis.Track);
            TellUnused(samples(), around, notices);
            var own = SideBySide
                .Select(ownFlights(), flight => (Flight: flight, Found: find(flight)))
                .FindAll(each => each.Found.Lack is not (RecordedSource.NotRecorded or FlownTracks.NoRunway));
            own.ForEach(each => TellClock(each.Flight, each.Found, notices));
            return new(
                [
                    .. own.Where(each => IsDeparture(each.Flight))
                        .Select(each => RowOf(inputs.Day, each.Flight, ModelInputs.Recorded, each.Found)),
                ],
                [.. Beside(readings(), around, find)]
            );
        };
    }

    private static bool IsDeparture(Flight flight) =>
        flight is { Basis: Basis.Track, Details.Operation: Operation.Departure };

    private static TakeOffRow RowOf(DateOnly day, Flight flight, ModelInputs source, FoundThrust found)
    {
        var takeOff = Read(found);
        return new()
        {
            Day = day,
            FlightNo = flight.Number,
            ThrustSource = source.Thrust,
            Type = flight.Details.Type,
            Airline = flight.Details.Airline,
            ThrustPct = takeOff.ThrustPct,
            ThrustSdPct = takeOff.ThrustSdPct,
            CutbackM = takeOff.CutbackM,
            WeightKg = takeOff.WeightKg,
            Note = takeOff.Note,
        };
    }

    private static TakeOff Read(FoundThrust found)
    {
        try
        {
            return found.Thrust?.ReadTakeOff() ?? TakeOff.Unknown(found.Lack);
        }
        catch (FlightException error)
        {
            return TakeOff.Unknown(error.Message);
        }
    }

    private static IEnumerable<RecordedFanSpeed> Beside(
        List<ThrustReading> readings,
        List<Flight> flights,
        Func<Flight, FoundThrust> find
    )
    {
        var byLabel = flights.ToLookup(flight => (flight.Details.Flight, (double?)flight.Time));
        foreach (var reading in readings)
        {
            if (
                reading.ClosestTime is { } time
                && byLabel[(reading.Flight, reading.FlightTime)].FirstOrDefault() is { } flight
                && find(flight).Thrust is RecordedThrust recorded
                && FlightRecording.ValueOf(recorded.Recording.N1Pct, time) is { } n1Pct
            )
            {
                yield return new()
                {
                    Day = reading.Day,
                    ReadingNo = reading.ReadingNo,
                    RecordedN1Pct = n1Pct,
                };
            }
        }
    }

    private static void TellClock(Flight flight, FoundThrust found, Notices notices)
    {
        if (found.Thrust is not RecordedThrust recorded)
        {
            notices.AddMistake(
                $"a flight was not given its recorded thrust, since {found.Lack}",
                flight.Time,
                new(flight.TrackSource, 0)
            );
        }
        else if (recorded.Clock.AheadS is not (null or 0))
        {
            notices.Add("flight recorders' clocks were set by their tracks", flight.Time, recorded.Recording.Source);
        }
    }

    /// <summary>
    /// A recorder also runs in cruise and at other airports, so only a label of which no row is used is told.
    /// </summary>
    private static void TellUnused(IEnumerable<RecorderSample> samples, List<Flight> flights, Notices notices)
    {
        var spans = flights
            .SelectMany(
                flight => new[] { flight.Details.Flight, flight.Details.Callsign },
                (flight, label) => (Label: label, flight.Path.Period)
            )
            .ToLookup(
                each => each.Label,
                each => each.Period.Widened(RecorderClock.MostOffsetS),
                StringComparer.OrdinalIgnoreCase
            );
        foreach (var recording in samples.GroupBy(sample => sample.Flight))
        {
            if (!recording.Any(sample => spans[sample.Flight].Any(span => span.Contains(sample.Time))))
            {
                var first = recording.First();
                notices.AddMistake(
                    "a flight recorder has a flight that no track has at that time: check its label and time zone",
                    first.Time,
                    first.Source
                );
            }
        }
    }

    private sealed record Recorded(List<TakeOffRow> TakeOffs, List<RecordedFanSpeed> FanSpeeds);
}
