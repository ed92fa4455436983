namespace NoiseValidation.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>Bad usage or unusable input.</summary>
    public const int BadInput = 2;
}
