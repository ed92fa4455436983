using NoiseValidation.Acoustics.Propagation;

namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// How loud an aircraft is from its position alone, up to an unknown constant. It uses no aircraft data, so judging an
/// event by it favours none of the models under test.
/// </summary>
internal static class Audibility
{
    /// <summary>
    /// Spreading and absorption together: jets' noise tables fall by about 7.5 dB for each doubling of distance.
    /// </summary>
    private const double FallPerDecadeDb = 25;

    /// <summary>The natural logarithm takes half as long as that to base ten.</summary>
    private const double Ln10 = 2.302585092994046;

    private const double NearestM = 10;
    private const double WindowDepthDb = 10;

    /// <summary>A window reaches no farther than this from the closest approach, nor past the path's ends.</summary>
    private const double LongestHalfWindowS = 150;
    private const double BeyondPathS = 30;

    /// <summary>A window's edge is sought in steps of this share of the time from the closest approach.</summary>
    private const double StepShare = 0.08;
    private const double ShortestStepS = 0.5;

    public static double LevelDb(Point3 lineOfSight)
    {
        double asideM = lineOfSight.GroundLength;
        double elevationDeg = asideM > 0 ? Units.Degrees(Math.Atan(lineOfSight.Z / asideM)) : 90;
        double decades = Math.Log(Math.Max(NearestM, lineOfSight.Length)) / Ln10;
        return -FallPerDecadeDb * decades - SidelineAttenuation.Db(elevationDeg, asideM);
    }

    /// <summary>When the pass is heard within 10 dB of its level at closest approach.</summary>
    public static Period Window(SoundPath sound, double closestTime)
    {
        double floor = LevelDb(sound.LineOfSight(closestTime)) - WindowDepthDb;
        double Edge(int direction)
        {
            double time = closestTime;
            while (
                Math.Abs(time - closestTime) < LongestHalfWindowS
                && sound.Aircraft.Period.Widened(BeyondPathS).Contains(time)
                && LevelDb(sound.LineOfSight(time)) > floor
            )
            {
                time += direction * Math.Max(ShortestStepS, StepShare * Math.Abs(time - closestTime));
            }

            return sound.HeardAt(time);
        }

        return new(Edge(-1), Edge(+1));
    }

    /// <summary>The energy heard during <paramref name="window"/>, from as much of the path as is known.</summary>
    public static double Energy(SoundPath sound, Period window)
    {
        const int samples = 16;
        double from = Math.Max(sound.EmittedAt(window.Start), sound.Aircraft.StartTime);
        double to = Math.Min(sound.EmittedAt(window.End), sound.Aircraft.EndTime);
        double energy = 0;
        for (int i = 0; i < samples && to > from; i++)
        {
            double emitted = Interpolation.Between(from, to, (i + 0.5) / samples);
            energy += (to - from) / samples * Decibels.ToEnergy(LevelDb(sound.LineOfSight(emitted)));
        }

        return energy;
    }
}
