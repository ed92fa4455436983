namespace NoiseValidation.Results.Comparisons;

/// <summary>The level of an event by which a model is judged.</summary>
internal enum Metric
{
    [Word("sel")]
    Sel,

    [Word("lamax")]
    Lamax,
}
