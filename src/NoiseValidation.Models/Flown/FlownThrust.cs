using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Flown;

/// <summary>What a departure's thrust shows. A null cannot be told, and the note says why.</summary>
/// <param name="ThrustPct">The take-off thrust as a share of the rating.</param>
/// <param name="CutbackM">The height above the runway at which the thrust is first reduced.</param>
internal sealed record TakeOff(double? ThrustPct, double? ThrustSdPct, double? CutbackM, double? WeightKg, string Note)
{
    /// <summary>A smaller fall in the thrust, against the take-off rating, is no cutback.</summary>
    public const double LeastCutback = 0.03;

    // A cutback is looked for between these heights.
    public const double LowestCutbackM = 120;
    public const double HighestCutbackM = 1500;

    public const string NoCutback = "no cutback shows";

    public static TakeOff Unknown(string why) =>
        new(ThrustPct: null, ThrustSdPct: null, CutbackM: null, WeightKg: null, why);
}

/// <summary>
/// What the engines did along one flight, whichever model will fly it. Its own ANP aircraft takes it as a thrust, and
/// any other aircraft as a fan speed.
/// </summary>
internal abstract class FlownThrust(FlownTrack track)
{
    public FlownTrack Track => track;

    /// <summary>The flight's own ANP aircraft; null where there is none.</summary>
    public abstract AnpFlight? Own { get; }

    /// <summary>Null where the attitude follows from the path.</summary>
    public virtual Func<double, Attitude>? AttitudeAt => null;

    public abstract bool Covers(double time);

    /// <summary>One engine's corrected net thrust.</summary>
    /// <exception cref="FlightException">The aircraft's data do not give it.</exception>
    public abstract double ThrustLbAt(double time);

    /// <summary>Its standard deviation, where the source has one.</summary>
    public virtual double? SdLbAt(double time) => null;

    /// <summary>What stands in around a moment; without one, anywhere along the flight.</summary>
    public abstract IEnumerable<string> StandInsAround(double? time);

    public abstract TakeOff ReadTakeOff();

    /// <summary>Null where neither the source nor the aircraft's data tell it.</summary>
    public virtual double? N1PctAt(double time)
    {
        if (Own is not { Variant.Aircraft: { IsJet: true, StaticThrustLb: > 0 } })
        {
            return null;
        }

        var air = AirDataAt(time);
        return FanThrust.N1PctFor(
            Own.Performance,
            ThrustLbAt(time),
            Own.Performance.CalibratedAirspeedKt(air),
            air.HeightFt
        );
    }

    public virtual AirData AirDataAt(double time) => track.AirDataAt(time);

    /// <summary>In the unit of an aircraft's noise table. Where it has no value, the prescribed thrust holds.</summary>
    /// <param name="time">The moment that matters most, if there is one.</param>
    /// <exception cref="FlightException">The aircraft cannot take it.</exception>
    public ThrustSeries For(FlyingAircraft aircraft, double? time)
    {
        double noted = time ?? track.Flight.Time;
        var known =
            aircraft is AnpFlight anp && anp.Variant.Aircraft.Id == Own?.Variant.Aircraft.Id
                ? InPounds(anp.Variant.Aircraft, noted)
                : ByFanSpeed(aircraft.ByFanSpeed(), noted);
        double ThrustAt(PathPlace place) =>
            Covers(place.Time) ? known.At(place) : aircraft.Prescribed.Profile.ThrustAt(place.DistanceM);
        return new(ThrustAt, known.StandIns) { AttitudeAt = AttitudeAt };
    }

    /// <summary>What stands in to give <see cref="ThrustLbAt"/>.</summary>
    protected virtual IReadOnlyList<string> StandInsOfOwn(double time) => [];

    private ThrustSeries InPounds(AnpAircraft own, double notedTime)
    {
        double At(double time) => own.PowerOf(ThrustLbAt(time));

        // An aircraft that cannot take it is refused here, and not half way along its path.
        At(notedTime);
        return new(place => At(place.Time), StandInsOfOwn(notedTime));
    }

    private ThrustSeries ByFanSpeed(FanDrive drive, double notedTime)
    {
        DrivenThrust At(double time) =>
            drive(
                N1PctAt(time)
                    ?? throw new FlightException(
                        "the flown thrust cannot be told as a fan speed, which this class needs"
                    ),
                AirDataAt(time)
            );
        return new(place => At(place.Time).Thrust, At(notedTime).StandIns);
    }
}
