namespace NoiseValidation.Pipeline;

/// <summary>Which code this is.</summary>
internal static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version?.ToString(3) ?? "";

    /// <summary>
    /// Changes with any change to the code that computes or stores results, so that none outlives the code it came
    /// from.
    /// </summary>
    public static string Build { get; } =
        Digest.Of(
            new[]
            {
                typeof(Flight),
                typeof(Match),
                typeof(Acoustics.Levels.Exposure),
                typeof(Models.Paths.Flyover),
                typeof(Analysis.Flights.FlightBuilder),
                typeof(Formats.InputKinds),
                typeof(Storage.Store),
                typeof(Product),
            }.Select(type => (object)type.Module.ModuleVersionId)
        )[..12];
}
