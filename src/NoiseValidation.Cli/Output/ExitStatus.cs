namespace NoiseValidation.Cli.Output;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>A package is not as it was written, or its pipeline now gives other figures.</summary>
    public const int Differs = Failed;

    /// <summary>Bad usage or unusable input.</summary>
    public const int BadInput = 2;

    /// <summary>Done, but one of the pipeline's limits was passed.</summary>
    public const int LimitPassed = 3;
}
