using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Acoustics.Rays;

/// <summary>
/// Finds the rays that join a source to a receiver in a layered, windy atmosphere (Tuinstra, sections 3 and 4).
/// </summary>
internal readonly struct LayeredRays(
    SoundSpeedProfile profile,
    double sourceM,
    double receiverM,
    bool hydrostatic = true
)
{
    /// <summary>At a caustic ray theory gives infinity, where the true field rises by about this much.</summary>
    private const double MostGain = 10;

    /// <summary>The turning height of a ray that does not turn. It is neither under nor over any height.</summary>
    private const double NoTurn = double.NaN;

    private const double HeatCapacityRatio = 1.4;

    // The two ends' heights. They are kept a millimetre apart, so that there is a layer to cross.
    private readonly double low = Math.Min(sourceM, receiverM);
    private readonly double high = Math.Max(Math.Max(sourceM, receiverM), Math.Min(sourceM, receiverM) + 1e-3);

    public RayPair Pair(double rangeM) => new(Direct(rangeM), Find(rangeM, reflected: true));

    /// <returns>Null in the shadow zone.</returns>
    public Ray? Direct(double rangeM) => Find(rangeM, reflected: false);

    /// <summary>
    /// Of the angle from the vertical, at which a ray of this horizontal slowness crosses the air (equation 7).
    /// </summary>
    private static double Sine(MovingAir air, double slowness) =>
        Math.Min(1, air.Speed * slowness / (1 - air.Wind * slowness));

    private static double Cosine(double sine) => Math.Sqrt(Math.Max(1e-14, 1 - sine * sine));

    /// <summary>The inverse of <see cref="Sine"/>, from the angle's cotangent.</summary>
    private static double Slowness(MovingAir air, double cotangent)
    {
        double tangent = 1 / cotangent;
        return tangent / (air.Speed * Math.Sqrt(1 + tangent * tangent) + air.Wind * tangent);
    }

    private Ray? Find(double range, bool reflected)
    {
        // A vertical ray's tube has no width to compare, so it is tilted a little.
        range = Math.Max(range, 1e-3 * (high - low));

        // The limiting ray runs level where the effective speed is highest. It is known before any search, and so is
        // the shadow zone.
        var fastest = FastestAbove(reflected ? 0 : low);
        double limitM = Shoot((1 - 1e-13) / fastest.Air.EffectiveMps, reflected, NoTurn).Leg.RangeM;
        if (limitM >= range)
        {
            return Steady(range, limitM, reflected, fastest.Air);
        }

        if (fastest.HeightM == high)
        {
            return Turning(range, reflected, high, upward: true);
        }

        return fastest.HeightM == low && !reflected ? Turning(range, reflected, low, upward: false) : null;
    }

    /// <summary>Where the effective speed is highest, up to the higher end. Of equals the highest counts.</summary>
    private Level FastestAbove(double bottomM)
    {
        var fastest = new Level(bottomM, profile.At(bottomM));
        double[] heights = profile.HeightsM;
        for (int i = 0; i < heights.Length && heights[i] < high; i++)
        {
            var air = new MovingAir(profile.SpeedsMps[i], profile.WindsMps[i]);
            if (heights[i] > bottomM && air.EffectiveMps >= fastest.Air.EffectiveMps)
            {
                fastest = new(heights[i], air);
            }
        }

        var top = profile.At(high);
        return high > bottomM && top.EffectiveMps >= fastest.Air.EffectiveMps ? new(high, top) : fastest;
    }

    /// <summary>
    /// A ray that never turns. Its angle at the fastest level is nearly that of the straight line, so the secant method
    /// needs few steps.
    /// </summary>
    private Ray Steady(double range, double limitM, bool reflected, MovingAir fastest)
    {
        const int mostRounds = 60;
        const double tolerance = 1e-6;

        // y = 1 / range - 1 / limit is nearly proportional to the cotangent x, in still air and up to a shadow zone
        // alike.
        double goal = 1 / range - 1 / limitM;
        double depthM = reflected ? high + low : high - low;
        double x = Math.Max(depthM * goal, 1e-7);
        double lastX = 0;
        double lastY = 0;

        // The answer lies between these two.
        double under = 0;
        double over = double.PositiveInfinity;

        var shot = Shoot(Slowness(fastest, x), reflected, NoTurn);
        for (int round = 0; round < mostRounds && Math.Abs(shot.Leg.RangeM - range) > tolerance * range; round++)
        {
            double y = 1 / shot.Leg.RangeM - 1 / limitM;
            if (y < goal)
            {
                under = x;
            }
            else
            {
                over = x;
            }

            double next = x + (goal - y) * (x - lastX) / (y - lastY);
            bool inBracket = next > under && next < over;
            if (!inBracket)
            {
                next = double.IsInfinity(over) ? 2 * x : (under + over) / 2;
            }

            lastX = x;
            lastY = y;
            x = next;
            shot = Shoot(Slowness(fastest, x), reflected, NoTurn);
        }

        var neighbour = Shoot(Slowness(fastest, x * 1.0001 + 1e-6), reflected, NoTurn);
        return Describe(range, shot, neighbour, reflected);
    }

    /// <summary>A ray that first goes on past <paramref name="fromM"/>, up or down, until it is bent back.</summary>
    private Ray? Turning(double range, bool reflected, double fromM, bool upward)
    {
        double[] heights = profile.HeightsM;
        double nearM = fromM;
        double fastestMps = profile.EffectiveMps(fromM);
        for (int i = 0; i < heights.Length; i++)
        {
            double levelM = upward ? heights[i] : heights[^(i + 1)];
            bool beyond = upward ? levelM > fromM : levelM < fromM;
            if (!beyond)
            {
                continue;
            }

            // A ray turns only in air that is faster than any it has crossed.
            if (profile.EffectiveMps(levelM) <= fastestMps)
            {
                return null;
            }

            if (TurningAt(levelM, reflected).Leg.RangeM >= range)
            {
                double turnM = TurningHeightM(range, reflected, nearM, levelM);
                var neighbour = TurningAt(turnM + 1e-4 * (fromM - turnM), reflected);
                return Describe(range, TurningAt(turnM, reflected), neighbour, reflected);
            }

            nearM = levelM;
            fastestMps = profile.EffectiveMps(levelM);
        }

        return null;
    }

    /// <summary>
    /// Finds the height at which the ray turns by bisection, between a turning height that falls short of the range and
    /// one that does not.
    /// </summary>
    private double TurningHeightM(double range, bool reflected, double nearM, double farM)
    {
        const int halvings = 30;

        // A struct's local function cannot use 'this'.
        var rays = this;
        bool FallsShort(double turnM) => rays.TurningAt(turnM, reflected).Leg.RangeM < range;
        return Bisection.Edge(inside: nearM, outside: farM, halvings, FallsShort).Outside;
    }

    private Shot TurningAt(double turnM, bool reflected) => Shoot(1 / profile.EffectiveMps(turnM), reflected, turnM);

    /// <summary>
    /// The way between the two ends' heights, and there and back for a dip under or an arch over them.
    /// </summary>
    private Shot Shoot(double slowness, bool reflected, double turnM)
    {
        double bottomM = reflected ? 0 : turnM;
        var between = RayLeg.Between(profile, slowness, low, high);
        var dip = reflected || turnM < low ? RayLeg.Between(profile, slowness, bottomM, low) : default;
        var arch = turnM > high ? RayLeg.Between(profile, slowness, high, turnM) : default;
        return new(slowness, between + dip + dip + arch + arch);
    }

    /// <summary>
    /// The spreading of the tube between a ray and its neighbour, and the change in the air's impedance (equation 33).
    /// </summary>
    private Ray Describe(double range, Shot shot, Shot neighbour, bool reflected)
    {
        var source = profile.At(sourceM);
        var receiver = profile.At(receiverM);

        double launchSine = Sine(source, shot.Slowness);
        double neighbourSine = Sine(source, neighbour.Slowness);
        double angleBetween = launchSine * Cosine(neighbourSine) - neighbourSine * Cosine(launchSine);
        double crossSection = range * (shot.Leg.RangeM - neighbour.Leg.RangeM) * Cosine(Sine(receiver, shot.Slowness));
        double spreading = Math.Abs(launchSine * angleBetween / crossSection);

        double impedanceRatio = hydrostatic ? ImpedanceRatio(source, receiver) : 1;
        double gain = spreading * impedanceRatio * (range * range + (high - low) * (high - low));
        return new(
            Gain: double.IsFinite(gain) ? Math.Min(gain, MostGain) : 1,
            shot.Leg.TimeS,
            shot.Leg.LengthM,
            GrazingSine: reflected ? Cosine(Sine(profile.At(0), shot.Slowness)) : 0
        );
    }

    /// <summary>rho c = gamma p / c, and the pressure falls with the scale height c² / (gamma g).</summary>
    private double ImpedanceRatio(MovingAir source, MovingAir receiver)
    {
        double scaleHeights =
            HeatCapacityRatio * Units.Gravity * (sourceM - receiverM) / (source.Speed * receiver.Speed);
        return source.Speed / receiver.Speed * Math.Exp(scaleHeights);
    }

    private readonly record struct Level(double HeightM, MovingAir Air);

    /// <summary>
    /// A trial ray: its horizontal slowness in s/m, and its whole way from one end's height to the other's.
    /// </summary>
    private readonly record struct Shot(double Slowness, RayLeg Leg);
}
