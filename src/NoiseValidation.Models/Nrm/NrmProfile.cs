using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Nrm;

/// <param name="DistanceM">From the start of roll, or from the threshold (negative before it).</param>
/// <param name="SpeedMps">Over the segment that starts here; on the last point, that of the last segment.</param>
internal sealed record ProfilePoint(double DistanceM, double HeightM, double Thrust, double SpeedMps);

/// <summary>Prescribed height, speed and thrust by distance (Hooijmeijer, figure 3.2).</summary>
/// <param name="Points">In flight order; at least two.</param>
internal sealed record NrmProfile(string Name, bool IsArrival, string Unit, ProfilePoint[] Points) : Paths.IProfile
{
    public double[] DistancesM { get; } = [.. Points.Select(point => point.DistanceM)];

    public double TopSpeedMps { get; } = Points.Max(point => point.SpeedMps);

    /// <summary>A straight descent at constant speed and thrust, ending at touchdown.</summary>
    public static NrmProfile Glide(NrmSettings settings)
    {
        const double lengthM = 10_000;
        double slope = Math.Tan(Units.Radians(settings.GlideDeg));
        double touchdown = settings.ThresholdHeightM / slope;
        return new(
            "glide",
            IsArrival: true,
            ThrustUnit.Rpm,
            [
                new(touchdown - lengthM, lengthM * slope, settings.ApproachRpm, settings.ApproachSpeedMps),
                new(touchdown, 0, settings.ApproachRpm, settings.ApproachSpeedMps),
            ]
        );
    }

    /// <summary>The same heights and speeds, with a calibration's thrust.</summary>
    /// <param name="allowed">The table's thrusts that serve this operation.</param>
    public NrmProfile With(ThrustChange change, NoiseTable table, Extent allowed)
    {
        ProfilePoint At(double distanceM) =>
            new(distanceM, HeightAt(distanceM), ThrustAt(distanceM), SpeedAt(distanceM));

        var points = Points
            .Concat(Paths.ProfileHeights.NewPointsAt(this, change.HeightsM).Select(At))
            .OrderBy(point => point.DistanceM)
            .Select(point => point with { Thrust = change.Apply(table, allowed, point.Thrust, point.HeightM) });
        return new(Name, IsArrival, Unit, [.. points]);
    }

    /// <summary>Past the ends the outermost slope continues, down to the ground at most.</summary>
    public double HeightAt(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(DistancesM, distanceM);
        return Math.Max(0, Interpolation.Between(Points[i].HeightM, Points[i + 1].HeightM, fraction));
    }

    /// <summary>Past the ends it holds. An index holds over the segment that it starts.</summary>
    public double ThrustAt(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(DistancesM, distanceM);
        return Interpolation.Between(
            Points[i].Thrust,
            Points[i + 1].Thrust,
            Math.Clamp(Unit == ThrustUnit.Index ? Math.Floor(fraction) : fraction, 0, 1)
        );
    }

    public double SpeedAt(double distanceM) => Points[Interpolation.Locate(DistancesM, distanceM).Index].SpeedMps;
}
