using NoiseValidation.Models.Anp;

namespace NoiseValidation.Formats.Anp;

/// <summary>One release's aircraft while its performance tables are read, with the rows that belong to none.</summary>
internal sealed class AnpFleet(Dictionary<string, AnpAircraft> aircraft)
{
    private const int MostNamed = 5;

    /// <summary>The first place of each id that the release's list of aircraft lacks.</summary>
    private readonly OrderedDictionary<string, SourceLine> unlisted = [];

    /// <summary>Null for an id that is not listed, which is then remembered.</summary>
    public AnpAircraft? Find(string id, SourceLine place)
    {
        if (!aircraft.TryGetValue(id, out var found))
        {
            unlisted.TryAdd(id, place);
        }

        return found;
    }

    /// <summary>What of the tables is not used, and why.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var each in aircraft.Values)
        {
            foreach (var fault in each.SetAside.GroupBy(profile => profile.Value, profile => profile.Key))
            {
                string profiles =
                    fault.Count() == 1 ? $"its {fault.First().Title} is" : $"{fault.Count()} of its profiles are";
                yield return $"{each.Id}: {profiles} set aside ({fault.Key})";
            }
        }

        if (unlisted.Count > 0)
        {
            string others = unlisted.Count > MostNamed ? $" and {unlisted.Count - MostNamed} more" : "";
            yield return $"the rows of {string.Join(", ", unlisted.Keys.Take(MostNamed))}{others} are not used, "
                + $"since their release lists no such aircraft (first at {unlisted.GetAt(0).Value})";
        }
    }
}
