using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Recorded;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>The fan speed or pressure ratio that a flight recorder holds.</summary>
internal sealed class RecordedSource() : FlownThrustSource(ModelInputs.Recorded, FanSpeedSource.Recorder)
{
    public const string NotRecorded = "no flight recorder has this flight";

    protected override Load<Func<FlownTrack, FoundThrust>> OnTracks(DayInputs inputs)
    {
        var fleet = inputs.Anp() is { } anp ? new AnpFlights(anp) : null;
        var samples = inputs.Records(InputCodecs.Recorder, inputs.Reach);
        return () =>
        {
            var byFlight = samples().ToLookup(sample => sample.Flight, StringComparer.OrdinalIgnoreCase);
            return track => Read(track, byFlight, fleet);
        };
    }

    protected override IThrust AtPass(FoundThrust found, double? closestTime) =>
        closestTime is { } time && found.Thrust?.Covers(time) == false
            ? new NoThrust("its flight recorder does not cover this pass")
            : base.AtPass(found, closestTime);

    private static FoundThrust Read(FlownTrack track, ILookup<string, RecorderSample> byFlight, AnpFlights? fleet)
    {
        var details = track.Flight.Details;
        var around = track.Path.Period.Widened(RecorderClock.MostOffsetS);
        string label = byFlight.Contains(details.Flight) ? details.Flight : details.Callsign;
        var recording = new FlightRecording(byFlight[label].Where(sample => around.Contains(sample.Time)));
        if ((recording.N1Pct ?? recording.Epr) is null)
        {
            return FoundThrust.None(NotRecorded);
        }

        var clock = RecorderClock.Of(recording, track);
        return clock.Follows
            ? new(
                new RecordedThrust(
                    track,
                    fleet?.Find(details, track.Day, out _),
                    recording.SetBack(clock.AheadS ?? 0),
                    clock
                )
            )
            : FoundThrust.None("its flight recorder's speed or height is not that of its track");
    }
}
