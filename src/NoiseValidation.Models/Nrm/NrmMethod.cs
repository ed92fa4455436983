using NoiseValidation.Acoustics;

namespace NoiseValidation.Models.Nrm;

/// <summary>The Dutch model (Nederlands Rekenvoorschrift), after Hooijmeijer's chapter 3.</summary>
internal sealed class NrmMethod(NrmTables tables, NrmSettings settings) : INoiseMethod
{
    public string Fingerprint => string.Join(
        '\n', [settings.ToString(), .. tables.Sources.Select(source => source.Sha256), .. tables.Codes.Select(code => code.ToString()).Concat(tables.RatedRpm.Select(rpm => rpm.ToString())).Order(StringComparer.Ordinal)]);

    public IReadOnlyList<SourceFile> Sources => tables.Sources;

    public IReadOnlyList<string> Caveats =>
    [
        $"NRM's lateral attenuation uses the polynomial {settings.Lateral.Quadratic} β² {settings.Lateral.Linear:+ 0.####;− 0.####} β {settings.Lateral.Constant:+ 0.####;− 0.####} "
        + $"and a shielding term of {settings.Lateral.ShieldingDb} (1 − √sin β) dB. These coefficients are not confirmed against the regulation, which prints them as images. "
        + "They matter most below 20° of elevation, and can be set under [nrm] in the pipeline file.",
    ];

    public Prediction Predict(Flyover flyover, ModelInputs inputs)
    {
        var flight = flyover.Flight.Details;
        if (flight.Type.Length == 0)
        {
            return new() { Problem = "the aircraft type is unknown" };
        }

        if (tables.ClassOf(flight.Type, flight.Airline) is not { } noiseClass)
        {
            return new() { Problem = $"NRM has no table for {flight.Type}: its class is not known{(tables.Lists(flight.Type) ? " for this airline" : "")}" };
        }

        var answer = new Prediction { Class = noiseClass };
        if (!tables.Noise.TryGetValue(noiseClass, out var table))
        {
            return answer with { Problem = $"NRM has no table for {flight.Type}: class {noiseClass} has no noise table" };
        }

        double? rpmPerPct = table.Unit == ThrustUnit.Rpm && tables.RatedRpm.TryGetValue(noiseClass, out double rated) ? rated / 100 : null;
        LevelHistory History(Paths.FlightPath path) => NrmLevels.History(path, flyover.Microphone, table, settings.Lateral, SoundPath.SpeedOfSoundIn(flyover.Weather));
        if (inputs == ModelInputs.Thrust)
        {
            return rpmPerPct is null ? answer with { Problem = $"a fan speed cannot enter the noise table of class {noiseClass}: it needs thrust in rpm, and rated_rpm under [nrm]" }
                : answer with { History = flyover.N1Pct * rpmPerPct is { } rpm ? History(NrmPaths.AsFlown(flyover, _ => rpm, settings.StepS)) : null };
        }

        if (ProfileChoice.For(flight, noiseClass, tables, settings) is not var (profile, standIns))
        {
            return answer with { Problem = $"NRM has no table for {flight.Type}: class {noiseClass} has no {flight.Operation} profile" };
        }

        if (table.Mismatch(profile) is { } mismatch)
        {
            return answer with { Problem = mismatch };
        }

        var path = inputs == ModelInputs.Profile
            ? NrmPaths.OnGroundTrack(profile, flyover, settings.StepS)
            : NrmPaths.AsFlown(flyover, profile.ThrustAt, settings.StepS);
        return answer with
        {
            History = History(path),
            PrescribedN1Pct = profile.ThrustAt(flyover.Flight.Path.DistanceAt(flyover.ClosestTime)) / rpmPerPct,
            Profile = profile.Name,
            StandIns = standIns,
        };
    }
}
