namespace NoiseValidation.Analysis.Tracks;

internal static class FixRuns
{
    /// <summary>Cuts a track wherever there is a break from one fix to the next.</summary>
    /// <returns>For each run, the index of its first fix and the index after its last.</returns>
    public static IEnumerable<(int First, int End)> Of(List<LocalFix> fixes, Func<LocalFix, LocalFix, bool> isBreak)
    {
        int first = 0;
        for (int next = 1; next <= fixes.Count; next++)
        {
            if (next == fixes.Count || isBreak(fixes[next - 1], fixes[next]))
            {
                yield return (first, next);
                first = next;
            }
        }
    }
}
