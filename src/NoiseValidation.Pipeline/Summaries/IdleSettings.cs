using NoiseValidation.Analysis.Selection;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>
/// Finds the entries of [select] and [[exclude]] that match nothing. A misspelt one leaves events in, or out, that the
/// user meant not to.
/// </summary>
/// <param name="sawAllDays">If not, an entry may still match on the others.</param>
internal sealed class IdleSettings(Study study, bool sawAllDays)
{
    /// <summary>More names than this are not worth listing.</summary>
    private const int MostListed = 12;

    private readonly SeenNames seen = study.Store.Summary.Seen();
    private readonly List<string> stations = [.. study.Airport.Stations.Select(station => station.Name)];

    private string Where => sawAllDays ? "" : " on the days that were computed";

    public IEnumerable<string> Find() =>
        InSelect(study.Settings.Selection)
            .Concat(study.Settings.Selection.Excluded.Where(each => !each.IsOutage).SelectMany(InExclusion));

    /// <summary>Finds a name among the known ones as the selection matches them.</summary>
    private static string? Among(List<string> known, string name) =>
        known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Suggestion(string name, List<string> known) =>
        known.Count switch
        {
            0 => "",
            <= MostListed => $" {Spelling.Suggest(name, known)}",
            _ => $" {Spelling.Nearest(name, known)}",
        };

    private IEnumerable<string> InSelect(SelectionRules rules)
    {
        var unlisted = rules
            .Stations.Where(name => Among(stations, name) is null)
            .Select(name => $"[select] {NoSuchStation(name)}");
        return unlisted
            .Concat(Unflown("operation", Words.Of(rules.Operations), () => seen.Operations))
            .Concat(Unflown("runway", rules.Runways, () => seen.Runways))
            .Concat(Unflown("airline", rules.Airlines, () => seen.Airlines))
            .Concat(Unflown("type", OneNameEach(rules.Types), () => seen.Types));
    }

    /// <summary>A type is selected both as written and by its designator. One that flew stands for both.</summary>
    private List<string> OneNameEach(IReadOnlyList<string> types) =>
        [
            .. types
                .GroupBy(type => AircraftTypes.Designator(type) ?? type)
                .Select(names => names.FirstOrDefault(name => Among(seen.Types, name) is not null) ?? names.First()),
        ];

    /// <param name="flown">Not called where nothing is selected, since it reads all days.</param>
    private IEnumerable<string> Unflown(string what, IReadOnlyList<string> selected, Func<List<string>> flown) =>
        selected
            .Where(name => Among(flown(), name) is null)
            .Select(name => $"[select] {what} '{name}' matches no flight{Where}.{Suggestion(name, flown())}");

    private IEnumerable<string> InExclusion(UserExclusion exclusion)
    {
        string lead = $"[[exclude]] '{exclusion.Reason}' matches nothing";
        string? station = exclusion.Station.Length == 0 ? "" : Among(stations, exclusion.Station);
        string? flight = exclusion.Flight.Length == 0 ? "" : Among(seen.Labels, exclusion.Flight);
        if (station is null)
        {
            yield return $"{lead}: {NoSuchStation(exclusion.Station)}";
        }
        else if (flight is null)
        {
            yield return $"{lead}: there is no flight '{exclusion.Flight}'{Where}.{Suggestion(exclusion.Flight, seen.Labels)}";
        }
        else if (!seen.HasEvent(station, flight, exclusion.Period))
        {
            yield return $"{lead}: no flight's event fits it{Where}. Check its times, which are local without an offset.";
        }
    }

    private string NoSuchStation(string name)
    {
        string suggestion = new StationNames(stations).Find(name) is { } meant
            ? $" Did you mean '{meant}'?"
            : Suggestion(name, stations);
        return $"station '{name}' is not in the stations file.{suggestion}";
    }
}
