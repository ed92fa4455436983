namespace NoiseValidation.Models.Paths;

/// <summary>How an aircraft lies in the air, in radians. What is null follows from its path.</summary>
/// <param name="BankRad">Positive with the starboard wing up.</param>
/// <param name="HeadingRad">Clockwise from north.</param>
internal readonly record struct Attitude(double? PitchRad, double? BankRad, double? HeadingRad)
{
    /// <summary>The unit vector along the fuselage, for an aircraft that moves in this direction.</summary>
    public Point3 Nose(Point3 movement)
    {
        var (up, level) = Math.SinCos(PitchRad ?? movement.Elevation);
        var ahead = HeadingRad is { } heading ? new(Math.Sin(heading), Math.Cos(heading), 0) : movement.GroundDirection;
        return ahead * level + new Point3(0, 0, up);
    }
}
