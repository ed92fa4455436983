using NoiseValidation.Models.Classes;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Nrm;

/// <summary>All the classes, profiles and noise tables at hand.</summary>
/// <param name="Members">The first that fits a flight counts.</param>
/// <param name="Codes">The code of each class that is known by weight category and noise class.</param>
/// <param name="RatedRpm">For each class, the thrust in its noise table that stands for 100 % N1.</param>
/// <param name="Sources">The files they were read from.</param>
internal sealed record NrmTables(
    IReadOnlyList<ClassMember> Members,
    IReadOnlyDictionary<string, string> Codes,
    IReadOnlyDictionary<ProfileNumber, NrmProfile> Profiles,
    IReadOnlyDictionary<string, NoiseTable> Noise,
    IReadOnlyDictionary<string, double> RatedRpm,
    IReadOnlyList<SourceFile> Sources
)
{
    private readonly ILookup<string, ClassMember> byType = Members.ToLookup(member => member.Type);

    /// <summary>What the calibrated tables among them were fitted on.</summary>
    public IReadOnlyList<CalibrationScope> FittedOn { get; init; } = [];

    /// <summary>
    /// What was measured of the types that are calibrated. An earlier release's calibration does not say.
    /// </summary>
    public IReadOnlyList<CalibratedType> Calibrated { get; init; } = [];

    public string? ClassOf(string type, string airline)
    {
        var found = byType[type]
            .FirstOrDefault(member => member.Airlines.Count == 0 || member.Airlines.Contains(airline));
        return found is null ? null : Codes.GetValueOrDefault(found.Class, found.Class);
    }

    /// <summary>
    /// A declared class holds, unless it is one of the type's own: a calibration puts a class of its own before those.
    /// </summary>
    public string? ClassOf(FlightDetails flight)
    {
        string? ofType = ClassOf(flight.Type, flight.Airline);
        if (flight.NoiseClass.Length == 0)
        {
            return ofType;
        }

        string declared = Codes.GetValueOrDefault(flight.NoiseClass, flight.NoiseClass);
        bool isOwn = byType[flight.Type].Any(member => Codes.GetValueOrDefault(member.Class, member.Class) == declared);
        return isOwn && ofType is not null && FittedOn.Count > 0 ? ofType : declared;
    }

    /// <summary>Whether the type has a class for some airline at least.</summary>
    public bool Lists(string type) => byType.Contains(type);
}
