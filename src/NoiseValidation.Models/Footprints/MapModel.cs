using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Footprints;

/// <summary>A whole flight, ready to be heard on a map.</summary>
/// <param name="Corners">The points at which its path bends.</param>
/// <param name="HoldsPower">Whether it holds a power at the edge of the noise table somewhere.</param>
internal sealed record FlightSound(IFlightKernel Kernel, IReadOnlyList<Point3> Corners, bool HoldsPower = false);

/// <summary>A method that is fast enough to calculate every flight on a map.</summary>
internal interface IMappingMethod<TAircraft>
{
    /// <summary>The profile with each power that would give a guess held at the noise table's edge.</summary>
    IProfile WithinTable(IProfile profile, TAircraft aircraft) => profile;

    /// <summary>What a stand-in calls the aircraft.</summary>
    string NameOf(TAircraft aircraft);

    FlightSound Sound(WholeFlight flight, TAircraft aircraft, Course course);
}

internal interface IMapModel
{
    Mapping Map(FlightDetails flight, Course course);
}

/// <summary>
/// Finds the aircraft, makes one finished flight of a course and its thrust, and has a method sound it.
/// </summary>
internal sealed class MapModel<TAircraft>(IFleet<TAircraft> fleet, IMappingMethod<TAircraft> method) : IMapModel
    where TAircraft : FlyingAircraft
{
    public Mapping Map(FlightDetails flight, Course course)
    {
        if (fleet.Find(flight, course.Day, out var refusal) is not { } aircraft)
        {
            return new(Flight: null, refusal.Problem);
        }

        try
        {
            return Map(aircraft, course);
        }
        catch (FlightException error)
        {
            return new(Flight: null, aircraft.Refusal(error.Message).Problem);
        }
    }

    /// <summary>A map needs every flight, so one whose thrust its source lacks keeps the prescribed one.</summary>
    private static ThrustSeries ThrustOf(IThrust source, TAircraft aircraft)
    {
        string lack = source.Lack;
        try
        {
            if (source.Along(aircraft) is { } series)
            {
                return series with { StandIns = [.. series.StandIns, .. source.StandIns] };
            }
        }
        catch (FlightException error)
        {
            lack = error.Message;
        }

        return PrescribedThrust.Instance.Along(aircraft) with
        {
            StandIns = [$"the prescribed thrust stands in, since {lack}"],
        };
    }

    /// <summary>
    /// A prescribed thrust is held within the noise table at its own points, and a flown one along the track.
    /// </summary>
    private (IProfile Profile, bool HoldsPower) Flown(
        WholeTrack? track,
        IProfile prescribed,
        ThrustSeries thrust,
        TAircraft aircraft
    )
    {
        if (track is not null && !thrust.IsPrescribed)
        {
            var flown = track.Flown(prescribed, thrust.At, isPrescribed: false);
            var within = method.WithinTable(flown, aircraft);
            return (within, HoldsPower: !ReferenceEquals(within, flown));
        }

        var held = method.WithinTable(prescribed, aircraft);
        var profile = track?.Flown(held, PrescribedThrust.Of(held), isPrescribed: true) ?? held;
        return (profile, HoldsPower: !ReferenceEquals(held, prescribed));
    }

    private Mapping Map(TAircraft aircraft, Course course)
    {
        var (prescribed, ofProfile) = aircraft.Prescribed;
        var thrust = ThrustOf(course.Thrust, aircraft);
        var (profile, holdsPower) = Flown(course.Flown, prescribed, thrust, aircraft);
        var sound = method.Sound(new(profile, course.Route), aircraft, course);
        List<string> standIns = [.. aircraft.Description.StandIns, .. ofProfile, .. thrust.StandIns];
        if (sound.HoldsPower || holdsPower)
        {
            standIns.Add(
                $"the nearest power in the noise table of {method.NameOf(aircraft)} stands in where the level would lie "
                    + $"over {Prediction.MostOutsideTableDb} dB outside it"
            );
        }

        return new(new(sound.Kernel, course.Origin, sound.Corners, course.OuterEnd)) { StandIns = standIns };
    }
}
