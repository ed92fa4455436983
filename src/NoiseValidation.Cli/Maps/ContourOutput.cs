using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Reports;

namespace NoiseValidation.Cli.Maps;

/// <summary>What <c>contours</c> prints: a table on standard output, and the rest as messages.</summary>
internal sealed class ContourOutput(Study study, Terminal terminal)
{
    private const int MostTypes = 6;

    public void PrintLevels(List<ContourSet> sets, List<Station> places)
    {
        Tell(sets);
        List<(Column Column, Func<ContourSet, int, Cell> Cell)> table =
        [
            (new("station", ColumnKind.Text), (_, i) => Cell.OfText(places[i].Name)),
            (new("level_db", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.Map.ValueAt(i))),
        ];
        if (sets.Count > 1)
        {
            table.Add((new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)));
        }

        Print(table, Enumerable.Range(0, places.Count).SelectMany(_ => sets, (i, set) => (set, i)));
    }

    /// <param name="grids">The paths of those that were written.</param>
    public void PrintAreas(List<ContourSet> sets, List<Address>? homes, List<string> grids)
    {
        Tell(sets);
        List<(Column Column, Func<ContourSet, int, Cell> Cell)> table =
        [
            (new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)),
            (new("metric", ColumnKind.Text), (set, _) => Cell.OfText(set.Map.Metric.Name)),
            (new("level", ColumnKind.Number, 1), (set, i) => Cell.OfNumber(set.Contours[i].LevelDb)),
            (new("area_km2", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.AreaKm2(set.Contours[i]))),
            (new("cut_off", ColumnKind.Text), (set, i) => Cell.OfText(set.Contours[i].IsCutOff ? "yes" : "no")),
        ];
        if (sets is [var before, var after])
        {
            table.Add(
                (new("change_km2", ColumnKind.Number, 3), (set, i) =>
                    Cell.OfNumber(
                        set == before ? null : set.AreaKm2(set.Contours[i]) - before.AreaKm2(before.Contours[i])
                    )
                )
            );
            var types = before.ChangeByType(after);
            string named = string.Join(
                ", ",
                types.Take(MostTypes).Select(type => $"{Show.Type(type.Type)} {type.ChangeDb:+0.00;-0.00}")
            );
            terminal.Tell(
                $"Along the contours the level changes by {types.Sum(type => type.ChangeDb):+0.00;-0.00} dB. By type: {named}"
            );
        }

        if (homes is not null)
        {
            var people = People(sets, homes);
            table.Add(
                (new("people", ColumnKind.Number), (set, i) =>
                    Cell.OfNumber(set.IsMeasurable(set.Contours[i]) ? people[set][i] : null)
                )
            );
        }

        Print(table, sets.SelectMany(set => Enumerable.Range(0, set.Contours.Count), (set, i) => (set, i)));
        grids.ForEach(path => terminal.Tell($"Grid: {path}"));
    }

    /// <summary>Every row ends with the days that its figure is the mean of.</summary>
    /// <param name="rows">A map, and one of its places or contours.</param>
    private void Print(
        List<(Column Column, Func<ContourSet, int, Cell> Cell)> table,
        IEnumerable<(ContourSet Set, int Index)> rows
    )
    {
        table.Add((new("days", ColumnKind.Number, 2), (set, _) => Cell.OfNumber(set.Map.Time.Covered.Days)));
        var cells = rows.Select(row => table.Select(column => column.Cell(row.Set, row.Index)).ToArray());
        CsvTableWriter.Write(new(table.ConvertAll(column => column.Column), cells), terminal.Output);
    }

    private Dictionary<ContourSet, double[]> People(List<ContourSet> sets, List<Address> homes)
    {
        var places = homes.ConvertAll(home => study.Airport.Plane.ToLocal(home.Position));
        int outside = places.Count(place => sets[0].Grid.ValueAt(sets[0].Map.Values, place) is null);
        if (outside > 0)
        {
            terminal.Warn(
                $"{Show.Count(outside)} of {Show.Count(homes.Count, "address")} lie outside the grid, and are in no contour"
            );
        }

        double[] InEach(ContourSet set)
        {
            var levels = places.ConvertAll(place => set.Grid.ValueAt(set.Map.Values, place));
            return
            [
                .. set.Contours.Select(contour =>
                    homes.Where((_, i) => levels[i] >= contour.LevelDb).Sum(home => home.Residents)
                ),
            ];
        }

        return sets.ToDictionary(set => set, InEach);
    }

    private void Tell(List<ContourSet> sets)
    {
        foreach (var set in sets)
        {
            string simulated = study.Settings.Simulated ? ", on simulated data" : "";
            terminal.Tell($"{set.Map.Metric.Title} of {set.Label}{simulated}: {set.Account.Basis}");
            foreach (var (standIn, share) in set.Account.StandIns())
            {
                terminal.Tell($"stand-in: {standIn} ({100 * share:0.0} % of the energy)");
            }
        }

        sets.SelectMany(set => set.Account.Omissions()).Distinct().ToList().ForEach(terminal.Warn);
        sets.SelectMany(set => set.Warnings()).Distinct().ToList().ForEach(terminal.Warn);
    }
}
