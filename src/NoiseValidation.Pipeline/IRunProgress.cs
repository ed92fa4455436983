namespace NoiseValidation.Pipeline;

/// <summary>Where a run tells how it is getting on.</summary>
internal interface IRunProgress
{
    void Advance(string task, int done, int total);

    void Warn(string message);
}
