namespace NoiseValidation.Results.Tables;

internal static class Pooled
{
    /// <summary>Stands for a type, station or operation in a row that holds them all together.</summary>
    public const string All = "all";
}
