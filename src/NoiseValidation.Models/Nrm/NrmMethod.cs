using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <summary>The Dutch model (Nederlands Rekenvoorschrift), after Hooijmeijer's chapter 3.</summary>
internal sealed class NrmMethod(NrmSettings settings) : INoiseMethod<NrmFlight>, IMappingMethod<NrmFlight>
{
    public string Caveat =>
        $"NRM's lateral attenuation uses the polynomial {settings.Lateral.Quadratic} β² "
        + $"{settings.Lateral.Linear:+ 0.####;− 0.####} β {settings.Lateral.Constant:+ 0.####;− 0.####} "
        + $"and a shielding term of {settings.Lateral.ShieldingDb} (1 − √sin β) dB. "
        + "These coefficients are not confirmed against the regulation, which prints them as images. "
        + "They matter most below 20° of elevation, and can be set under [nrm] in the pipeline file.";

    public PathDetail Detail => new(settings.StepS, IsBanked: false);

    public Prediction Hear(FinishedFlight<NrmFlight> flight, Flyover flyover)
    {
        double speedOfSoundMps = SoundPath.SpeedOfSoundIn(flyover.Weather);
        var table = flight.Aircraft.Table;
        var history = NrmLevels.History(flight.Path, flyover.Microphone, table, settings.Lateral, speedOfSoundMps);
        return flight.Description with { History = history };
    }

    public string NameOf(NrmFlight aircraft) => $"class {aircraft.Table.Class}";

    public FlightSound Sound(WholeFlight flight, NrmFlight aircraft, Course course)
    {
        var table = aircraft.Table;
        var seen = course.SeenPart(
            [.. flight.InSteps(settings.StepS).Nodes],
            node => node.Position,
            flight.Profile.IsArrival
        );
        var held = seen.ConvertAll(node => node with { Thrust = table.HeldThrust(node.Thrust, node.Position.Z) });
        var kernel = new NrmKernel(new(held), table, settings.Lateral);
        return new(kernel, held.ConvertAll(node => node.Position), HoldsPower: !held.SequenceEqual(seen));
    }
}
