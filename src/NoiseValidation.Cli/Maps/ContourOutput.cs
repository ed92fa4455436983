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

    /// <summary>The time that a figure is the mean of.</summary>
    private static readonly MapColumn Days = new(new("days", ColumnKind.Number, 2), (set, _) =>
        Cell.OfNumber(set.Map.Time.Covered.Days)
    );

    /// <summary>Null for a contour that runs off the grid.</summary>
    private delegate double? PeopleIn(ContourSet set, Contour contour);

    public void PrintLevels(List<ContourSet> sets, List<Station> places)
    {
        Tell(sets);
        List<MapColumn> table =
        [
            new(new("station", ColumnKind.Text), (_, i) => Cell.OfText(places[i].Name)),
            new(new("level_db", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.Map.ValueAt(i))),
        ];
        if (sets.Count > 1)
        {
            table.Add(new(new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)));
        }

        Print([.. table, Days], Enumerable.Range(0, places.Count).SelectMany(_ => sets, (i, set) => (set, i)));
    }

    /// <param name="grids">The paths of those that were written.</param>
    public void PrintAreas(List<ContourSet> sets, List<Address>? homes, List<string> grids)
    {
        Tell(sets);
        List<MapColumn> table =
        [
            new(new("model", ColumnKind.Text), (set, _) => Cell.OfText(set.Label)),
            new(new("metric", ColumnKind.Text), (set, _) => Cell.OfText(set.Map.Metric.Name)),
            new(new("level", ColumnKind.Number, 1), (set, i) => Cell.OfNumber(set.Contours[i].LevelDb)),
            new(new("area_km2", ColumnKind.Number, 3), (set, i) => Cell.OfNumber(set.AreaKm2(set.Contours[i]))),
            new(new("cut_off", ColumnKind.Text), (set, i) => Cell.OfText(set.Contours[i].IsCutOff ? "yes" : "no")),
        ];
        if (sets is [var before, var after])
        {
            table.Add(
                new(new("change_km2", ColumnKind.Number, 3), (set, i) =>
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

        var people = homes is null ? null : People(sets, homes);
        if (people is not null)
        {
            table.Add(new(new("people", ColumnKind.Number), (set, i) => Cell.OfNumber(people(set, set.Contours[i]))));
        }

        var rows = sets.SelectMany(set => Enumerable.Range(0, set.Contours.Count), (set, i) => (set, i));
        Print([.. table, Days, .. sets is [_, { IsCalibrated: true }] ? OfCalibration(sets[0], people) : []], rows);
        grids.ForEach(path => terminal.Tell($"Grid: {path}"));
    }

    /// <summary>The change's 95 % interval, and the part of each area that rests on measurements.</summary>
    private static IEnumerable<MapColumn> OfCalibration(ContourSet before, PeopleIn? people)
    {
        yield return new(new("change_low_km2", ColumnKind.Number, 3), (set, i) =>
            Cell.OfNumber(set.ChangeKm2(before, i)?.Low)
        );
        yield return new(new("change_high_km2", ColumnKind.Number, 3), (set, i) =>
            Cell.OfNumber(set.ChangeKm2(before, i)?.High)
        );
        yield return new(new("measured_pct", ColumnKind.Number, 1), (set, i) =>
            Cell.OfNumber(100 * set.Doubt?.MeasuredShares[i])
        );
        if (people is null)
        {
            yield break;
        }

        Cell Change(ContourSet set, int i, Contour? contour) =>
            Cell.OfNumber(
                set.IsCalibrated && contour is not null
                    ? people(set, contour) - people(before, before.Contours[i])
                    : null
            );

        yield return new(new("change_people", ColumnKind.Number), (set, i) => Change(set, i, set.Contours[i]));
        yield return new(new("change_low_people", ColumnKind.Number), (set, i) =>
            Change(set, i, set.Doubt?.Bounds[i]?.Least)
        );
        yield return new(new("change_high_people", ColumnKind.Number), (set, i) =>
            Change(set, i, set.Doubt?.Bounds[i]?.Most)
        );
    }

    /// <param name="rows">A map, and one of its places or contours.</param>
    private void Print(List<MapColumn> table, IEnumerable<(ContourSet Set, int Index)> rows)
    {
        var cells = rows.Select(row => table.Select(column => column.CellOf(row.Set, row.Index)).ToArray());
        CsvTableWriter.Write(new(table.ConvertAll(column => column.Column), cells), terminal.Output);
    }

    private PeopleIn People(List<ContourSet> sets, List<Address> homes)
    {
        var places = homes.ConvertAll(home => study.Airport.Plane.ToLocal(home.Position));
        int outside = places.Count(place => sets[0].Grid.ValueAt(sets[0].Map.Values, place) is null);
        if (outside > 0)
        {
            terminal.Warn(
                $"{Show.Count(outside)} of {Show.Count(homes.Count, "address")} lie outside the grid, and are in no contour"
            );
        }

        var levels = sets.ToDictionary(
            set => set,
            set => places.ConvertAll(place => set.Grid.ValueAt(set.Map.Values, place))
        );
        return (set, contour) =>
        {
            var own = levels[set];
            return set.IsMeasurable(contour)
                ? homes.Where((_, i) => own[i] >= contour.LevelDb).Sum(home => home.Residents)
                : null;
        };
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

    /// <param name="CellOf">For a map, and the index of a place or a contour.</param>
    private sealed record MapColumn(Column Column, Func<ContourSet, int, Cell> CellOf);
}
