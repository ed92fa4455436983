using System.Collections.Concurrent;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <summary>Finds a flight's class and its noise table.</summary>
/// <param name="anp">From which a class without tables can be built.</param>
internal sealed class NrmFlights(NrmTables tables, NrmSettings settings, AnpDatabase? anp) : IFleet<NrmFlight>
{
    /// <summary>Thousands of events share a few choices, so each is made once.</summary>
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

    /// <param name="day">NRM's profiles do not depend on it.</param>
    public NrmFlight? Find(FlightDetails flight, FlightConditions day, out Prediction refusal)
    {
        refusal = new();
        if (tables.ClassOf(flight) is not { } noiseClass)
        {
            refusal = new() { Problem = WhyNoClass(flight) };
            return null;
        }

        if (tables.Noise.TryGetValue(noiseClass, out var table))
        {
            double? ratedRpm = tables.RatedRpm.TryGetValue(noiseClass, out double rated) ? rated : null;
            return new TabledClassFlight(table, ratedRpm, flight, () => ChoiceFor(flight, noiseClass));
        }

        var represented = Represented(flight, noiseClass, out string cause);
        refusal = new() { Class = noiseClass, Problem = NrmFlight.NoTable(flight, cause) };
        return represented;
    }

    private string WhyNoClass(FlightDetails flight)
    {
        string cause = tables.Lists(flight.Type) ? "its class is not known for this airline" : "its class is not known";
        return flight.Type.Length == 0 ? "the aircraft type is unknown" : NrmFlight.NoTable(flight, cause);
    }

    private ProfileChoice? ChoiceFor(FlightDetails flight, string noiseClass)
    {
        int? distanceClass = flight.DestinationKm is { } km ? ProfileNumber.DistanceClassFor(km) : null;
        var request = new ProfileRequest(noiseClass, flight.Operation, flight.Procedure, distanceClass);
        return choices.GetOrAdd(request, _ => ProfileChoice.For(flight, noiseClass, tables, settings));
    }

    /// <param name="cause">Why there is none, where the result is null.</param>
    private RepresentedClassFlight? Represented(FlightDetails flight, string noiseClass, out string cause)
    {
        string category = tables.Codes.FirstOrDefault(code => code.Value == noiseClass).Key ?? noiseClass;
        cause = $"class {noiseClass} has no noise table{(anp is null ? "" : ", and ANP lacks its representative")}";
        if (anp?.RepresentativeOf(category, flight.Operation) is not { } representative)
        {
            return null;
        }

        try
        {
            return new(noiseClass, new AnpFlight(representative, flight, FlightConditions.Reference), flight);
        }
        catch (AnpException error)
        {
            cause = error.Message;
            return null;
        }
    }

    /// <summary>All that a <see cref="ProfileChoice"/> depends on.</summary>
    private sealed record ProfileRequest(string Class, Operation Operation, string Procedure, int? DistanceClass);
}
