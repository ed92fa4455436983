using MathNet.Numerics.Distributions;

namespace NoiseValidation.Simulation;

/// <summary>How the simulation treats a type. The figures are made up.</summary>
/// <param name="Share">Of all flights.</param>
/// <param name="OffsetDb">NRM at the true height and thrust, minus the simulated level.</param>
/// <param name="Climb">Its height as a multiple of the prescribed one.</param>
internal sealed record SimulatedType(
    string Code,
    double Share,
    double OffsetDb,
    double DepartureN1,
    double ArrivalN1,
    double Climb
)
{
    public static IReadOnlyList<SimulatedType> Fleet { get; } =
    [
        new("B738", Share: 0.34, OffsetDb: -1.8, DepartureN1: 91, ArrivalN1: 58, Climb: 0.88),
        new("B737", Share: 0.15, OffsetDb: 0.2, DepartureN1: 87, ArrivalN1: 54, Climb: 1.00),
        new("B739", Share: 0.09, OffsetDb: -0.6, DepartureN1: 93, ArrivalN1: 60, Climb: 0.84),
        new("A320", Share: 0.20, OffsetDb: 1.7, DepartureN1: 85, ArrivalN1: 53, Climb: 0.95),
        new("A319", Share: 0.12, OffsetDb: 2.4, DepartureN1: 83, ArrivalN1: 50, Climb: 1.05),
        new("E190", Share: 0.10, OffsetDb: 3.5, DepartureN1: 84, ArrivalN1: 55, Climb: 1.08),
    ];

    public static SimulatedType Draw(Random random) =>
        Fleet[Categorical.Sample(random, [.. Fleet.Select(type => type.Share)])];
}
