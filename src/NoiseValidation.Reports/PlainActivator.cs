using Microsoft.AspNetCore.Components;

namespace NoiseValidation.Reports;

/// <summary>
/// Makes components with their plain constructors. The framework's own way compiles a factory for each type, which
/// takes longer than drawing most of them.
/// </summary>
internal sealed class PlainActivator : IComponentActivator
{
    public IComponent CreateInstance(Type componentType) =>
        Activator.CreateInstance(componentType) as IComponent
        ?? throw new ArgumentException($"{componentType.Name} is not a component.", nameof(componentType));
}
