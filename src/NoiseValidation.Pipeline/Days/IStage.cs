using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Days;

/// <summary>Names a stage in the store, in messages and in workers' jobs.</summary>
internal sealed record StageId(string Name)
{
    public static StageId Flights { get; } = new("flights");

    public static StageId Events { get; } = new("events");

    public static StageId Correlate { get; } = new("correlate");

    public static StageId Thrust { get; } = new("thrust");

    public static StageId FlownThrust { get; } = new("flown thrust");

    public static StageId Procedures { get; } = new("procedures");

    public static StageId Tally { get; } = new("tally");

    public static StageId Of(ModelId model) => new(model.Name);

    public static StageId Of(MapId map) => new($"contours of {map.Label}");

    public override string ToString() => Name;
}

/// <summary>
/// One step of the pipeline. It holds no settings and no store. All that it works on comes from its
/// <see cref="DayInputs"/>, and taking anything from there puts it in the day's fingerprint.
/// </summary>
internal interface IStage
{
    StageId Id { get; }

    /// <summary>
    /// Takes what the day needs, without loading any of it. It is called for days that are up to date too.
    /// </summary>
    Computation Prepare(DayInputs inputs);
}

/// <summary>Reads something from the store, when the day turns out to be stale.</summary>
internal delegate T Load<out T>();

internal delegate StageResult Computation(Notices notices);

/// <param name="Edges">For a stage whose results the neighbouring days read too.</param>
internal sealed record StageResult(IReadOnlyList<RowSet> Tables, Edges? Edges = null);

/// <summary>Digests of a day's results near either midnight. One is empty where there are none.</summary>
/// <param name="Head">Of those that the day before reads.</param>
/// <param name="Tail">Of those that the day after reads.</param>
internal sealed record Edges(string Head, string Tail)
{
    /// <param name="asRows">Without what changes when the rest of the day does, such as their numbers.</param>
    public static Edges Of<T>(Period day, List<T> items, Func<T, double> timeOf, Func<List<T>, RowSet> asRows)
    {
        string DigestOf(List<T> edge) => edge.Count > 0 ? asRows(edge).Fingerprint() : "";

        var inner = day.Widened(-DayInputs.ReachS);
        return new(
            DigestOf(items.FindAll(item => timeOf(item) < inner.Start)),
            DigestOf(items.FindAll(item => timeOf(item) >= inner.End))
        );
    }
}
