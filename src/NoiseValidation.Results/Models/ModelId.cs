namespace NoiseValidation.Results;

/// <summary>Which of a method's inputs come from the flight, and which are prescribed.</summary>
internal enum ModelInputs
{
    /// <summary>The flown ground track, with prescribed height, speed and thrust laid on it by distance.</summary>
    [Word("profile")]
    Profile,

    /// <summary>The flown track, height and speed, with prescribed thrust.</summary>
    [Word("track")]
    Track,

    /// <summary>As <see cref="Track"/>, with the fan speed heard in the audio.</summary>
    [Word("thrust")]
    Thrust,

    /// <summary>
    /// A straight path through the closest point that a vendor lists, with prescribed slope, speed and thrust.
    /// </summary>
    [Word("listed")]
    Listed,
}

/// <summary>Which model it is: a method fed by a choice of inputs. Models sort by name.</summary>
/// <param name="IsCorrected">Whether offsets from an earlier run are added to its levels.</param>
internal sealed record ModelId(Method Method, ModelInputs Inputs, bool IsCorrected = false)
    : IWorded<ModelId>,
        IComparable<ModelId>
{
    /// <summary>The uncorrected ones first.</summary>
    public static IReadOnlyList<ModelId> All { get; } =
    [
        .. from isCorrected in (bool[])[false, true]
        from method in Enum.GetValues<Method>()
        from inputs in Enum.GetValues<ModelInputs>()
        select new ModelId(method, inputs, isCorrected),
    ];

    private static readonly Dictionary<int, string> Names = All.ToDictionary(
        model => model.Number,
        model => $"{model.Method.Word()}-{model.Inputs.Word()}{(model.IsCorrected ? "-corrected" : "")}"
    );

    private static readonly Dictionary<string, ModelId> ByName = All.ToDictionary(model => model.Name);

    /// <summary>Such as nrm-track, or doc29-thrust-corrected.</summary>
    public string Name => Names[Number];

    /// <summary>Which passes it calculates.</summary>
    public Basis Basis => Inputs == ModelInputs.Listed ? Basis.List : Basis.Track;

    /// <summary>Its own for each model, and quick to compare, since every row is grouped by its model.</summary>
    private int Number => ((int)Method << 8) | ((int)Inputs << 1) | (IsCorrected ? 1 : 0);

    /// <summary>The model that a user names; null if there is none.</summary>
    public static ModelId? Named(string name) => ByName.GetValueOrDefault(name);

    public static ModelId FromWord(string word) =>
        Named(word) ?? throw new FormatException($"There is no model '{word}'.");

    public string Word() => Name;

    public int CompareTo(ModelId? other) => string.CompareOrdinal(Name, other?.Name);

    public bool Equals(ModelId? other) => Number == other?.Number;

    public override int GetHashCode() => Number;

    public override string ToString() => Name;
}
