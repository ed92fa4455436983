namespace NoiseValidation.Results.Models;

/// <summary>A method with the sources of its path and its thrust. Models sort by name.</summary>
internal sealed record ModelId(Method Method, ModelInputs Inputs) : IWorded<ModelId>, IComparable<ModelId>
{
    public static IReadOnlyList<ModelId> All { get; } =
    [.. from method in Enum.GetValues<Method>() from inputs in ModelInputs.All select new ModelId(method, inputs)];

    private static readonly Dictionary<string, ModelId> ByName = All.ToDictionary(model => model.Name);

    public Method Method { get; } = Method;
    public ModelInputs Inputs { get; } = Inputs;

    /// <summary>The name that users know, such as nrm-track.</summary>
    public string Name { get; } = $"{Method.Word()}-{Inputs.Name}";

    /// <summary>Which passes it calculates.</summary>
    public Basis Basis => Inputs.Path == PathSource.Listed ? Basis.List : Basis.Track;

    /// <summary>The model that a user names; null if there is none.</summary>
    public static ModelId? Named(string name) => ByName.GetValueOrDefault(name);

    public static ModelId FromWord(string word) =>
        Named(word) ?? throw new FormatException($"There is no model '{word}'.");

    public string Word() => Name;

    public int CompareTo(ModelId? other) => string.CompareOrdinal(Name, other?.Name);

    public bool Equals(ModelId? other) => Name == other?.Name;

    public override int GetHashCode() => HashCode.Combine(Method, Inputs.Path);

    public override string ToString() => Name;
}
