using NoiseValidation.Acoustics.Atmosphere;

namespace NoiseValidation.Models.Paths;

/// <summary>The day at the airport, as flight performance needs it.</summary>
/// <param name="Air">At the runway.</param>
internal sealed record FlightConditions(Air Air, double HeadwindMps)
{
    /// <summary>The ANP coefficients hold for a headwind of 8 kt.</summary>
    public const double ReferenceHeadwindKt = 8;

    /// <summary>The direction of flight at the runway is taken this long from the track's end there.</summary>
    private const double FromRunwayS = 10;

    public static FlightConditions Reference { get; } = new(Air.Standard, ReferenceHeadwindKt * Units.MpsPerKnot);

    /// <summary>That of a fixed-point profile, whose speeds are airspeeds.</summary>
    public double FixedPointHeadwindMps { get; private init; } = HeadwindMps;

    /// <summary>The day of a flight that is planned, and not seen.</summary>
    /// <param name="headwindMps">Without it, procedural steps have the reference one, and fixed points still air.</param>
    public static FlightConditions Planned(Air air, double? headwindMps) =>
        new(air, headwindMps ?? Reference.HeadwindMps) { FixedPointHeadwindMps = headwindMps ?? 0 };

    /// <param name="weather">Without it, the headwind is the reference one.</param>
    public static FlightConditions Of(Air air, WeatherPeriod? weather, Flight flight) =>
        new(air, weather is null ? Reference.HeadwindMps : HeadwindOf(flight, weather));

    /// <summary>The wind against the direction of flight at the runway, in m/s.</summary>
    public static double HeadwindOf(Flight flight, WeatherPeriod? weather)
    {
        var path = flight.Path;
        bool arrival = flight.Details.Operation == Operation.Arrival;
        double time = arrival ? path.EndTime - FromRunwayS : path.StartTime + FromRunwayS;
        var wind = weather?.WindVelocity() ?? default;
        return -wind.Dot(path.VelocityAt(time).GroundDirection);
    }
}
