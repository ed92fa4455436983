using System.Collections.Concurrent;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Propagation;

/// <summary>A physical method: the aircraft as a point source, heard through a propagation.</summary>
/// <param name="nrmStepS">The time step on the path of an NRM class.</param>
internal sealed class PropagatedMethod(IPropagation propagation, PropagationSettings settings, double nrmStepS)
    : INoiseMethod<AnpFlight>,
        INoiseMethod<NrmFlight>
{
    // Fitting a source takes long, so each is kept.
    private readonly ConcurrentDictionary<
        (string Aircraft, Operation Operation, double AdjustmentDb),
        AircraftSource
    > anpSources = [];
    private readonly ConcurrentDictionary<(string Class, Operation Operation), AircraftSource> nrmSources = [];

    public string Caveat =>
        "The physical models take the ground as flat and of one kind, without buildings, "
        + $"and hold a shadow zone at {settings.ShadowFloorDb} dB for what turbulence scatters into it. "
        + "Their source is worked back from the same noise tables as the regulatory models', "
        + "so it shares those tables' errors.";

    PathDetail INoiseMethod<AnpFlight>.Detail => new(StepS: 1, IsBanked: true);

    PathDetail INoiseMethod<NrmFlight>.Detail => new(nrmStepS, IsBanked: true);

    public Prediction Hear(FinishedFlight<AnpFlight> flight, Flyover flyover)
    {
        var noise = flight.Aircraft.Noise;
        var variant = flight.Aircraft.Variant;
        var key = (variant.Aircraft.Id, flyover.Flight.Details.Operation, variant.AdjustmentDb);
        var source = anpSources.GetOrAdd(key, _ => AircraftSource.From(noise));
        string[] standIns = noise.SpectrumDb is null
            ? ["a smooth spectrum stands in for the missing spectral class"]
            : [];
        return Hear(flight.Path, source, flight.Description.With(standIns), flyover);
    }

    public Prediction Hear(FinishedFlight<NrmFlight> flight, Flyover flyover)
    {
        var table = flight.Aircraft.Table;
        var source = nrmSources.GetOrAdd((table.Class, flyover.Flight.Details.Operation), _ =>
            AircraftSource.From(table)
        );
        string standIn = $"the source is NRM's class {table.Class}, with a smooth spectrum fitted to its table";
        return Hear(flight.Path, source, flight.Description.With(standIn), flyover);
    }

    private Prediction Hear(FlightPath path, AircraftSource source, Prediction description, Flyover flyover)
    {
        List<string> standIns = [];
        var around = Surroundings(flyover, standIns);
        var directivity = settings.Directivities.GetValueOrDefault(flyover.Flight.Details.Operation);
        var levels = new PropagatedLevels(propagation, source, directivity, settings.ShadowFloorDb);
        var history = levels.History(path, around, SoundPath.SpeedOfSoundIn(flyover.Weather));
        return description.With(standIns) with { History = history };
    }

    /// <param name="standIns">What has to be assumed is added to these.</param>
    private Outdoors Surroundings(Flyover flyover, List<string> standIns)
    {
        if (!flyover.KnowsAbsorption)
        {
            standIns.Add("the standard atmosphere's absorption stands in, for lack of weather");
        }

        var atmosphere = AtmosphereOf(flyover, standIns);
        var ground = GroundOf(flyover.Station, standIns);
        if (flyover.Station is { IsPlaced: false } unplaced)
        {
            standIns.Add($"the microphone is taken to be {unplaced.HeightM} m high, for lack of a stations file");
        }

        double microphoneM = flyover.Station?.HeightM ?? flyover.Microphone.Z;
        return new(flyover.Microphone, GroundM: flyover.Microphone.Z - microphoneM, ground, atmosphere, flyover.Air)
        {
            Orders = flyover.Orders,
            KeepsBands = flyover.KeepsBands,
        };
    }

    private LayeredAtmosphere AtmosphereOf(Flyover flyover, List<string> standIns)
    {
        if (!flyover.KnowsCourse)
        {
            standIns.Add("still air stands in, since no runway and position tell on which side the aircraft passed");
            return LayeredAtmosphere.Still(flyover.Air.TemperatureK);
        }

        if (flyover.Sounding is { } measured)
        {
            return measured;
        }

        if (flyover is { Weather: { WindMps: not null } weather, Station: { } station })
        {
            standIns.Add("wind and temperature aloft are estimated from the surface weather");
            double sunSine = SurfaceLayer.SunSine((weather.Period.Start + weather.Period.End) / 2, station.Position);
            return SurfaceLayer.Profile(flyover.Air.TemperatureK, weather.WindVelocity(), sunSine, settings.RoughnessM);
        }

        standIns.Add("still air stands in, for lack of weather");
        return LayeredAtmosphere.Still(flyover.Air.TemperatureK);
    }

    private GroundSurface GroundOf(Station? station, List<string> standIns)
    {
        string named = station?.Ground ?? "";
        if (named.Length == 0)
        {
            string? name = GroundSurface.Named.FirstOrDefault(known => known.Value == settings.Ground).Key;
            string taken = name ?? $"{settings.Ground.FlowResistivity} kPa s/m²";
            standIns.Add($"the station names no ground, so it is taken as {taken}");
        }

        return GroundSurface.Parse(named) ?? settings.Ground;
    }
}
