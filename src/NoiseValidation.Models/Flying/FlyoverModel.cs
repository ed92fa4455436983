using System.Collections.Concurrent;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Flying;

/// <summary>
/// A method with its aircraft data, which calculates a flyover from any path source and thrust source.
/// </summary>
internal interface IFlyoverModel
{
    Prediction Predict(Flyover flyover, PathSource path, IThrust thrust);

    /// <summary>The aircraft that it takes a flight for.</summary>
    /// <exception cref="FlightException">It has none.</exception>
    FlyingAircraft AircraftOf(FlightDetails flight, FlightConditions day);
}

/// <summary>
/// Finds the aircraft, makes one finished path of a path source and a thrust source, and has a method hear it.
/// </summary>
internal sealed class FlyoverModel<TAircraft>(IFleet<TAircraft> fleet, INoiseMethod<TAircraft> method) : IFlyoverModel
    where TAircraft : FlyingAircraft
{
    /// <summary>A hub's day has about as many flights.</summary>
    private const int MostKept = 2000;

    /// <summary>Like flights in the same weather share one aircraft, which works its profile out once for all their passes.</summary>
    private readonly ConcurrentDictionary<
        (FlightDetails, FlightConditions),
        (TAircraft? Aircraft, Prediction Refusal)
    > found = [];
    private int added;

    public Prediction Predict(Flyover flyover, PathSource path, IThrust thrust)
    {
        var (aircraft, refusal) = found.GetOrAdd((flyover.Flight.Details.Nameless(), flyover.Day), Find);
        if (aircraft is null)
        {
            return refusal;
        }

        try
        {
            return thrust.Along(aircraft) is { } series
                ? method.Hear(Finished(flyover, aircraft, path, series), flyover)
                : aircraft.Description;
        }
        catch (FlightException error)
        {
            return aircraft.Refusal(error.Message);
        }
    }

    public FlyingAircraft AircraftOf(FlightDetails flight, FlightConditions day) =>
        fleet.Find(flight, day, out var refusal) ?? throw new FlightException(refusal.Problem);

    private (TAircraft?, Prediction) Find((FlightDetails Flight, FlightConditions Day) wanted)
    {
        if (Interlocked.Increment(ref added) % MostKept == 0)
        {
            found.Clear();
        }

        return (fleet.Find(wanted.Flight, wanted.Day, out var refusal), refusal);
    }

    private FinishedFlight<TAircraft> Finished(
        Flyover flyover,
        TAircraft aircraft,
        PathSource source,
        ThrustSeries thrust
    )
    {
        var path = source switch
        {
            PathSource.Profile => FlightPaths.OnGroundTrack(
                aircraft.Prescribed.Profile,
                flyover,
                thrust.At,
                method.Detail
            ),
            PathSource.Track => FlightPaths.AsFlown(flyover, thrust.At, method.Detail),
            PathSource.Listed => FlightPaths.Straight(
                aircraft.Prescribed.Profile,
                flyover,
                thrust.At,
                method.Detail.StepS
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(source)),
        };
        bool usesProfile = thrust.IsPrescribed || source != PathSource.Track;
        var described = usesProfile ? WithProfile(aircraft, flyover) : aircraft.Description;
        var (closestThrust, closestM) = path.ClosestTo(flyover.Microphone);
        return new(
            thrust.AttitudeAt is { } attitudeAt ? path.With(attitudeAt) : path,
            aircraft,
            described.With(thrust.StandIns) with
            {
                OutsideTableDb = aircraft.OutsideTableDb(closestThrust, closestM),
                Power = closestThrust,
            }
        );
    }

    private static Prediction WithProfile(TAircraft aircraft, Flyover flyover)
    {
        var (profile, standIns) = aircraft.Prescribed;
        return aircraft.Description.With(standIns) with
        {
            Profile = profile.Name,
            PrescribedN1Pct = aircraft.N1PctOf(profile.ThrustAt(flyover.DistanceOn(profile))),
            PrescribedHeightM = flyover.Flight.Basis == Basis.List ? null : profile.HeightAt(flyover.ClosestDistanceM),
        };
    }
}

/// <summary>
/// Takes a flight that one model cannot fly to a second. If neither can, it gives the first one's reason.
/// </summary>
internal sealed class ModelWithFallback(IFlyoverModel first, IFlyoverModel second) : IFlyoverModel
{
    public Prediction Predict(Flyover flyover, PathSource path, IThrust thrust)
    {
        var preferred = first.Predict(flyover, path, thrust);
        if (preferred.Problem.Length == 0)
        {
            return preferred;
        }

        var other = second.Predict(flyover, path, thrust);
        return other.Problem.Length == 0 ? other : other with { Problem = preferred.Problem };
    }

    public FlyingAircraft AircraftOf(FlightDetails flight, FlightConditions day)
    {
        try
        {
            return first.AircraftOf(flight, day);
        }
        catch (FlightException)
        {
            return second.AircraftOf(flight, day);
        }
    }
}
