using System.Text.Json;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// A run's first half second goes into loading code, on one core. This has a second core load what comes next, by
/// using it once to no effect.
/// </summary>
internal static class Preloading
{
    /// <summary>Nothing waits for it. If a step fails, the run meets the same fault itself, and tells it.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(InTheOrderOfUse);
        }
    }

    private static void InTheOrderOfUse()
    {
        _ = BuiltInEngines.All;
        NrmTableFiles.None.Load();
        using (var store = Store.Temporary())
        {
            store.SetFactAsJson<FinishedState?>(FinishedState.Fact, null);
            store.Inputs.Sources();
        }

        JsonSerializer.Serialize<Outline?>(null);
    }
}
