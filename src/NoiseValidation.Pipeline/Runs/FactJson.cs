using System.Text.Json.Serialization;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>The store's facts that are kept as JSON. Every run has them, so the build writes their code.</summary>
[JsonSerializable(typeof(FinishedState))]
[JsonSerializable(typeof(Outline))]
[JsonSerializable(typeof(List<string>), TypeInfoPropertyName = "HeldFiles")]
[JsonSerializable(typeof(Dictionary<DateOnly, string>), TypeInfoPropertyName = "FailedDays")]
internal sealed partial class FactJson : JsonSerializerContext;
