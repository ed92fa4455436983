using NoiseValidation.Models.Flying;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>Where a model takes its thrust from. Each class of this kind is found by its name.</summary>
internal interface IThrustSource
{
    /// <summary>The name by which a <see cref="ModelInputs"/> asks for it.</summary>
    string Name { get; }

    Load<ThrustOfPass> Prepare(DayInputs inputs);
}

internal static class ThrustSources
{
    private static readonly Dictionary<string, IThrustSource> ByName = typeof(IThrustSource)
        .Assembly.GetTypes()
        .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IThrustSource)))
        .Select(Activator.CreateInstance)
        .OfType<IThrustSource>()
        .ToDictionary(source => source.Name);

    public static IThrustSource Of(ModelInputs inputs) => ByName[inputs.Thrust];
}

/// <summary>The thrust of the aircraft's own profile, which needs no data of the day.</summary>
internal sealed class ProfileThrust : IThrustSource
{
    public string Name => ModelInputs.PrescribedThrust;

    public Load<ThrustOfPass> Prepare(DayInputs inputs) => () => (_, _) => PrescribedThrust.Instance;
}
