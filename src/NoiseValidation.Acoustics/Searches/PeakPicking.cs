namespace NoiseValidation.Acoustics.Searches;

internal static class PeakPicking
{
    /// <summary>Keeps each candidate that is not near a better one that was kept.</summary>
    /// <param name="areNear">Is given the one that was kept, and then the candidate.</param>
    public static List<T> Apart<T>(IEnumerable<T> bestFirst, Func<T, T, bool> areNear)
    {
        List<T> kept = [];
        foreach (var candidate in bestFirst)
        {
            if (!kept.Exists(better => areNear(better, candidate)))
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }
}
