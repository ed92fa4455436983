using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Pipeline.Audio;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>An event's spectrum as its clip has it, and as the physical methods calculate it.</summary>
internal sealed class EventSpectra(Study study, ModelCatalog catalog)
{
    /// <summary>
    /// Each is taken over so many seconds on either side of its own loudest moment, which a clip nearly always has.
    /// </summary>
    private const double ReachS = 5;

    /// <param name="models">
    /// Those that have a result for the pass. Where none is physical, the rays take the last one's inputs.
    /// </param>
    /// <returns>The measured one first. None if the clip's gain is not known.</returns>
    public List<BandLevels> Of(DateOnly day, HeardPass pass, ReopenedClip clip, List<ModelId> models)
    {
        if (clip.BandSelDb(ReachS) is not { } measuredDb)
        {
            return [];
        }

        var physical = models.FindAll(model => model.Method is not (Method.Nrm or Method.Doc29));
        var shown =
            physical.Count > 0 ? physical : models.TakeLast(1).Select(model => new ModelId(Method.Ray, model.Inputs));
        List<BandLevels> spectra = [new("measured", measuredDb)];
        foreach (var model in shown)
        {
            var comparer = ModelStage.Comparer(model, new(study, catalog, day)).Invoke();
            if (comparer.History(pass.Flight, pass.Match, pass.Measured) is { } history)
            {
                spectra.Add(new(model.Name, AroundLoudest(history, pass.Match.HeardTime)));
            }
        }

        return spectra;
    }

    private static double[] AroundLoudest(LevelHistory history, double heardTime)
    {
        double loudest = history.PeakTime(heardTime);
        return FrequencyBands.UnweightedDb(history.BandExposures(new Period(loudest, loudest).Widened(ReachS)));
    }
}
