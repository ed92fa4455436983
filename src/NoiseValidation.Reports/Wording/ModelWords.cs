namespace NoiseValidation.Reports.Wording;

/// <summary>What a model's name stands for, for a reader who has never met it.</summary>
internal static class ModelWords
{
    /// <summary>A phrase such as "the Dutch regulatory model, on flown tracks".</summary>
    public static string Of(ModelId model) => $"{OfMethod(model.Method)}, {OfInputs(model.Inputs)}";

    private static string OfMethod(Method method) =>
        method switch
        {
            Method.Nrm => "the Dutch regulatory model",
            Method.Doc29 => "the European standard model",
            Method.Hybrid => "a physical model of waves and rays",
            Method.Ray => "a physical model of rays",
            Method.ClosedForm => "a physical model in closed form",
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    private static string OfInputs(ModelInputs inputs) =>
        inputs.Path switch
        {
            PathSource.Profile => "at prescribed heights",
            PathSource.Listed => "on listed positions",
            PathSource.Track when inputs.Thrust == ModelInputs.PrescribedThrust => "on flown tracks",
            PathSource.Track => $"on flown tracks with {inputs.Thrust} thrust",
            _ => throw new ArgumentOutOfRangeException(nameof(inputs)),
        };
}
