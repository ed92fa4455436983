namespace NoiseValidation.Results.Models;

/// <summary>Where a model takes the aircraft's path from.</summary>
internal enum PathSource
{
    /// <summary>The flown ground track, with the prescribed height and speed laid on it by distance.</summary>
    Profile,

    /// <summary>The flown track, height and speed.</summary>
    Track,

    /// <summary>
    /// A straight path through the closest point that a vendor lists, with the prescribed slope and speed.
    /// </summary>
    Listed,
}

/// <summary>A path source and a thrust source, under the name that ends the names of their models.</summary>
/// <param name="Thrust">The name that the thrust source declares.</param>
internal sealed record ModelInputs(string Name, PathSource Path, string Thrust) : IWorded<ModelInputs>
{
    public const string PrescribedThrust = "prescribed";

    public static ModelInputs Profile { get; } = new("profile", PathSource.Profile, PrescribedThrust);
    public static ModelInputs Track { get; } = new("track", PathSource.Track, PrescribedThrust);
    public static ModelInputs Heard { get; } = new("thrust", PathSource.Track, "heard");
    public static ModelInputs Listed { get; } = new("listed", PathSource.Listed, PrescribedThrust);

    public static ModelInputs Recorded { get; } = new("recorded", PathSource.Track, "recorded");

    public static ModelInputs Estimated { get; } = new("estimated", PathSource.Track, "estimated");

    public static IReadOnlyList<ModelInputs> All { get; } = [Profile, Track, Heard, Listed, Recorded, Estimated];

    /// <summary>Whether a wrong height in the track, or in the list, would make the model's level wrong.</summary>
    public bool UsesFlownHeight => Path != PathSource.Profile;

    public static ModelInputs FromWord(string word) => All.Single(inputs => inputs.Name == word);

    public string Word() => Name;
}
