using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>An ANP aircraft on one flight.</summary>
internal sealed class AnpFlight(AnpVariant variant, FlightDetails flight, FlightConditions day) : FlyingAircraft
{
    /// <summary>Higher up, thrust is taken as at this height above the runway.</summary>
    private const double HighestM = 10_000;

    private const string GeneralCurve = "a general curve turns N1 into thrust, where ANP has no coefficients that hold";

    public AnpVariant Variant => variant;

    /// <summary>Its noise tables, with the variant's adjustment.</summary>
    public NoiseData Noise { get; } = NoiseOf(variant.Aircraft, flight.Operation).Plus(variant.AdjustmentDb);

    public override Prediction Description => new() { Class = variant.Aircraft.Id, StandIns = variant.StandIns };

    public static NoiseData NoiseOf(AnpAircraft aircraft, Operation operation) =>
        aircraft.Noise.GetValueOrDefault(operation)
        ?? throw new AnpException($"the ANP database has no {operation.Word()} SEL and LAmax tables for {aircraft.Id}");

    /// <summary>At one fan speed, the thrust still follows the height and the airspeed.</summary>
    public override Func<double, ThrustSeries> ByFanSpeed(Flyover flyover)
    {
        var performance = new Performance(variant.Aircraft, day);
        var flown = flyover.Flight.Path;
        var wind = flyover.Weather?.WindVelocity() ?? default;

        FanThrust ThrustAt(double n1Pct, double time)
        {
            double heightM = Math.Clamp(flown.PositionAt(time).Z - flyover.RunwayHeightM, 0, HighestM);
            double heightFt = heightM / Units.MetresPerFoot;
            double trueKt = (flown.VelocityAt(time) - wind).Length / Units.MpsPerKnot;
            return FanThrust.At(performance, n1Pct, performance.CalibratedAirspeedKt(trueKt, heightFt), heightFt);
        }

        return n1Pct =>
            new(
                place => variant.Aircraft.PowerOf(ThrustAt(n1Pct, place.Time).ThrustLb),
                StandIns: ThrustAt(n1Pct, flyover.ClosestTime).IsGeneral ? [GeneralCurve] : []
            );
    }

    public override double OutsideTableDb(double thrust, double distanceM) => Noise.OutsideDb(thrust, distanceM);

    public override Prediction Refusal(string cause) => new() { Problem = cause };

    protected override ChosenProfile ChooseProfile()
    {
        var chosen = AnpProfileChoice.For(variant.Aircraft, flight);
        return new(chosen.Build(variant.Aircraft, day), chosen.StandIns);
    }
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
