namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Follows a shaft. A first ridge shows which lines move with it, and those together show the ridge better, also where
/// the first line is not heard.
/// </summary>
internal sealed class FamilyTracer(ToneMap map, IDopplerModel model, FanQuery query)
{
    public const int FewestPoints = 6;

    private const int MostRounds = 4;
    private const int Shortlist = 8;

    /// <summary>
    /// Tracing and fitting take turns until the closest approach moves by less than this, and no more is heard.
    /// </summary>
    private const double SettledS = 0.15;
    private const double SettledGrowth = 1.1;

    /// <summary>How far beyond its last course the next ridge may run, as a factor.</summary>
    private const double Leeway = 1.09;

    /// <summary>
    /// How much more a change of frequency costs once the first ridge has been caught changing lines.
    /// </summary>
    private const int StiffRidge = 30;

    /// <summary>
    /// The weight of a line that is heard, and the share of theirs that harmonics get before they are.
    /// </summary>
    private const float HeardWeight = 1;
    private const float UnheardShare = 0.6f;

    /// <summary>Lines under this frequency are those of wind and traffic.</summary>
    private const double LowestLineHz = 300;

    /// <summary>
    /// Traces a family from the evidence for a fan in the plausible range. Null if nothing can be followed.
    /// </summary>
    public LineFamily? FromHarmonics()
    {
        int? combBlades = query is { IsArrival: false, Engines: [var likeliest, ..] } ? likeliest.Blades : null;
        var seed = FanEvidence.Of(map, FanEvidence.Harmonics(), query.Search, combBlades);

        // At take-off power the fan's own lines are the strongest, and their ratios are exact.
        return Follow(seed, query.Search, addsLines: query.IsArrival);
    }

    /// <summary>Traces a family from the strongest line in the whole band, which is often the turbine's.</summary>
    public LineFamily? FromAnyLine()
    {
        var band = new HzRange(LowestLineHz, map.TopHz);
        return Follow(FanEvidence.Of(map, [new(1, 1)], band), band, addsLines: true);
    }

    private static HzRange Around(List<TonePoint> points, DopplerMap dopplerMap)
    {
        var sources = points.ConvertAll(dopplerMap.SourceOf);
        return new(Math.Exp(sources.Min()) / Leeway, Math.Exp(sources.Max()) * Leeway);
    }

    /// <summary>With a track only the clock is unknown, and a ridge that holds steady finds that.</summary>
    private (DopplerMap DopplerMap, int[] Ridge) SteadyStart(FanEvidence seed, HzRange source, double[] unknowns)
    {
        var dopplerMap = new DopplerMap(map, model, unknowns);
        var search = new RidgeSearch(seed, source);
        int[] ridge = search.Trace(model, unknowns);
        if (LineChange.IsIn(dopplerMap, seed.BinsOf(ridge)))
        {
            search.Stiffness = StiffRidge;
            ridge = search.Trace(model, unknowns);
        }

        return (dopplerMap, ridge);
    }

    /// <summary>
    /// Without one, a moving throttle could pass for the Doppler shift, so the best guesses are tried with a ridge that
    /// can follow it.
    /// </summary>
    private (DopplerMap DopplerMap, int[] Ridge) SmoothStart(
        FanEvidence seed,
        HzRange source,
        IEnumerable<double[]> candidates
    )
    {
        var best = candidates
            .DistinctBy(unknowns => Math.Round(2 * model.ClosestS(unknowns)))
            .Concat(candidates.Take(Shortlist))
            .Select(unknowns => new DopplerMap(map, model, unknowns))
            .OrderByDescending(dopplerMap =>
                SmoothRidge.Score(seed, dopplerMap, source) - RidgeSearch.StrayCost(model, dopplerMap.Unknowns)
            )
            .First();
        return (best, SmoothRidge.Trace(seed, best, source));
    }

    private LineFamily? Follow(FanEvidence seed, HzRange source, bool addsLines)
    {
        var candidates = new RidgeSearch(seed.Coarse(), source).BestCandidates(model).ToList();
        var (dopplerMap, ridge) =
            model is StraightPass && query.IsArrival
                ? SmoothStart(seed, source, candidates)
                : SteadyStart(seed, source, candidates[0]);
        var points = TonePoints.Measure(seed, ridge, dopplerMap);
        if (points.Count < FewestPoints)
        {
            return null;
        }

        var family = Trace(seed, dopplerMap, Around(points, dopplerMap));
        for (int round = 1; family is not null && round <= MostRounds; round++)
        {
            var band = Around(family.Points, family.DopplerMap);
            var next = Trace(addsLines ? FanEvidence.Of(map, Members(family), band) : seed, family.DopplerMap, band);
            if (next is null || IsSettled(family, next))
            {
                return next;
            }

            family = next;
        }

        return family;
    }

    private bool IsSettled(LineFamily before, LineFamily after) =>
        Math.Abs(model.ClosestS(after.Fit.Unknowns) - model.ClosestS(before.Fit.Unknowns)) < SettledS
        && after.Points.Count < SettledGrowth * before.Points.Count;

    /// <summary>
    /// The lines that are heard, and the fan's harmonics that are not yet: one may carry on where another fades.
    /// </summary>
    private IEnumerable<WeightedLine> Members(LineFamily family)
    {
        const int harmonicsAwaited = 3;
        var heard = family.Lines.DefaultIfEmpty(1).Select(ratio => new WeightedLine(ratio, HeardWeight));
        if (HarmonicSeries.Ranked(family, query) is not [var fan, ..])
        {
            return heard;
        }

        var awaited = FanEvidence.Harmonics(fan.Ratio).Take(harmonicsAwaited).Where(line => !family.Has(line.Ratio));
        return heard.Concat(awaited.Select(line => line with { Weight = UnheardShare * line.Weight }));
    }

    private LineFamily? Trace(FanEvidence evidence, DopplerMap dopplerMap, HzRange band)
    {
        int[] heldOut = SmoothRidge.HeldOut(evidence, dopplerMap, band);
        var points = TonePoints.Measure(evidence, SmoothRidge.Trace(evidence, dopplerMap, band), dopplerMap, heldOut);
        if (points.Count < FewestPoints)
        {
            return null;
        }

        var fit = ToneFit.Of(points, model, dopplerMap.Unknowns, Throttle.On(query.Operation));
        return double.IsFinite(fit.Deviance)
            ? new(new(map, model, fit.Unknowns), evidence.BinsOf(heldOut), points, fit, query)
            : null;
    }
}
