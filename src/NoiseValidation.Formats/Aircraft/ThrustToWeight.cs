using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Anp;

namespace NoiseValidation.Formats.Aircraft;

/// <summary>Thrust against weight per type (Hooijmeijer 6.5).</summary>
internal static class ThrustToWeight
{
    /// <summary>
    /// The thrust and the weight for class 469's representative, the B733, and for the types that his table or ANP has.
    /// </summary>
    public static List<AircraftPower> Of(IEnumerable<string> types, AnpDatabase? anp)
    {
        var published = Published();
        var representative = published[0];
        AircraftPower? PowerOf(string type) => published.Find(power => power.Type == type) ?? FromAnp(type, anp);
        double AgainstRepresentativePct(AircraftPower power) =>
            100 * (power.ThrustWeightRatio / representative.ThrustWeightRatio - 1);

        return
        [
            .. types
                .Order(StringComparer.Ordinal)
                .Prepend(representative.Type)
                .Distinct()
                .Select(PowerOf)
                .OfType<AircraftPower>()
                .Select(power => power with { AgainstB733Pct = AgainstRepresentativePct(power) }),
        ];
    }

    private static List<AircraftPower> Published()
    {
        var source = Source.Strict(BuiltInFile.Named("thrust-to-weight.csv"), "type", "thrust_n", "mass_kg");
        var type = source.Text("type");
        var thrust = source.Number("thrust_n", 1, 2e6);
        var mass = source.Number("mass_kg", 1, 1e6);
        return
        [
            .. source.Rows(row => new AircraftPower
            {
                Type = type.Required(row),
                TakeoffThrustKn = thrust.Required(row) / 1000,
                TakeoffMassKg = mass.Required(row),
                Source = "Hooijmeijer, table 6.2",
            }),
        ];
    }

    /// <summary>Null unless the type is a jet that ANP has itself, not through a substitute.</summary>
    private static AircraftPower? FromAnp(string type, AnpDatabase? anp)
    {
        if (anp?.OwnAircraftOf(type) is not { IsJet: true, StaticThrustLb: > 0, MaxTakeoffWeightLb: > 0 } aircraft)
        {
            return null;
        }

        return new()
        {
            Type = type,
            TakeoffThrustKn = aircraft.Engines * aircraft.StaticThrustLb * Units.KgPerPound * Units.Gravity / 1000,
            TakeoffMassKg = aircraft.MaxTakeoffWeightLb * Units.KgPerPound,
            Source = $"ANP {aircraft.Id}",
        };
    }
}
