namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// The lines whose source holds still through a pass. An airframe's always do, and an engine's while its throttle
/// rests. Nothing but the Doppler shift moves them, so they are the pass's best clock.
/// </summary>
internal sealed class SteadyLines
{
    /// <summary>Where an airframe's tones are looked for.</summary>
    private static readonly HzRange Band = new(300, 2500);

    private const int Stiffness = 8;
    private const int Rounds = 2;
    private const int FewestPoints = 8;
    private const double WorstMisfit = 2;

    /// <summary>A family is another source if its ratio to these spans more than this share.</summary>
    private const double LeastDrift = 0.015;

    private const double LongestGapS = 2;

    private SteadyLines(LineFamily family, FanQuery query)
    {
        Family = family;
        bool IsLone(double line) =>
            query.AirframeToneAt(line * family.Hz) is not null
            || !family.Lines.Exists(other => AreRelated(line, other));

        Lone = family.Lines.FindAll(line => Band.Contains(line * family.Hz) && IsLone(line));
    }

    public LineFamily Family { get; }

    /// <summary>
    /// The ratios of those that may be the airframe's: where one is known, or without a harmonic or a fundamental.
    /// </summary>
    public List<double> Lone { get; }

    /// <summary>Null if no line holds still through the closest approach.</summary>
    public static SteadyLines? Find(ToneMap map, IDopplerModel model, FanQuery query)
    {
        var evidence = FanEvidence.Of(map, [new(1, 1)], Band);
        double[] unknowns = new RidgeSearch(evidence.Coarse(), Band) { Stiffness = Stiffness }
            .BestCandidates(model)
            .First();
        var search = new RidgeSearch(evidence, Band) { Stiffness = Stiffness / 4 };
        LineFamily? family = null;
        for (int round = 0; round < Rounds; round++)
        {
            int[] ridge = search.Trace(model, unknowns);
            var points = TonePoints.Measure(evidence, ridge, new(map, model, unknowns));
            if (points.Count < FewestPoints)
            {
                return null;
            }

            var fit = ToneFit.Of(points, model, unknowns, [Throttle.Airspeed]);
            if (!double.IsFinite(fit.Deviance))
            {
                return null;
            }

            unknowns = fit.Unknowns;
            family = new(new(map, model, unknowns), evidence.BinsOf(ridge), points, fit, query);
        }

        bool holdsStill = family is { Moves: false, Fit.Misfit: < WorstMisfit } && model.Objection(unknowns) is null;
        return
            holdsStill && family is not null && family.SpansClosestApproach() && ToneJudge.StandsOutInTheSweep(family)
            ? new(family, query)
            : null;
    }

    /// <summary>
    /// Whether a line within a share of a family's tone holds still, and is not that tone itself, which its own ridge
    /// would show better.
    /// </summary>
    public bool HasLineNear(double toneHz, LineFamily of, double share)
    {
        const double plainerBy = 1.25;
        var alongTone = new LineSpectrum(
            Family.DopplerMap.Map,
            [.. of.RidgeBins.Select((bin, frame) => new LinePoint(frame, bin))]
        );
        double least = plainerBy * alongTone.Strength(toneHz / of.Hz);
        var spectrum = Family.SpectrumOfAllFrames(PassPart.Whole);
        int reach = (int)(share / ToneMap.Step);
        return Enumerable
            .Range(-reach, 2 * reach + 1)
            .Select(bins => toneHz / Family.Hz * Math.Exp(bins * ToneMap.Step))
            .Any(ratio => spectrum.HasLine(ratio) && spectrum.Strength(ratio) > least);
    }

    /// <summary>The map without the <see cref="Lone"/> lines.</summary>
    public ToneMap Erased() =>
        Family.DopplerMap.Map.Without(
            Lone.Select(ratio => Array.ConvertAll(Family.RidgeBins, bin => bin + Math.Log(ratio) / ToneMap.Step))
        );

    /// <summary>
    /// Whether a family moves against these, in the times when both are heard. The lines of one shaft cannot.
    /// </summary>
    public bool AreApartFrom(LineFamily other)
    {
        double[] timesS = Family.TimesS;
        var sources = Family.Points.ConvertAll(Family.DopplerMap.SourceOf);
        List<double> ratios = [];
        foreach (var point in other.Points)
        {
            var (i, fraction) = Interpolation.Locate(timesS, point.TimeS);
            if (fraction is >= 0 and <= 1 && timesS[i + 1] - timesS[i] < LongestGapS)
            {
                double steady = Interpolation.Between(sources[i], sources[i + 1], fraction);
                ratios.Add(Family.DopplerMap.SourceOf(point) - steady);
            }
        }

        return ratios.Count >= FewestPoints && LineFamily.Spread(ratios) > LeastDrift;
    }

    /// <summary>
    /// Whether two lines are related as the first and second, first and third, or second and third harmonics are.
    /// </summary>
    private static bool AreRelated(double line, double other)
    {
        const double tolerance = 0.006;
        double ratio = Math.Max(line, other) / Math.Min(line, other);
        return ((double[])[1.5, 2, 3]).Any(harmonic => Math.Abs(ratio / harmonic - 1) < tolerance);
    }
}
