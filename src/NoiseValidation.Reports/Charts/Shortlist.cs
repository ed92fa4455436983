namespace NoiseValidation.Reports.Charts;

/// <summary>Chooses a chart's rows, so that it has every subject that the sentences beside it name.</summary>
internal static class Shortlist
{
    /// <summary>All the named items and the first of the others, in their own order.</summary>
    /// <param name="most">It is exceeded only if more items than this are named.</param>
    public static List<T> Of<T>(IEnumerable<T> items, int most, Func<T, bool> isNamed)
    {
        var all = items.Index().ToList();
        var named = all.Where(each => isNamed(each.Item)).ToList();
        var others = all.Where(each => !isNamed(each.Item)).Take(most - named.Count);
        return [.. named.Concat(others).OrderBy(each => each.Index).Select(each => each.Item)];
    }
}
