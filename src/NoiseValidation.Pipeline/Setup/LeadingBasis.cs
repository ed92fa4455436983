using NoiseValidation.Analysis.Lists;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Pipeline.Setup;

/// <summary>
/// Tells, for a folder with both an event list and tracks, on which of them a model will count more events.
/// </summary>
internal static class LeadingBasis
{
    /// <summary>The tracks can count an event only if they have a fix in its minute. They may be just a sample.</summary>
    public static bool IsList(FolderSurvey survey)
    {
        HashSet<long> tracked = [];
        Visit<TrackFix>(survey, InputKinds.Tracks.Name, fix => tracked.Add(MinuteOf(fix.Time)));
        int byList = 0;
        int byTracks = 0;
        Visit<NoiseEvent>(survey, InputKinds.Events.Name, heard =>
        {
            byList += ListedMovement.HasGeometry(heard) ? 1 : 0;
            byTracks += tracked.Contains(MinuteOf(heard.Time)) ? 1 : 0;
        });
        return byList > byTracks;
    }

    private static long MinuteOf(double time) => (long)(time / 60);

    private static void Visit<T>(FolderSurvey survey, string kind, Action<T> take)
    {
        foreach (var file in survey.Recognised.Where(file => file.Guess.Kind.Name == kind))
        {
            try
            {
                foreach (
                    var record in file
                        .Trial.AllRecords(InputFile.At(Path.Combine(survey.Folder, file.Path)))
                        .OfType<T>()
                )
                {
                    take(record);
                }
            }
            catch (InputException)
            {
                // What was read up to there still counts, and `check` names the fault.
            }
        }
    }
}
