using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Procedures;

internal sealed record CandidateProfile(string Name, IProfile Profile);

/// <summary>The profiles that a departure may have flown.</summary>
/// <param name="Declared">The flight's own procedure, named as they are. Null if it is not of their kind.</param>
internal sealed record ProcedureCandidates(IReadOnlyList<CandidateProfile> Profiles, string? Declared)
{
    public bool AreSeveral => Profiles.Count >= 2;

    /// <summary>
    /// The NRM class's own profiles where the user has several, else the ANP aircraft's with the three NADP2 starts.
    /// </summary>
    public static ProcedureCandidates For(FlightDetails flight, FlightConditions day, NrmTables nrm, AnpDatabase? anp)
    {
        var own = FromNrm(flight, nrm);
        if (own.AreSeveral || anp is null)
        {
            return own;
        }

        try
        {
            return FromAnp(flight, day, anp.For(flight).Aircraft);
        }
        catch (AnpException)
        {
            return new(Profiles: [], Declared: null);
        }
    }

    /// <summary>Each of the class's starts, in the distance class nearest the flight's.</summary>
    private static ProcedureCandidates FromNrm(FlightDetails flight, NrmTables nrm)
    {
        string? noiseClass = nrm.ClassOf(flight.Type, flight.Airline);
        int distanceClass = ProfileNumber.DistanceClassFor(flight.DestinationKm ?? 0);
        var starts = nrm.Profiles.Keys.Where(number => number.Class == noiseClass && !number.IsArrival);

        List<CandidateProfile> profiles = [];
        foreach (var procedure in starts.GroupBy(number => number.Procedure).OrderBy(procedure => procedure.Key))
        {
            var nearest = procedure.MinBy(number => Math.Abs(number.DistanceClass - distanceClass));
            profiles.Add(new($"{procedure.Key:00}", nrm.Profiles[nearest]));
        }

        var declared = ProfileNumber.ParseProcedure(flight.Procedure);
        return new(profiles, declared is { } code ? $"{code.Procedure:00}" : null);
    }

    private static ProcedureCandidates FromAnp(FlightDetails flight, FlightConditions day, AnpAircraft aircraft)
    {
        string? declared = AnpProfileChoice.Meant(aircraft, Operation.Departure, flight.Procedure);
        var names = Nadp
            .ByNrmCode.Values.Select(nadp => AnpProfileChoice.Meant(aircraft, Operation.Departure, nadp.ToString()))
            .Concat(AnpProfiles.Names(aircraft, Operation.Departure).Except([AnpProfiles.Calibrated]))
            .Append(declared)
            .OfType<string>()
            .Distinct();

        CandidateProfile Built(string name) =>
            new(name, AnpProfileChoice.For(aircraft, flight with { Procedure = name }).Build(aircraft, day));

        return new([.. names.Select(Built)], declared);
    }
}
