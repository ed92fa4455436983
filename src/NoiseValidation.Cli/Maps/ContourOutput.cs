using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Parts;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Cli.Maps;

/// <summary>What <c>contours</c> prints: a table on standard output, and the rest as messages.</summary>
/// <param name="notes">What the readers of the inputs decided.</param>
internal sealed class ContourOutput(Terminal terminal, IReadOnlyList<string> notes)
{
    private const int MostTypes = 6;

    /// <summary>The time that a figure is the mean of.</summary>
    private static readonly MapColumn Days = new(new("days", ColumnKind.Number, 2), (set, _) =>
        Cell.OfNumber(set.Map.Days)
    );

    public void PrintLevels(ContourMap map, List<Station> places)
    {
        Tell(map);
        List<MapColumn> table =
        [
            new(new("station", ColumnKind.Text), (_, i) => Cell.OfText(places[i].Name)),
            new(new("level_db", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.Map.ValueAt(i))),
        ];
        if (map.Sets.Count > 1)
        {
            table.Add(new(new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)));
        }

        Print(
            [.. table, Days, .. OfScenarios(map)],
            Enumerable.Range(0, places.Count).SelectMany(_ => map.Sets, (i, set) => (set, i))
        );
    }

    /// <param name="grids">The paths of those that were written.</param>
    public void PrintAreas(ContourMap map, List<string> grids)
    {
        Tell(map);
        map.Changes.ToList().ForEach(change => Tell(change, map.Scenery));
        foreach (var (set, people) in map.People)
        {
            terminal.Tell(
                $"{set.Label} has {string.Join("; and ", HarmCurve.All.Select(curve => MapWords.Harmed(people, curve)))}"
            );
        }

        var before = map.Sets[0];
        List<MapColumn> table =
        [
            new(new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)),
            new(new("metric", ColumnKind.Text), (set, _) => Cell.OfText(set.Map.Metric.Name)),
            new(new("level", ColumnKind.Number, 1), (set, i) => Cell.OfNumber(set.Contours[i].LevelDb)),
            new(new("area_km2", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.AreaKm2(set.Contours[i]))),
            new(new("cut_off", ColumnKind.Text), (set, i) => Cell.OfText(set.Contours[i].IsCutOff ? "yes" : "no")),
        ];
        if (map.Sets.Count > 1)
        {
            table.Add(
                new(new("change_km2", ColumnKind.Number, 3), (set, i) =>
                    Cell.OfNumber(
                        set == before ? null : set.AreaKm2(set.Contours[i]) - before.AreaKm2(before.Contours[i])
                    )
                )
            );
        }

        if (map.People.Count > 0)
        {
            table.Add(
                new(new("people", ColumnKind.Number), (set, i) =>
                    Cell.OfNumber(map.People[set].Within(set.Contours[i]))
                )
            );
        }

        var rows = map.Sets.SelectMany(set => Enumerable.Range(0, set.Contours.Count), (set, i) => (set, i));
        Print([.. table, Days, .. OfCalibration(before, map.Sets), .. OfPeople(map), .. OfScenarios(map)], rows);
        grids.ForEach(path => terminal.Tell($"Grid: {path}"));
    }

    private static IEnumerable<MapColumn> OfScenarios(ContourMap map) =>
        map.Sets.Any(set => set.Scenario is not null)
            ?
            [
                new(new("scenario", ColumnKind.Text), (set, _) =>
                    Cell.OfText(set.Scenario ?? ScenarioSections.Baseline)
                ),
            ]
            : [];

    /// <summary>The change's 95 % interval, and the part of each area that rests on measurements.</summary>
    private static IEnumerable<MapColumn> OfCalibration(ContourSet before, IEnumerable<ContourSet> sets) =>
        sets.Any(set => set.IsCalibrated)
            ?
            [
                new(new("change_low_km2", ColumnKind.Number, 3), (set, i) =>
                    Cell.OfNumber(set.ChangeKm2(before, i)?.Low)
                ),
                new(new("change_high_km2", ColumnKind.Number, 3), (set, i) =>
                    Cell.OfNumber(set.ChangeKm2(before, i)?.High)
                ),
                new(new("measured_pct", ColumnKind.Number, 1), (set, i) =>
                    Cell.OfNumber(100 * set.Doubt?.MeasuredShares[i])
                ),
            ]
            : [];

    /// <summary>The change in the people within each contour, and those of them who are harmed.</summary>
    private static IEnumerable<MapColumn> OfPeople(ContourMap map)
    {
        if (map.People.Count == 0)
        {
            yield break;
        }

        var before = map.Sets[0];
        Cell Change(ContourSet set, int i, Contour? contour) =>
            Cell.OfNumber(
                set != before && contour is not null
                    ? map.People[set].Within(contour) - map.People[before].Within(before.Contours[i])
                    : null
            );

        if (map.Sets.Count > 1)
        {
            yield return new(new("change_people", ColumnKind.Number), (set, i) => Change(set, i, set.Contours[i]));
        }

        if (map.Sets.Any(set => set.IsCalibrated))
        {
            yield return new(new("change_low_people", ColumnKind.Number), (set, i) =>
                Change(set, i, set.Doubt?.Bounds[i]?.Least)
            );
            yield return new(new("change_high_people", ColumnKind.Number), (set, i) =>
                Change(set, i, set.Doubt?.Bounds[i]?.Most)
            );
        }

        foreach (var curve in HarmCurve.All)
        {
            string name = curve.Harm.Replace(' ', '_').Replace('-', '_');
            yield return new(new(name, ColumnKind.Number), (set, i) =>
                Cell.OfNumber(map.People[set].Within(set.Contours[i], curve))
            );
        }
    }

    /// <param name="rows">A map, and one of its places or contours.</param>
    private void Print(List<MapColumn> table, IEnumerable<(ContourSet Set, int Index)> rows)
    {
        var cells = rows.Select(row => table.Select(column => column.CellOf(row.Set, row.Index)).ToArray());
        CsvTableWriter.Write(new(table.ConvertAll(column => column.Column), cells), terminal.Output);
    }

    private void Tell(MapChange change, MapScenery scenery)
    {
        terminal.Tell(MapWords.Shift(change, scenery));
        if (change.Before.ChangeByType(change.After) is { Count: > 0 } types)
        {
            string named = string.Join(
                ", ",
                types.Take(MostTypes).Select(type => $"{Show.Type(type.Type)} {type.ChangeDb:+0.00;-0.00}")
            );
            terminal.Tell(
                $"Along the contours the level changes by {types.Sum(type => type.ChangeDb):+0.00;-0.00} dB. By type: {named}"
            );
        }

        if (MapWords.MostChanged(change, scenery) is { Count: > 0 } places)
        {
            terminal.Tell(
                $"The places that change most: {string.Join(", ", places.Select(place => $"{place.Name} {place.Change:+0.0;-0.0}"))}"
            );
        }
    }

    /// <summary>A stand-in that several maps have is told for the first.</summary>
    private void Tell(ContourMap map)
    {
        HashSet<string> told = [];
        notes.ToList().ForEach(terminal.Tell);
        foreach (var set in map.Sets)
        {
            string simulated = map.Simulated ? ", on simulated data" : "";
            terminal.Tell($"{set.Map.Metric.Title} of {set.Label}{simulated}: {set.Account.Basis}");
            foreach (var (standIn, share) in set.Account.StandIns().Where(each => told.Add(each.StandIn)))
            {
                terminal.Tell($"stand-in: {standIn} ({100 * share:0.0} % of the energy)");
            }
        }

        map.Sets.SelectMany(set => set.Account.Omissions()).Distinct().ToList().ForEach(terminal.Warn);
        map.Sets.SelectMany(set => set.Warnings()).Concat(map.Warnings).Distinct().ToList().ForEach(terminal.Warn);
    }

    /// <param name="CellOf">For a map, and the index of a place or a contour.</param>
    private sealed record MapColumn(Column Column, Func<ContourSet, int, Cell> CellOf);
}
