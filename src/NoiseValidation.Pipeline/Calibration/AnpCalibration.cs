using NoiseValidation.Formats.Calibration;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Calibration;

/// <summary>Makes a release in the ANP database's layout of the calibrated types.</summary>
/// <param name="days">Those whose tracks give the flown profiles.</param>
internal sealed class AnpCalibration(Study study, ModelCatalog catalog, IReadOnlyList<DateOnly> days)
{
    public CalibratedTables Tables(AnpDatabase anp, Method method, Dictionary<string, Adjustment> byType)
    {
        var fleet = byType.SelectMany(type => CalibratedAircraft.Of(anp, type.Key, method, type.Value)).ToList();
        fleet.ForEach(each => RequireWhole(each.Before));
        AddFlownProfiles(fleet);
        var aircraft = fleet.ConvertAll(each => each.Aircraft);
        var choices = fleet.SelectMany(each => each.Choices, (each, choice) => (each.Type, choice));
        return new(
            [.. AnpWriter.Write(aircraft), AnpWriter.ThrustChanges(aircraft), AnpWriter.Types(choices)],
            [.. fleet.SelectMany(ChangesOf)],
            folder => $"Give {folder} last to --anp, or last in path under [anp]."
        );
    }

    /// <summary>A profile that is set aside cannot be carried over, and its flights would fly another.</summary>
    private static void RequireWhole(AnpAircraft aircraft)
    {
        if (aircraft.SetAside.FirstOrDefault() is { Key: { } profile, Value: var fault })
        {
            throw new InputException(
                $"The {profile.Title} of {aircraft.Id} is set aside ({fault}), and a calibration would lose it. Mend that row, or leave its types out of --types."
            );
        }
    }

    private static IEnumerable<TableChange> ChangesOf(CalibratedAircraft each)
    {
        foreach (
            var operation in each
                .Choices.Select(choice => choice.Operation)
                .Distinct()
                .Where(each.Before.Noise.ContainsKey)
        )
        {
            var before = each.Before.Noise[operation];
            var after = each.Aircraft.Noise[operation];
            yield return new(
                $"{each.Aircraft.Id} on {operation.Word()}, from {each.Before.Id}",
                [new("SEL", before.Sel, after.Sel), new("LAmax", before.Lamax, after.Lamax)],
                Thrusts(each, operation)
            );
        }
    }

    private static List<ThrustPoint> Thrusts(CalibratedAircraft each, Operation operation)
    {
        if (
            UsualProfile(each.Before, operation) is not { } before
            || UsualProfile(each.Aircraft, operation) is not { } after
        )
        {
            return [];
        }

        return
        [
            .. after.Points.Select(point => new ThrustPoint(
                after.Name,
                point.HeightM,
                before.ThrustAt(point.DistanceM),
                point.Power
            )),
        ];
    }

    /// <summary>Null where the aircraft has none that can be flown.</summary>
    private static AnpProfile? UsualProfile(AnpAircraft aircraft, Operation operation)
    {
        if (AnpProfiles.Names(aircraft, operation).Count == 0)
        {
            return null;
        }

        var usual = AnpProfileChoice.For(aircraft, new() { Flight = "", Operation = operation });
        return usual.Build(aircraft, FixedPoints.StillAir);
    }

    private void AddFlownProfiles(List<CalibratedAircraft> fleet)
    {
        var flown = FlownProfiles();
        foreach (
            var (each, operation) in fleet.SelectMany(_ => Operations.AtRunway, (each, operation) => (each, operation))
        )
        {
            if (
                UsualProfile(each.Aircraft, operation) is { } usual
                && flown.GetValueOrDefault((each.Type, operation))?.Points(usual) is { } points
            )
            {
                each.Aircraft.FixedProfiles[new(operation, AnpProfiles.Flown, Stage: "1")] = points;
            }
        }
    }

    /// <summary>The mean profiles of the flights whose tracks are sound, a day at a time.</summary>
    private Dictionary<(string Type, Operation Operation), FlownProfile> FlownProfiles()
    {
        Dictionary<(string Type, Operation Operation), FlownProfile> profiles = [];
        foreach (var day in days)
        {
            var inputs = new DayInputs(study, catalog, day);
            var weather = inputs.Weather(inputs.Period).Invoke().Series();
            var sound = study
                .Store.Days.Flights(day)
                .Where(flight => flight is { Basis: Basis.Track, Problems.Count: 0, HeightProblem: "" });
            foreach (var flight in sound)
            {
                if (study.Airport.FindRunway(flight.Details.Runway) is { } runway)
                {
                    var key = (flight.Details.Type, flight.Details.Operation);
                    profiles.TryAdd(key, new(key.Operation));
                    profiles[key].Add(flight, study.Airport.HeightOf(runway), weather.At(flight.Time));
                }
            }
        }

        return profiles;
    }
}
