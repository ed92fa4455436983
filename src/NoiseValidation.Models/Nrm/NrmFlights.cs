using System.Collections.Concurrent;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <param name="Profile">Null where the thrust is the heard one.</param>
internal sealed record TabledPath(FlightPath Path, NoiseTable Table, IProfile? Profile = null);

/// <summary>A flyover as its NRM class flies it.</summary>
/// <param name="Flown">
/// Null where <paramref name="Description"/> has a problem, or a fan speed is needed and there is none.
/// </param>
/// <param name="Description">The names and stand-ins that a prediction on this path carries.</param>
internal sealed record NrmFlight(TabledPath? Flown, Prediction Description);

/// <summary>Finds a flight's class, its noise table and its path.</summary>
/// <param name="anp">From which a class without tables can be built.</param>
internal sealed class NrmFlights(NrmTables tables, NrmSettings settings, AnpDatabase? anp)
{
    /// <summary>Thousands of events share a few.</summary>
    private readonly ConcurrentDictionary<ProfileRequest, ProfileChoice?> choices = [];

    public NrmSettings Settings => settings;

    public IReadOnlyList<SourceFile> Sources => [.. tables.Sources, .. anp?.Sources ?? []];

    public string Fingerprint =>
        string.Join(
            '\n',
            [
                settings.ToString(),
                .. Sources.Select(source => source.Sha256),
                .. tables
                    .Codes.Select(code => code.ToString())
                    .Concat(tables.RatedRpm.Select(rpm => rpm.ToString()))
                    .Order(StringComparer.Ordinal),
            ]
        );

    public NrmFlight Fly(Flyover flyover, ModelInputs inputs, bool banked = false)
    {
        var flight = ByClass(flyover, inputs, banked);
        return flight.Flown is { } flown
            ? flight with
            {
                Description = flight.Description.Entering(flown.Table.OutsideDb, flown.Path, flyover),
            }
            : flight;
    }

    private NrmFlight ByClass(Flyover flyover, ModelInputs inputs, bool banked)
    {
        var flight = flyover.Flight.Details;
        if (tables.ClassOf(flight.Type, flight.Airline) is not { } noiseClass)
        {
            return WithoutClass(flight);
        }

        if (!tables.Noise.TryGetValue(noiseClass, out var table))
        {
            return FromRepresentative(flyover, inputs, noiseClass);
        }

        return inputs == ModelInputs.Thrust
            ? AtFanSpeed(flyover, noiseClass, table, banked)
            : OnOwnProfile(flyover, inputs, noiseClass, table, banked);
    }

    private static NrmFlight Refused(string noiseClass, string problem) =>
        new(Flown: null, new() { Class = noiseClass, Problem = problem });

    private static NrmFlight NoTable(FlightDetails flight, string noiseClass, string cause) =>
        Refused(noiseClass, $"NRM has no table for {flight.Type}: {cause}");

    /// <summary>An ANP aircraft's LAmax, turned from by power and then by distance into NRM's order.</summary>
    private static NoiseTable TableOf(string noiseClass, NoiseData noise, double adjustmentDb)
    {
        double[] AtDistance(int column) => Array.ConvertAll(noise.Lamax.LevelsDb, row => row[column] + adjustmentDb);
        return new(
            noiseClass,
            ThrustUnit.Anp,
            Shielded: noise.Mount == EngineMount.Wing,
            noise.Lamax.Powers,
            NpdTable.DistancesM,
            LevelsDb: [.. Enumerable.Range(0, NpdTable.DistancesM.Length).Select(AtDistance)]
        );
    }

    private NrmFlight WithoutClass(FlightDetails flight)
    {
        if (flight.Type.Length == 0)
        {
            return Refused(noiseClass: "", "the aircraft type is unknown");
        }

        string cause = tables.Lists(flight.Type) ? "its class is not known for this airline" : "its class is not known";
        return NoTable(flight, noiseClass: "", cause);
    }

    /// <summary>What 1 % of N1 is in the table's thrust. Null where a fan speed cannot be told from it.</summary>
    private double? RpmPerPct(string noiseClass, NoiseTable table) =>
        table.Unit == ThrustUnit.Rpm && tables.RatedRpm.TryGetValue(noiseClass, out double rated) ? rated / 100 : null;

