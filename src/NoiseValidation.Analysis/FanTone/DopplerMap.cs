namespace NoiseValidation.Analysis.FanTone;

/// <summary>A map of tones together with one guess at the pass, which gives each frame its Doppler shift.</summary>
internal sealed record DopplerMap(ToneMap Map, IDopplerModel Model, double[] Unknowns)
{
    /// <summary>For each frame, the heard bin less the source's.</summary>
    public double[] ShiftBins { get; } =
    [.. Enumerable.Range(0, Map.Frames).Select(frame => Model.LnShift(Map.TimeS(frame), Unknowns) / ToneMap.Step)];

    public double LnShiftAt(double timeS) => Model.LnShift(timeS, Unknowns);

    /// <summary>
    /// Of the angle from the direction of flight: 1 far ahead, 0 at closest approach and -1 far behind.
    /// </summary>
    public double CosineAt(double timeS) => CosineOf(LnShiftAt(timeS));

    public double CosineIn(int frame) => CosineOf(ShiftBins[frame] * ToneMap.Step);

    /// <summary>The natural logarithm of the point's frequency at the source, in Hz.</summary>
    public double SourceOf(TonePoint point) => point.LnHz - LnShiftAt(point.TimeS);

    /// <summary>Solves heard / source = 1 / (1 - M cos) for the cosine.</summary>
    private double CosineOf(double lnShift) => (1 - Math.Exp(-lnShift)) / Model.Mach(Unknowns);
}

/// <summary>A part of a pass, by <see cref="DopplerMap.CosineAt"/>. A fitted cosine can be a little beyond 1.</summary>
internal readonly record struct PassPart(double FromCosine, double ToCosine)
{
    public static PassPart Whole { get; } = new(-2, 2);

    /// <summary>Where the inlet is heard, and a supersonic fan's comb.</summary>
    public static PassPart Front { get; } = new(0.3, 2);

    public static PassPart Aft { get; } = new(-2, 0.1);

    /// <summary>Where the shift changes. A hum cannot follow it.</summary>
    public static PassPart Sweep { get; } = new(-0.85, 0.85);

    /// <summary>Where it changes fastest.</summary>
    public static PassPart Middle { get; } = new(-0.6, 0.6);

    public bool Contains(double cosine) => cosine >= FromCosine && cosine <= ToCosine;
}
