using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// A pass without a track, taken as straight and steady. The unknowns are when its closest approach is heard, the
/// logarithm of its Mach number, and the logarithm of its time scale, which is distance over speed.
/// </summary>
internal sealed class StraightPass : IDopplerModel
{
    // The unknowns' places.
    private const int Closest = 0;
    private const int LnMach = 1;
    private const int LnTimeScale = 2;

    private const double SpeedOfSoundMps = 340.3;
    private const double UsualArrivalMps = 72;
    private const double UsualDepartureMps = 88;
    private const double UsualHeightM = 200;

    /// <summary>How much of the clip is analysed, either side of its loudest moment.</summary>
    private const double ReachS = 30;

    /// <summary>Keeps a wild step of the fit subsonic.</summary>
    private const double HighestMach = 0.8;

    /// <summary>An unknown may lie this many standard deviations of its prior from the prior's mean.</summary>
    private const double FarthestFromPrior = 3.5;

    /// <summary>
    /// A landing is loudest within some 20° of abeam, which is this share of the time in which it fades by 6 dB. A
    /// departure's jet is loudest well after that.
    /// </summary>
    private const double LandingLoudestWithin = 0.2;

    private const double LeastTimingSdS = 0.3;

    private readonly double loudestS;

    /// <param name="levels">
    /// The clip is loudest near the closest approach, and the nearer the shorter its peak is.
    /// </param>
    /// <param name="heightM">
    /// The distance at closest approach, if known. It is a guide: the tone's own curve can overrule it.
    /// </param>
    public StraightPass(AudioLevels levels, Operation operation, double? heightM, double? speedMps)
    {
        loudestS = levels.LoudestTimeS;
        double speed = speedMps ?? (operation == Operation.Arrival ? UsualArrivalMps : UsualDepartureMps);
        var priors = new Prior[3];
        double timingSdS =
            operation == Operation.Arrival
                ? LandingLoudestWithin * levels.PeakHalfWidthS
                : 0.5 + 0.5 * levels.PeakHalfWidthS;
        priors[Closest] = new(loudestS, Math.Max(LeastTimingSdS, timingSdS));
        priors[LnMach] = new(
            Math.Log(speed / SpeedOfSoundMps),
            Sd: speedMps is null && operation != Operation.Arrival ? 0.2 : 0.1
        );
        priors[LnTimeScale] = new(Math.Log((heightM ?? UsualHeightM) / speed), Sd: heightM is null ? 1.2 : 0.25);
        Priors = priors;
        Span = new Period(loudestS, loudestS).Widened(ReachS);
    }

    public IReadOnlyList<Prior> Priors { get; }

    public Period Span { get; }

    /// <summary>That of an unknown wind of 5 m/s.</summary>
    public double ConstantError => 0.003;

    public double BurstAllowance => 1.5;

    /// <summary>No real pass is quite straight or steady.</summary>
    public double ErrorCovariance(double lagS)
    {
        const double sd = 0.004;
        const double memoryS = 4;
        return sd * sd * Math.Exp(-0.5 * lagS * lagS / (memoryS * memoryS));
    }

    public IEnumerable<double[]> Candidates()
    {
        const int timesEitherSide = 7;
        foreach (double lnTimeScale in Around(Priors[LnTimeScale], spacing: 0.35, eitherSide: 4, withinSds: 1.5))
        {
            // A slower sweep needs less exact timing.
            double spacingS = 0.2 + 0.12 * Math.Exp(lnTimeScale);
            foreach (double lnMach in Around(Priors[LnMach], spacing: 0.1, eitherSide: 3, withinSds: 1.6))
            {
                for (int step = -timesEitherSide; step <= timesEitherSide; step++)
                {
                    double[] candidate = new double[Priors.Count];
                    candidate[Closest] = loudestS + step * spacingS;
                    candidate[LnMach] = lnMach;
                    candidate[LnTimeScale] = lnTimeScale;
                    yield return candidate;
                }
            }
        }
    }

    public double LnShift(double timeS, double[] unknowns)
    {
        // In units of the time scale, sound emitted at e is heard at e + M sqrt(1 + e²).
        double mach = Math.Min(HighestMach, Mach(unknowns));
        double heard = (timeS - unknowns[Closest]) / Math.Exp(unknowns[LnTimeScale]) + mach;
        double emitted = (heard - mach * Math.Sqrt(heard * heard + 1 - mach * mach)) / (1 - mach * mach);
        return -Math.Log(1 + mach * emitted / Math.Sqrt(1 + emitted * emitted));
    }

    public double ClosestS(double[] unknowns) => unknowns[Closest];

    public double Mach(double[] unknowns) => Math.Exp(unknowns[LnMach]);

    public ToneDecline? Objection(double[] unknowns)
    {
        bool strays = Priors
            .Where((prior, i) => Math.Abs(unknowns[i] - prior.Mean) > FarthestFromPrior * prior.Sd)
            .Any();
        return strays ? new ToneDecline.NotThisPass() : null;
    }

    private static IEnumerable<double> Around(Prior prior, double spacing, int eitherSide, double withinSds) =>
        Enumerable
            .Range(-eitherSide, 2 * eitherSide + 1)
            .Select(step => prior.Mean + spacing * step)
            .Where(value => Math.Abs(value - prior.Mean) <= withinSds * prior.Sd);
}