    private NrmFlight AtFanSpeed(Flyover flyover, string noiseClass, NoiseTable table, bool banked)
    {
        if (RpmPerPct(noiseClass, table) is not { } rpmPerPct)
        {
            return Refused(
                noiseClass,
                $"a fan speed cannot enter the noise table of class {noiseClass}: "
                    + "it needs thrust in rpm, and rated_rpm under [nrm]"
            );
        }

        var description = new Prediction { Class = noiseClass };
        if (flyover.N1Pct is not { } n1Pct)
        {
            return new(Flown: null, description);
        }

        var path = FlightPaths.AsFlown(flyover, _ => n1Pct * rpmPerPct, settings.StepS, banked);
        return new(new TabledPath(path, table), description);
    }

    private ProfileChoice? ChoiceFor(FlightDetails flight, string noiseClass)
    {
        int? distanceClass = flight.DestinationKm is { } km ? ProfileNumber.DistanceClassFor(km) : null;
        var request = new ProfileRequest(noiseClass, flight.Operation, flight.Procedure, distanceClass);
        return choices.GetOrAdd(request, _ => ProfileChoice.For(flight, noiseClass, tables, settings));
    }

    private NrmFlight OnOwnProfile(
        Flyover flyover,
        ModelInputs inputs,
        string noiseClass,
        NoiseTable table,
        bool banked
    )
    {
        var flight = flyover.Flight.Details;
        if (ChoiceFor(flight, noiseClass) is not { } choice)
        {
            return NoTable(flight, noiseClass, $"class {noiseClass} has no {flight.Operation.Word()} profile");
        }

        var profile = choice.Profile;
        if (table.Mismatch(profile) is { } mismatch)
        {
            return Refused(noiseClass, mismatch);
        }

        var description = new Prediction
        {
            Class = noiseClass,
            PrescribedN1Pct = profile.ThrustAt(flyover.DistanceOn(profile)) / RpmPerPct(noiseClass, table),
            StandIns = choice.StandIns,
        };
        var path = FlightPaths.Prescribed(profile, flyover, inputs, settings.StepS, banked);
        return new(new TabledPath(path, table, profile), description.WithProfile(profile, flyover));
    }

    private NrmFlight FromRepresentative(Flyover flyover, ModelInputs inputs, string noiseClass)
    {
        var flight = flyover.Flight.Details;
        string category = tables.Codes.FirstOrDefault(code => code.Value == noiseClass).Key ?? noiseClass;
        if (anp?.RepresentativeOf(category, flight.Operation) is not { } representative)
        {
            string inAnp = anp is null ? "" : ", and ANP lacks its representative";
            return NoTable(flight, noiseClass, $"class {noiseClass} has no noise table{inAnp}");
        }

        try
        {
            return AsAircraft(flyover, inputs, noiseClass, representative.Aircraft, representative.AdjustmentDb);
        }
        catch (AnpException error)
        {
            return NoTable(flight, noiseClass, error.Message);
        }
    }

    /// <summary>
    /// The class's table is its representative's LAmax, and its profile that aircraft's in the standard atmosphere.
    /// </summary>
    private NrmFlight AsAircraft(
        Flyover flyover,
        ModelInputs inputs,
        string noiseClass,
        AnpAircraft aircraft,
        double adjustmentDb
    )
    {
        var flight = flyover.Flight.Details;
        var day = FlightConditions.Reference;
        var table = TableOf(noiseClass, AnpFlights.NoiseOf(aircraft, flight.Operation), adjustmentDb);
        string adjusted = adjustmentDb == 0 ? "" : $" {adjustmentDb:+0;-0} dB";
        string standIn = $"class {noiseClass} is built from ANP's {aircraft.Id}{adjusted}, for lack of its NLR tables";
        var description = new Prediction { Class = noiseClass, StandIns = [standIn] };
        if (inputs == ModelInputs.Thrust)
        {
            var heard = AnpFlights.AtFanSpeed(aircraft, flyover, day, settings.StepS);
            return new(heard.Path is null ? null : new TabledPath(heard.Path, table), description.With(heard.StandIns));
        }

        var chosen = AnpProfileChoice.For(aircraft, flight);
        var profile = chosen.Build(aircraft, day);
        var path = FlightPaths.Prescribed(profile, flyover, inputs, settings.StepS, banked: false);
        return new(
            new TabledPath(path, table, profile),
            description.With(chosen.StandIns).WithProfile(profile, flyover)
        );
    }

    /// <summary>All that a <see cref="ProfileChoice"/> depends on.</summary>
    private sealed record ProfileRequest(string Class, Operation Operation, string Procedure, int? DistanceClass);
}
