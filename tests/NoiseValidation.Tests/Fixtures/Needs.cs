namespace NoiseValidation.Tests.Fixtures;

/// <summary>What a test needs beyond the SDK.</summary>
[Flags]
public enum Need
{
    None = 0,
    Shared = 1,
    Postgres = 2,
    Chromium = 4,
    PgBouncer = 8,
    Firefox = 16,
    Sha256sum = 32,
}

/// <summary>
/// Skips, with the reason, where something is missing. In CI only ../shared may be: without one of the programs the
/// test runs there, and fails.
/// </summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(Need needs)
    {
        Needs = needs;
        Skip = Surroundings.WhyNot(needs);
    }

    public Need Needs { get; }
}

/// <inheritdoc cref="FactNeedingAttribute"/>
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(Need needs)
    {
        Needs = needs;
        Skip = Surroundings.WhyNot(needs);
    }

    public Need Needs { get; }
}
