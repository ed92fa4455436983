namespace NoiseValidation.Analysis.FanTone;

/// <summary>Decides whether a family of lines is the fan's, and good enough to answer with.</summary>
internal sealed class ToneJudge(LineFamily family, FanQuery query)
{
    /// <summary>An answer must be better than this share of itself.</summary>
    private const double WorstSd = 0.06;

    /// <summary>The mean squared residual of points that are two standard deviations off.</summary>
    private const double WorstMisfit = 4;

    /// <summary>The standard errors by which the lines must stand out where the Doppler shift is changing.</summary>
    private const double LeastStandardErrors = 7;

    /// <summary>
    /// A line that does not follow the pass is a part of a tone if it has this many points, and else none.
    /// </summary>
    private const int FewestPointsOfATone = 16;

    /// <summary>Its lines count together.</summary>
    public static bool StandsOutInTheSweep(LineFamily family)
    {
        var sweep = family.SpectrumOfAllFrames(PassPart.Sweep);
        double squares = family.Lines.Sum(line => Math.Pow(Math.Max(0, sweep.StandardErrors(line)), 2));
        return squares > LeastStandardErrors * LeastStandardErrors;
    }

    public FanToneResult Judge()
    {
        var identity = family.Identity;

        // Beside a comb's line lies its next tooth, and at take-off the engines are set alike.
        var split = query.IsArrival ? EngineSplit.Of(family) : default;
        double toneHz = family.Hz * identity.Ratio * Math.Exp(split.Offset);
        double sd = double.Hypot(query.IsArrival ? SdOnApproach() : family.Fit.Sd, split.Sd);
        var dopplerMap = family.DopplerMap;
        var result = new FanToneResult(dopplerMap.Map, dopplerMap.Model, dopplerMap.Unknowns, family.Points);
        if ((ObjectionToTheLine() ?? dopplerMap.Model.Objection(dopplerMap.Unknowns)) is { } toTheLine)
        {
            return result with { Decline = toTheLine };
        }

        result = result with { IsConfirmed = identity.IsConfirmed, Harmonics = identity.Harmonics };
        if ((identity.Objection ?? (sd > WorstSd ? new ToneDecline.TooUncertain() : null)) is { } toTheTone)
        {
            return result with { Decline = toTheTone };
        }

        // The points are drawn on the tone itself, also where another line was heard for it.
        var answered = result with
        {
            ToneHz = toneHz,
            HasComb = identity.ByComb is not null,
            Points = family.Points.ConvertAll(point => point with { LnHz = point.LnHz + Math.Log(identity.Ratio) }),
        };
        if (query.Engines.Count == 0 && query.Search.Contains(toneHz))
        {
            return answered with { Decline = new ToneDecline.UnknownEngine() };
        }

        var fitting = query
            .Engines.Where(each =>
                each.Blades == (identity.ByComb ?? each).Blades && !query.Plausible.Excludes(each.N1Pct(toneHz))
            )
            .ToList();
        if (fitting is not [var engine, ..])
        {
            return result with { Decline = new ToneDecline.ImplausibleN1(query.Operation) };
        }

        return answered with
        {
            Engine = engine,
            SoundChoseEngine = fitting.Count == 1 && query.Engines.Count > 1,
            N1Pct = engine.N1Pct(toneHz),
            N1SdPct = engine.N1Pct(toneHz) * sd,
        };
    }

    /// <summary>
    /// Besides the fit's own, a throttle that is moving makes it matter just when the closest approach was.
    /// </summary>
    private double SdOnApproach()
    {
        const double nearS = 1.5;
        var (dopplerMap, fit) = (family.DopplerMap, family.Fit);
        double closestS = dopplerMap.Model.ClosestS(fit.Unknowns);
        var near = family.Points.FindAll(point => Math.Abs(point.TimeS - closestS) < nearS);
        double slope =
            near.Count < 3
                ? 0
                : (dopplerMap.SourceOf(near[^1]) - dopplerMap.SourceOf(near[0])) / (near[^1].TimeS - near[0].TimeS);
        double closestSdS =
            dopplerMap.Model.ClosestS([.. fit.Unknowns.Zip(fit.UnknownSds, (value, sd) => value + sd)]) - closestS;
        return dopplerMap.Model.BurstAllowance * (fit.Sd + Math.Abs(slope * closestSdS) / 2);
    }

    private ToneDecline? ObjectionToTheLine()
    {
        if (!StandsOutInTheSweep(family))
        {
            return family.Points.Count < FewestPointsOfATone ? new ToneDecline.NoTone() : new ToneDecline.HeardInPart();
        }

        if (!family.SpansClosestApproach())
        {
            return new ToneDecline.HeardInPart();
        }

        return family.Fit.Misfit > WorstMisfit || (query.IsArrival && family.MayHaveChangedLines())
            ? new ToneDecline.NotThisPass()
            : null;
    }
}
