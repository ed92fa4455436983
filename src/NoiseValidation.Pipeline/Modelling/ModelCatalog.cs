using NoiseValidation.Models;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>A method fed by a choice of inputs, named method-inputs.</summary>
internal sealed record Model(string Name, INoiseMethod Method, ModelInputs Inputs);

/// <summary>Every method, and how it is made from a pipeline's settings. A new method is one more entry here.</summary>
internal static class ModelCatalog
{
    private static readonly Dictionary<string, Func<PipelineSettings, INoiseMethod>> Methods = new()
    {
        ["nrm"] = settings => new NrmMethod(settings.NrmTables.Load(), settings.Nrm),
    };

    private static readonly Dictionary<string, ModelInputs> Inputs = Enum.GetValues<ModelInputs>().ToDictionary(inputs => inputs.ToString().ToLowerInvariant());

    public static IReadOnlyList<string> Names { get; } = [.. Methods.Keys.SelectMany(method => Inputs.Keys.Select(inputs => $"{method}-{inputs}"))];

    public static IReadOnlyList<string> Default { get; } = ["nrm-profile", "nrm-track"];

    /// <exception cref="InputException">A model is unknown, or its tables cannot be used.</exception>
    public static List<Model> Create(PipelineSettings settings)
    {
        Dictionary<string, INoiseMethod> made = [];
        return [.. settings.Models.Select(name =>
        {
            string[] parts = Names.Contains(name) ? name.Split('-') : throw new InputException($"There is no model '{name}'. {Spelling.Suggest(name, Names)}");
            var method = made.TryGetValue(parts[0], out var known) ? known : made[parts[0]] = Methods[parts[0]](settings);
            return new Model(name, method, Inputs[parts[1]]);
        })];
    }
}
