using System.Text.Json.Serialization.Metadata;

namespace NoiseValidation.Storage;

/// <summary>One of the store's facts that is kept as JSON.</summary>
/// <param name="Name">It is stored, so it cannot change.</param>
internal sealed record JsonFact<T>(string Name, JsonTypeInfo<T> Form)
    where T : class;
