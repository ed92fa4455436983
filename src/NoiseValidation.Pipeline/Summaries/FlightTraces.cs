using NoiseValidation.Models.Estimated;
using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Recorded;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>
/// Follows one stored flight second by second, with the aircraft of one method and any thrust source.
/// </summary>
internal sealed class FlightTraces
{
    private readonly DayInputs inputs;
    private readonly Flight flight;
    private readonly FlownTrack track;
    private readonly FlyingAircraft aircraft;

    /// <exception cref="FlightException">The method cannot fly it.</exception>
    public FlightTraces(DayInputs inputs, Model model, int flightNo)
    {
        this.inputs = inputs;
        flight = inputs.Earlier.TypedFlights().Invoke().Single(each => each.Number == flightNo);
        track = FlownTracks.Of(inputs).Invoke().Of(flight) ?? throw new FlightException(FlownTracks.NoRunway);
        aircraft = model.Method.Flyover.AircraftOf(track.Flight.Details, track.Day);
    }

    /// <exception cref="FlightException">The source has no thrust for it.</exception>
    public FlightTrace With(ModelInputs sources)
    {
        var thrust = ThrustSources.Of(sources).Prepare(inputs).Invoke().Invoke(flight, match: null);
        var series = thrust.Along(aircraft) ?? throw new FlightException(thrust.Lack);
        var flown = (thrust as FlownPassThrust)?.Flown;
        double first = Math.Ceiling(track.Path.StartTime);
        var points = Enumerable
            .Range(0, (int)(track.Path.EndTime - first) + 1)
            .Select(second => PointAt(first + second, sources, series))
            .Select(point => flown is null ? point : Completed(point, flown));
        string[] ofProfile = series.IsPrescribed || !sources.UsesFlownHeight ? [.. aircraft.Prescribed.StandIns] : [];
        string[] ofTrack =
        [
            .. flight.Problems,
            .. flight.HeightProblem.Length > 0 ? new[] { flight.HeightProblem } : [],
        ];
        return new(
            sources.Thrust,
            [.. points],
            [
                .. ofTrack,
                .. flight.StandIns,
                .. aircraft.Description.StandIns,
                .. ofProfile,
                .. series.StandIns,
                .. thrust.StandIns,
                .. OfRecorder(flown),
            ]
        );
    }

    /// <summary>Every source that has a thrust for it, each only where it has its own.</summary>
    public IEnumerable<FlightTrace> WithEverySource()
    {
        var heard = new HeardOnFlights(inputs.Earlier.ReadingsAround().Invoke()).Along(flight);
        bool WasHeardAt(double time) => heard.Exists(each => Math.Round(each.Time) == time);
        foreach (var sources in ModelInputs.All.Where(each => each.Path == PathSource.Track))
        {
            bool IsOwn(TracePoint point) =>
                point.ThrustSource == sources.Thrust && (sources != ModelInputs.Heard || WasHeardAt(point.Time));
            if (UnlessLacking(sources) is { } trace && trace.Points.Any(IsOwn))
            {
                yield return trace with
                {
                    Points = [.. trace.Points.Where(IsOwn)],
                };
            }
        }
    }

    private static IEnumerable<string> OfRecorder(FlownThrust? flown)
    {
        if (flown is RecordedThrust recorded)
        {
            yield return $"the recorder's rows start at {recorded.Recording.Source}";
            if (recorded.Clock.AheadS is { } aheadS and not 0)
            {
                yield return $"its clock is {Math.Abs(aheadS)} s {(aheadS > 0 ? "ahead of" : "behind")} the track's, and was set by that";
            }
        }
    }

    /// <summary>Adds what only a source of the whole flight knows.</summary>
    private static TracePoint Completed(TracePoint point, FlownThrust flown)
    {
        double time = point.Time;
        if (!flown.Covers(time))
        {
            return point with { ThrustSource = ModelInputs.PrescribedThrust };
        }

        var recording = (flown as RecordedThrust)?.Recording;
        return point with
        {
            ThrustLb = point.ThrustLb ?? (flown.Own is null ? null : flown.ThrustLbAt(time)),
            ThrustSdLb = flown.SdLbAt(time),
            N1Pct = flown.N1PctAt(time),
            FlapDeg = FlightRecording.ValueOf(recording?.FlapDeg, time),
            WeightKg = (flown as EstimatedThrust)?.WeightKg ?? FlightRecording.ValueOf(recording?.WeightKg, time),
        };
    }

    private FlightTrace? UnlessLacking(ModelInputs sources)
    {
        try
        {
            return With(sources);
        }
        catch (FlightException)
        {
            return null;
        }
    }

    private TracePoint PointAt(double time, ModelInputs sources, ThrustSeries series)
    {
        var path = track.Path;
        double distanceM = path.DistanceAt(time);
        var profile = sources.UsesFlownHeight ? null : aircraft.Prescribed.Profile;
        double heightM = profile?.HeightAt(distanceM) ?? path.PositionAt(time).Z - track.RunwayHeightM;
        double speedMps = profile?.SpeedAt(distanceM) ?? path.VelocityAt(time).GroundLength;
        double thrust = series.At(new(time, distanceM));
        return new(time, distanceM, path.PositionAt(time), heightM, speedMps, path.CoverageAt(time))
        {
            ThrustLb = aircraft.ThrustLbOf(thrust),
            N1Pct = aircraft.N1PctOf(thrust),
            ThrustSource = sources.Thrust,
            BankDeg = Units.Degrees(series.AttitudeAt?.Invoke(time).BankRad ?? Banking.OfTrack(path, time, speedMps)),
        };
    }
}
