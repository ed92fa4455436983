using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// The lines that move together through a clip, as those of one shaft do, followed by way of one of them.
/// </summary>
/// <param name="dopplerMap">With the pass as it was fitted.</param>
/// <param name="ridgeBins">For each frame, the <see cref="ToneMap"/> bin of that reference line.</param>
/// <param name="points">Where the family is strong enough to measure.</param>
internal sealed class LineFamily(
    DopplerMap dopplerMap,
    double[] ridgeBins,
    List<TonePoint> points,
    ToneFit fit,
    FanQuery query
)
{
    /// <summary>
    /// A source whose frequency spans more than this share follows a throttle. Airspeed moves an airframe's less.
    /// </summary>
    private const double LeastMovement = 0.025;

    /// <summary>Two lines that are nearer than this share are one.</summary>
    private const double SameLine = 0.005;

    /// <summary>A frame is audible if it lies this near a point.</summary>
    private const double AudibleWithinS = 0.8;

    private const int MostLines = 24;

    /// <summary>A change of this much in ln Hz from one point to the next counts as a leap.</summary>
    private const double Leap = 0.08;

    private static readonly PassPart[] Parts = [PassPart.Whole, PassPart.Front, PassPart.Aft];

    private readonly Dictionary<(PassPart Part, bool AudibleOnly), LineSpectrum> spectra = [];

    public DopplerMap DopplerMap => dopplerMap;
    public double[] RidgeBins => ridgeBins;
    public List<TonePoint> Points => points;

    /// <summary>The points' times, ascending.</summary>
    public double[] TimesS { get; } = [.. points.Select(point => point.TimeS)];

    public ToneFit Fit => fit;

    /// <summary>The reference line's, at the source and at closest approach.</summary>
    public double Hz => Math.Exp(fit.LnHz);

    public bool Moves => Spread(points.Select(dopplerMap.SourceOf)) > LeastMovement;

    /// <summary>The ratios of its lines to the reference line, the plainest first.</summary>
    public List<double> Lines => field ??= FindLines();

    public ToneIdentity Identity => ToneIdentity.Of(this, query);

    /// <summary>The spectrum of the frames in which it is audible. Elsewhere the ridge is a guess.</summary>
    public LineSpectrum Spectrum(PassPart part) => Spectrum(part, audibleOnly: true);

    public LineSpectrum SpectrumOfAllFrames(PassPart part) => Spectrum(part, audibleOnly: false);

    /// <summary>
    /// How plainly it has a line, in standard errors, in the part of the pass that has it best. 0 if it has none.
    /// </summary>
    public double Plainness(double ratio) =>
        Parts.Select(Spectrum).Max(lines => lines.HasLine(ratio) ? lines.StandardErrors(ratio) : 0);

    public bool Has(double ratio) => Plainness(ratio) > 0;

    /// <summary>
    /// Whether a reader could find the line in a spectrogram: in a part of the pass it is stronger than any second of
    /// noise, or it is fainter for long.
    /// </summary>
    public bool Shows(double ratio) =>
        Plainness(ratio) >= ShowingThreshold.StandardErrors
        || Parts
            .Select(Spectrum)
            .Any(lines => lines.HasLine(ratio) && lines.Strength(ratio) >= ShowingThreshold.Strength);

    /// <summary>
    /// Heard in the middle of the sweep, or else in some of it and on both sides: over a low pass the middle can be too
    /// fast to show.
    /// </summary>
    public bool SpansClosestApproach()
    {
        const double leastCosineSpan = 0.6;
        double[] cosines = Array.ConvertAll(TimesS, dopplerMap.CosineAt);
        bool onBothSides =
            cosines.Max() > PassPart.Middle.ToCosine
            && cosines.Min() < PassPart.Middle.FromCosine
            && cosines.Count(PassPart.Sweep.Contains) >= 2;
        return cosines.Max() - cosines.Min() >= leastCosineSpan
            && (cosines.Count(PassPart.Middle.Contains) >= 2 || onBothSides);
    }

    /// <summary>
    /// Whether the source leaps from one point to the next, and no second line is heard both ahead and behind to show
    /// that the shaft did.
    /// </summary>
    public bool MayHaveChangedLines()
    {
        // The two engines' lines lie side by side, and count as one.
        var shared = LinesOnBothSides();
        return Leaps() && (shared.Count < 2 || Math.Log(shared.Max() / shared.Min()) < Leap);
    }

    /// <summary>Whether the source leaps, and not one line is heard both ahead and behind.</summary>
    public bool HasChangedLines() => Leaps() && LinesOnBothSides().Count == 0;

    /// <summary>The same points, with the pass's unknowns narrowed down by the fit of a steady line.</summary>
    public LineFamily TimedBy(ToneFit clock)
    {
        // The fit's standard deviations are widened by this, since their correlations are left out.
        const double caution = 1.5;

        // The gear and the engines lie some 15 m apart, and so pass at different times.
        const double sourcesApartS = 0.2;
        const int timing = 0;
        Prior Narrowed(double mean, int unknown) =>
            new(mean, double.Hypot(caution * clock.UnknownSds[unknown], unknown == timing ? sourcesApartS : 0));

        var model = dopplerMap.Model;
        Prior[] priors = [.. clock.Unknowns.Select(Narrowed)];
        var refit = ToneFit.Of(points, model, clock.Unknowns, Throttle.On(query.Operation), priors);
        return new(new(dopplerMap.Map, model, refit.Unknowns), ridgeBins, points, refit, query);
    }

    /// <summary>The span of some values, strays aside.</summary>
    public static double Spread(IEnumerable<double> values) =>
        Interpolation.Quantile(values, 0.9) - Interpolation.Quantile(values, 0.1);

    private LineSpectrum Spectrum(PassPart part, bool audibleOnly)
    {
        if (!spectra.TryGetValue((part, audibleOnly), out var spectrum))
        {
            var frames = Enumerable
                .Range(0, ridgeBins.Length)
                .Where(frame =>
                    dopplerMap.Map.IsHeard[frame]
                    && part.Contains(dopplerMap.CosineIn(frame))
                    && (!audibleOnly || IsAudible(frame))
                );
            spectrum = new(dopplerMap.Map, [.. frames.Select(frame => new LinePoint(frame, ridgeBins[frame]))]);
            spectra[(part, audibleOnly)] = spectrum;
        }

        return spectrum;
    }

    private bool Leaps() =>
        points
            .Zip(points.Skip(1))
            .Any(pair => Math.Abs(dopplerMap.SourceOf(pair.Second) - dopplerMap.SourceOf(pair.First)) > Leap);

    private List<double> LinesOnBothSides() =>
        Lines.FindAll(line => Spectrum(PassPart.Front).HasLine(line) && Spectrum(PassPart.Aft).HasLine(line));

    private bool IsAudible(int frame)
    {
        double timeS = dopplerMap.Map.TimeS(frame);
        return Interpolation.NextKnot(TimesS, timeS - AudibleWithinS) < timeS + AudibleWithinS;
    }

    private List<double> FindLines()
    {
        var found = Parts
            .Select(Spectrum)
            .SelectMany(
                spectrum => spectrum.Lines(),
                (spectrum, ratio) => (Ratio: ratio, Plainness: spectrum.StandardErrors(ratio))
            )
            .OrderByDescending(line => line.Plainness)
            .Select(line => line.Ratio);
        var lines = PeakPicking.Apart(found, (plainer, ratio) => Math.Abs(Math.Log(ratio / plainer)) < SameLine);
        return [.. lines.Take(MostLines)];
    }
}
