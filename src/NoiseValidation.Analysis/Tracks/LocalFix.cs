namespace NoiseValidation.Analysis.Tracks;

/// <summary>A fix in the airport's plane, with its altitude turned into a height.</summary>
/// <param name="Uncorrected">It has a barometric altitude, and there was no weather to correct that with.</param>
internal sealed record LocalFix(double Time, Point3 Position, bool Uncorrected, TrackFix Reported)
{
    /// <summary>Covers an altitude above the ellipsoid that is taken as above the sea.</summary>
    private const double HeightErrorM = 60;

    /// <summary>What 30 hPa off the standard pressure does to a pressure altitude.</summary>
    private const double UncorrectedErrorM = 250;

    /// <summary>How far off its height may be, if that was rebuilt from altitudes that are stale or coarse.</summary>
    public double? HeightDoubtM { get; init; }

    public bool IsOnGround => Reported.Reference == AltitudeReference.OnGround;

    private double ErrorM =>
        Uncorrected && Reported.Reference == AltitudeReference.Pressure ? UncorrectedErrorM : HeightErrorM;

    public static LocalFix From(TrackFix fix, Airport airport, WeatherSeries weather)
    {
        var height = Altitudes.HeightOf(fix, airport, weather);
        return new(fix.Time, airport.Plane.ToLocal(fix.Position, height.AboveAirportM), height.Uncorrected, fix);
    }

    /// <summary>Whether its true z can be under this, given how well its height is known.</summary>
    public bool MayBeBelow(double z) => IsOnGround || Position.Z - ErrorM < z;

    public bool MayBeAbove(double z) => Position.Z + ErrorM > z;

    public double GroundSpeedTo(LocalFix other) =>
        (other.Position - Position).GroundLength / Math.Abs(other.Time - Time);
}
