using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>An ANP aircraft on one flight.</summary>
internal sealed class AnpFlight(AnpVariant variant, FlightDetails flight, FlightConditions day) : FlyingAircraft
{
    private static readonly string[] GeneralCurve =
    [
        "a general curve turns N1 into thrust, where ANP has no coefficients that hold",
    ];

    public Performance Performance => field ??= new(variant.Aircraft, day);

    public AnpProfileChoice ProfileChoice => field ??= AnpProfileChoice.For(variant.Aircraft, flight);

    public AnpVariant Variant => variant;

    /// <summary>Its noise tables, with the variant's adjustment.</summary>
    public NoiseData Noise { get; } = NoiseOf(variant.Aircraft, flight.Operation).Plus(variant.AdjustmentDb);

    /// <summary>What the day's air adds at each of the tables' distances. Null without a spectrum.</summary>
    public double[]? AbsorptionCorrectionDb => field ??= Noise.AbsorptionCorrectionDb(day.Air);

    public override Prediction Description => new() { Class = variant.Aircraft.Id, StandIns = variant.StandIns };

    public static NoiseData NoiseOf(AnpAircraft aircraft, Operation operation) =>
        aircraft.Noise.GetValueOrDefault(operation)
        ?? throw new AnpException($"the ANP database has no {operation.Word()} SEL and LAmax tables for {aircraft.Id}");

    /// <summary>At one fan speed, the thrust still follows the height and the airspeed.</summary>
    public override FanDrive ByFanSpeed() =>
        (n1Pct, air) =>
        {
            var fan = FanThrust.At(Performance, n1Pct, air);
            return new(variant.Aircraft.PowerOf(fan.ThrustLb), fan.IsGeneral ? GeneralCurve : []);
        };

    public override double? ThrustLbOf(double thrust) =>
        variant.Aircraft.PowerUnit == PowerUnit.Other ? null : thrust / variant.Aircraft.PowerOf(1);

    public override double OutsideTableDb(double thrust, double distanceM) => Noise.OutsideDb(thrust, distanceM);

    public override Prediction Refusal(string cause) => new() { Problem = cause };

    protected override ChosenProfile ChooseProfile() =>
        new(ProfileChoice.Build(variant.Aircraft, day), ProfileChoice.StandIns);
}

internal sealed class AnpFlights(AnpDatabase database) : IFleet<AnpFlight>
{
    public AnpFlight? Find(FlightDetails flight, FlightConditions day, out Prediction refusal)
    {
        try
        {
            refusal = new();
            return new(database.For(flight), flight, day);
        }
        catch (AnpException error)
        {
            refusal = new() { Problem = error.Message };
            return null;
        }
    }
}
