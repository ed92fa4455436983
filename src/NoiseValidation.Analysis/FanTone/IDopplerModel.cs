namespace NoiseValidation.Analysis.FanTone;

/// <summary>How a pass shifts a tone over the time of a clip, up to a few unknowns.</summary>
internal interface IDopplerModel
{
    /// <summary>What is known of each unknown beforehand.</summary>
    IReadOnlyList<(double Mean, double Sd)> Priors { get; }

    /// <summary>The part of the clip to analyse, in seconds from its start.</summary>
    Period Span { get; }

    /// <summary>The standard deviation of an error in the shift that is the same throughout, and so cannot be told from the tone.</summary>
    double ConstantError { get; }

    /// <summary>The covariance of the shift's other errors, at two times this far apart.</summary>
    double ErrorCovariance(double lagS);

    /// <summary>Values of the unknowns to start from, spaced so that one is near the truth.</summary>
    IEnumerable<double[]> Candidates();

    /// <summary>ln(heard frequency / source frequency) at a time in the clip (Hooijmeijer 6.5).</summary>
    double LnShift(double timeS, double[] unknowns);

    /// <summary>When in the clip the closest approach is heard.</summary>
    double ClosestS(double[] unknowns);

    double Mach(double[] unknowns);

    /// <summary>Why fitted unknowns cannot be right, or null.</summary>
    string? Objection(double[] unknowns);
}
