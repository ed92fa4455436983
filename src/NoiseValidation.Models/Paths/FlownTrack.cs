using NoiseValidation.Acoustics.Atmosphere;

namespace NoiseValidation.Models.Paths;

/// <summary>The height and the airspeed that an engine works at, in the units of its coefficients.</summary>
/// <param name="HeightFt">Above the runway.</param>
/// <param name="TrueKt">By the track and the wind.</param>
/// <param name="CalibratedKt">Where that was recorded.</param>
internal readonly record struct AirData(double HeightFt, double TrueKt, double? CalibratedKt = null);

/// <summary>A flight's track in the air of its hour.</summary>
/// <param name="ElevationM">The airport's, above sea level.</param>
/// <param name="Sounding">A measured profile of the atmosphere that holds at the time.</param>
internal sealed record FlownTrack(
    Flight Flight,
    double RunwayHeightM,
    WeatherPeriod? Weather,
    double ElevationM = 0,
    LayeredAtmosphere? Sounding = null
)
{
    /// <summary>Higher up, an engine is taken to work as at this height above the runway.</summary>
    private const double HighestM = 10_000;

    public Trajectory Path => Flight.Path;

    public bool IsArrival => Flight.Details.Operation == Operation.Arrival;

    public FlightConditions Day => FlightConditions.Of(Air.At(Weather, ElevationM), Weather, Flight);

    public bool KnowsWind => Sounding is not null || Weather?.WindMps is not null;

    /// <summary>Without a sounding, the wind at the mast grows with height as it does in neutral air.</summary>
    private LayeredAtmosphere Aloft =>
        field ??= Sounding
            ?? SurfaceLayer.Neutral(
                Air.At(Weather, ElevationM).TemperatureK,
                Weather?.WindVelocity() ?? default,
                LinLogProfile.RoughnessM
            );

    /// <summary>Above the runway.</summary>
    public double HeightM(double time) => Math.Clamp(Path.PositionAt(time).Z - RunwayHeightM, 0, HighestM);

    public Point3 WindAt(double time) => Aloft.WindAt(HeightM(time));

    public AirData AirDataAt(double time) =>
        new(
            HeightFt: HeightM(time) / Units.MetresPerFoot,
            TrueKt: (Path.VelocityAt(time) - WindAt(time)).Length / Units.MpsPerKnot
        );
}
