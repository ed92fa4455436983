using NoiseValidation.Acoustics;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <summary>The Dutch model (Nederlands Rekenvoorschrift), after Hooijmeijer's chapter 3.</summary>
internal sealed class NrmMethod(NrmFlights flights) : INoiseMethod, IMappingMethod
{
    private readonly NrmSettings settings = flights.Settings;

    public string Fingerprint => flights.Fingerprint;

    public IReadOnlyList<SourceFile> Sources => flights.Sources;

    public IReadOnlyList<string> Caveats =>
        [
            $"NRM's lateral attenuation uses the polynomial {settings.Lateral.Quadratic} β² "
                + $"{settings.Lateral.Linear:+ 0.####;− 0.####} β {settings.Lateral.Constant:+ 0.####;− 0.####} "
                + $"and a shielding term of {settings.Lateral.ShieldingDb} (1 − √sin β) dB. "
                + "These coefficients are not confirmed against the regulation, which prints them as images. "
                + "They matter most below 20° of elevation, and can be set under [nrm] in the pipeline file.",
        ];

    public Prediction Predict(Flyover flyover, ModelInputs inputs)
    {
        var flight = flights.Fly(flyover, inputs);
        if (flight.Flown is not { } flown)
        {
            return flight.Description;
        }

        double speedOfSoundMps = SoundPath.SpeedOfSoundIn(flyover.Weather);
        var history = NrmLevels.History(flown.Path, flyover.Microphone, flown.Table, settings.Lateral, speedOfSoundMps);
        return flight.Description with { History = history };
    }

    public Mapping Map(Flyover atRunway, ModelInputs inputs, Point3? seenTo)
    {
        var flight = flights.Fly(atRunway, inputs);
        if (flight.Flown is not { Profile: { } prescribed, Table: var table })
        {
            return new(Flight: null, flight.Description.Problem);
        }

        var track = new WholeTrack(atRunway.Flight, atRunway.RunwayHeightM);
        var profile =
            inputs == ModelInputs.Track ? new TrackedProfile(track.Flown(prescribed), prescribed) : prescribed;
        var whole = FlightPaths.WholeFlight(profile, track.Route, settings.StepS).Nodes.ToList();
        var seen = Mapping.SeenPart(whole, node => node.Position, seenTo - track.Origin, profile.IsArrival);
        var held = seen.ConvertAll(node => node with { Thrust = table.HeldThrust(node.Thrust, node.Position.Z) });

        var kernel = new NrmKernel(new(held), table, settings.Lateral);
        var described = held.SequenceEqual(seen)
            ? flight.Description
            : flight.Description.With(Mapping.HeldPower($"class {table.Class}"));
        return new(new(kernel, track.Origin, held.ConvertAll(node => node.Position), track.OuterEnd))
        {
            StandIns = described.StandIns,
        };
    }
}
