namespace NoiseValidation.Acoustics.Rays;

/// <summary>The part of a piece of flight that lies outside the shadow zone.</summary>
/// <param name="IntegralPerM">The integral of 1 / r² along it.</param>
/// <param name="NearestM">Its least distance, at which absorption is taken.</param>
internal readonly record struct AudiblePart(double IntegralPerM, double NearestM);

/// <summary>
/// Makarewicz's closed form for a straight piece of flight heard on the ground, with a shadow zone. His level flight
/// (14 to 17) and his climb and descent (27 to 32) are both this, since the audible part is where a quadratic in the
/// path's length is negative.
/// </summary>
internal static class StraightFlightExposure
{
    /// <param name="from">Relative to the receiver, as is <paramref name="to"/>.</param>
    /// <param name="zeta">
    /// The fall of the speed of sound with height, as a share of itself, in 1 / m (7). There is no shadow unless it is
    /// positive.
    /// </param>
    public static AudiblePart Of(Point3 from, Point3 to, double zeta)
    {
        double length = (to - from).Length;
        var along = (to - from) * (1 / length);

        // The audible part's ends, as distances along the piece.
        double first = 0;
        double last = length;
        if (zeta > 0)
        {
            // Audible while the ground distance is under sqrt(2 z / zeta) (20, 22): where a l² + 2 b l + c < 0.
            double a = Math.Max(1e-12, along.X * along.X + along.Y * along.Y);
            double b = from.X * along.X + from.Y * along.Y - along.Z / zeta;
            double c = from.X * from.X + from.Y * from.Y - 2 * from.Z / zeta;
            double root = Math.Sqrt(Math.Max(0, b * b - a * c));
            first = Math.Max(0, (-b - root) / a);
            last = Math.Min(length, (-b + root) / a);
        }

        if (last <= first)
        {
            return new(IntegralPerM: 0, NearestM: from.Length);
        }

        // The integral is the angle under which the part is seen, over the perpendicular distance.
        double foot = -from.Dot(along);
        double perpendicular = Math.Max(1e-3, (from + along * foot).Length);
        double angle = Math.Atan2(
            (last - first) * perpendicular,
            perpendicular * perpendicular + (last - foot) * (first - foot)
        );
        var nearest = from + along * Math.Clamp(foot, first, last);
        return new(IntegralPerM: angle / perpendicular, NearestM: nearest.Length);
    }
}
