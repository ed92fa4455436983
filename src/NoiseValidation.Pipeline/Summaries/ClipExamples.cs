using NoiseValidation.Pipeline.Audio;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Picks clips to show, and analyses them again for their pictures.</summary>
internal sealed class ClipExamples(Study study, ModelCatalog catalog)
{
    private readonly MemoryCollector spent = new();

    /// <summary>Picks from one day's readings a typical answer for each operation, and one that was declined.</summary>
    public List<ClipExample> Of(DateOnly day)
    {
        var withEngine = study.Store.Days.Thrust(day).FindAll(reading => reading.Engine.Length > 0);
        var typical = withEngine
            .Where(reading => reading.N1Pct is not null)
            .GroupBy(reading => reading.Operation)
            .Select(OfMedianPrecision);
        var declined = withEngine.Where(reading => reading.N1Pct is null).Take(1);

        ClipExample? Example(ThrustReading reading) =>
            Reopen(reading) is { } clip ? new(reading, clip.Analysis()) : null;
        return [.. typical.Concat(declined).Select(Example).OfType<ClipExample>()];
    }

    /// <summary>Null if the clip is not at hand.</summary>
    public ReopenedClip? Reopen(ThrustReading reading)
    {
        spent.Collect();
        var listener = ThrustStage.Listener(new(study, catalog, reading.Day)).Invoke();
        return listener.Reopen(reading);
    }

    private static ThrustReading OfMedianPrecision(IEnumerable<ThrustReading> answers) =>
        answers.OrderBy(reading => reading.N1SdPct).ElementAt(answers.Count() / 2);
}
