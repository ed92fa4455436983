using System.Text.Json.Serialization;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>What a run leaves in the store as JSON, for the next run and for <c>status</c>.</summary>
internal static class RunFacts
{
    /// <summary>The days that could not be computed, and why.</summary>
    public static JsonFact<Dictionary<DateOnly, string>> FailedDays => new("failed days", FactJson.Default.FailedDays);

    /// <summary>Why each file that was not taken in has to wait.</summary>
    public static JsonFact<List<string>> HeldFiles => new("held files", FactJson.Default.Texts);

    /// <summary>The names of the packages that nightly runs have written, which may have been moved away since.</summary>
    public static JsonFact<List<string>> Packages => new("packages", FactJson.Default.Texts);

    public static JsonFact<Outline> Outline => new("outline", FactJson.Default.Outline);
}

/// <summary>Every run has these, so the build writes their code.</summary>
[JsonSerializable(typeof(Outline))]
[JsonSerializable(typeof(List<string>), TypeInfoPropertyName = "Texts")]
[JsonSerializable(typeof(Dictionary<DateOnly, string>), TypeInfoPropertyName = "FailedDays")]
internal sealed partial class FactJson : JsonSerializerContext;
