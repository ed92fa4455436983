namespace NoiseValidation.Models.Paths;

/// <summary>Prescribed height, speed and thrust by distance from the start of roll or the threshold.</summary>
internal interface IProfile
{
    string Name { get; }

    bool IsArrival { get; }

    /// <summary>The distances of its points, ascending.</summary>
    double[] DistancesM { get; }

    /// <summary>The part that is flown: a departure from its first point on, an arrival up to its last.</summary>
    (double FromM, double ToM) Extent =>
        IsArrival ? (double.NegativeInfinity, DistancesM[^1]) : (DistancesM[0], double.PositiveInfinity);

    double TopSpeedMps { get; }

    double HeightAt(double distanceM);

    /// <summary>The thrust, in the unit of the noise table that goes with it.</summary>
    double ThrustAt(double distanceM);

    /// <summary>The ground speed over a short step that starts here.</summary>
    double SpeedAt(double distanceM);

    /// <summary>The first point's distance beyond <paramref name="distanceM"/>, or infinity.</summary>
    double NextBreak(double distanceM) => Interpolation.NextKnot(DistancesM, distanceM);
}
