namespace NoiseValidation.Tests.Fixtures;

/// <summary>What a test needs beyond the SDK.</summary>
[Flags]
public enum Need
{
    Shared = 1,
    Postgres = 2,
    Chromium = 4,
}

/// <summary>Skips, with the reason, where something is missing. In CI it runs regardless, and so fails.</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(Need needs) => (Needs, Skip) = (needs, Surroundings.WhyNot(needs));

    public Need Needs { get; }
}

public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(Need needs) => (Needs, Skip) = (needs, Surroundings.WhyNot(needs));

    public Need Needs { get; }
}
