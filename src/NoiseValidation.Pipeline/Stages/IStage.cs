using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>One step of the pipeline. Its result for a day depends on nothing but what its fingerprint covers.</summary>
internal interface IStage
{
    string Name { get; }

    /// <summary>The stored results that it reads for a day.</summary>
    IEnumerable<(IStage Stage, DateOnly Day)> Needs(DateOnly day);

    /// <summary>The settings, inputs and earlier results that the day depends on.</summary>
    string Fingerprint(DateOnly day);

    StageResult Run(DateOnly day, Notices notices);
}

/// <param name="Head">A digest of the rows that the day before reads.</param>
/// <param name="Tail">A digest of the rows that the day after reads.</param>
internal sealed record StageResult(IReadOnlyList<RowSet> Tables, string Head = "", string Tail = "");
