using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Recorded;

/// <summary>The thrust at a flight recorder's fan speed or pressure ratio (Sousa 5.1 and 5.2).</summary>
/// <param name="recording">By the track's clock.</param>
internal sealed class RecordedThrust(FlownTrack track, AnpFlight? own, FlightRecording recording, RecorderClock clock)
    : FlownThrust(track)
{
    /// <summary>A pass needs the recorder for this long on either side of its closest approach.</summary>
    private const double PassS = 15;

    /// <summary>The take-off thrust is the mean from this height up to the lowest cutback.</summary>
    private const double AirborneM = 10;

    /// <summary>A cutback shows between the means of so many seconds before and after it.</summary>
    private const int SettlingS = 8;

    public override AnpFlight? Own => own;

    public FlightRecording Recording => recording;

    public RecorderClock Clock => clock;

    public override Func<double, Attitude>? AttitudeAt { get; } = recording.Attitudes();

    /// <summary>
    /// The pressure ratio, where that is all there is, or all that the aircraft has coefficients for.
    /// </summary>
    private TimeSeries? Epr { get; } =
        recording.N1Pct is null
        || own?.Variant.Aircraft.JetRatings.GetValueOrDefault(ThrustRating.General) is { K1: > 0, K3: null }
            ? recording.Epr
            : null;

    public override bool Covers(double time) => FlightRecording.ValueOf(Epr ?? recording.N1Pct, time) is not null;

    public override AirData AirDataAt(double time) =>
        base.AirDataAt(time) with
        {
            CalibratedKt = FlightRecording.ValueOf(recording.CasKt, time),
        };

    public override double? N1PctAt(double time) =>
        recording.N1Pct?.At(time) ?? (ByEpr(time) is null ? null : base.N1PctAt(time));

    public override double ThrustLbAt(double time)
    {
        var performance = own?.Performance ?? throw new FlightException("ANP has no aircraft for its type");
        if (Epr is not null || recording.N1Pct is not { } n1Pct)
        {
            return ByEpr(time)
                ?? throw new FlightException(
                    $"ANP has no coefficients for the EPR of {performance.Aircraft.Id}, so its recorder needs n1_pct"
                );
        }

        return FanThrust.At(performance, n1Pct.At(time), AirDataAt(time)).ThrustLb;
    }

    public override IEnumerable<string> StandInsAround(double? time)
    {
        if (clock.AheadS is null)
        {
            yield return "the recorder's clock is taken as right, since it has no speed or height to check that by";
        }

        var needed = time is { } closest ? new Period(closest, closest).Widened(PassS) : Track.Path.Period;
        if (
            Seconds(Math.Max(needed.Start, Track.Path.StartTime), Math.Min(needed.End, Track.Path.EndTime))
                .Any(second => !Covers(second))
        )
        {
            yield return "the prescribed thrust stands in where the recorder has none";
        }
    }

    public override TakeOff ReadTakeOff()
    {
        if (own is null || TakeOffRatings.Of(own.Performance) is not { } ratings)
        {
            return TakeOff.Unknown(TakeOffRatings.Lack);
        }

        double ShareAt(double time)
        {
            var air = AirDataAt(time);
            return ThrustLbAt(time) / ratings.TakeOffLb(own.Performance.CalibratedAirspeedKt(air), air.HeightFt);
        }

        double[] times =
        [
            .. Seconds(Track.Path.StartTime, Track.Path.EndTime)
                .SkipWhile(time => Track.HeightM(time) < AirborneM)
                .TakeWhile(time => Covers(time) && Track.HeightM(time) < TakeOff.HighestCutbackM),
        ];
        double[] shares = Array.ConvertAll(times, ShareAt);
        int low = times.TakeWhile(time => Track.HeightM(time) < TakeOff.LowestCutbackM).Count();
        if (low == 0)
        {
            return TakeOff.Unknown("the recorder does not cover the take-off");
        }

        double? cutbackM = FirstFall(shares, from: low) is { } index ? Track.HeightM(times[index]) : null;
        return new(
            100 * shares.Take(low).Average(),
            ThrustSdPct: null,
            cutbackM,
            recording.WeightKg?.At(times[0]),
            cutbackM is null ? TakeOff.NoCutback : ""
        );
    }

    protected override IReadOnlyList<string> StandInsOfOwn(double time) =>
        Epr is null && own is not null && recording.N1Pct is { } n1Pct
            ? own.ByFanSpeed()(n1Pct.At(time), AirDataAt(time)).StandIns
            : [];

    private static IEnumerable<double> Seconds(double from, double to) =>
        Enumerable.Range(0, Math.Max(0, (int)(to - from) + 1)).Select(second => from + second);

    /// <summary>The middle of the first fall that is large enough for a cutback.</summary>
    private static int? FirstFall(double[] shares, int from)
    {
        double FallAt(int i) => (shares[(i - SettlingS)..i].Sum() - shares[i..(i + SettlingS)].Sum()) / SettlingS;
        for (int i = Math.Max(from, SettlingS); i + SettlingS < shares.Length; i++)
        {
            if (FallAt(i) >= TakeOff.LeastCutback && FallAt(i) >= FallAt(i + 1))
            {
                return i;
            }
        }

        return null;
    }

    private double? ByEpr(double time)
    {
        var air = AirDataAt(time);
        return Epr is null
            ? null
            : own?.Performance.ThrustLbAtEpr(Epr.At(time), own.Performance.CalibratedAirspeedKt(air), air.HeightFt);
    }
}
