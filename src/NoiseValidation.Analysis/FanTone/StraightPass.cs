using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// A pass without a track, taken as straight and steady. The unknowns are when its closest approach is heard, the
/// logarithm of its Mach number, and the logarithm of its time scale, which is distance over speed.
/// </summary>
/// <remarks>
/// The standard deviation of a landing's closest approach about its loudest moment comes to 0.23 of the time in which
/// the sound fades by 6 dB, and 0.2 s, in quadrature. It is tested against simulated passes at 50, 150 and 400 m.
/// </remarks>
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

    /// <summary>The gear and the flaps, which may be the loudest, lie some way from the fans.</summary>
    private const double SourcesApartM = 15;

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

        // A departure's jet is loudest well after the closest approach.
        double timingSdS =
            operation == Operation.Arrival
                ? LandingTimingSdS(levels.PeakHalfWidthS, speed)
                : 0.5 + 0.5 * levels.PeakHalfWidthS;
        priors[Closest] = new(loudestS, timingSdS);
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

    /// <summary>
    /// The standard deviation of a landing's loudest moment about its closest approach. Motion amplifies a dipole by
    /// (1 - M cos θ)^-4, or about exp(4 M cos θ), and the engines' own directivity can undo or double that. So the sound
    /// is taken to lean ahead or behind by exp(k cos θ), where k has a standard deviation of 4 M: 3.7 dB at 72 m/s.
    /// </summary>
    private static double LandingTimingSdS(double peakHalfWidthS, double speedMps)
    {
        double lean = 4 * speedMps / SpeedOfSoundMps;

        // With spherical spreading the energy goes as exp(k cos θ) sin² θ, which is highest where k sin² θ = 2 cos θ.
        double cosine = (double.Hypot(1, lean) - 1) / lean;
        double cotangent = cosine / Math.Sqrt(1 - cosine * cosine);

        // The sound has faded by 6 dB at twice the distance, which is √3 time scales from the closest approach.
        double timeScaleS = peakHalfWidthS / Math.Sqrt(3);
        return double.Hypot(cotangent * timeScaleS, SourcesApartM / speedMps);
    }

    private static IEnumerable<double> Around(Prior prior, double spacing, int eitherSide, double withinSds) =>
        Enumerable
            .Range(-eitherSide, 2 * eitherSide + 1)
            .Select(step => prior.Mean + spacing * step)
            .Where(value => Math.Abs(value - prior.Mean) <= withinSds * prior.Sd);
}
