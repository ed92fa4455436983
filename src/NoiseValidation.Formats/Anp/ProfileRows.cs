using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Models.Anp;

namespace NoiseValidation.Formats.Anp;

/// <summary>
/// Files each step or point of a table under its profile, in the order of its number whatever that of the rows. A bad
/// row sets its own profile aside, so that the rest of the database can still be used.
/// </summary>
/// <param name="staged">Whether the table has stage lengths. Without them a profile is of stage 1.</param>
internal sealed class ProfileRows<T>(AnpTable table, string numberColumn, bool staged)
{
    private readonly TextColumn id = table.Text(AnpTable.AircraftId);
    private readonly TextColumn name = table.Text("profileid");
    private readonly TextColumn? stage = staged ? table.Text("stagelength") : null;
    private readonly NumberColumn number = table.Number(0, 1000, numberColumn);

    /// <param name="profilesOf">Where an aircraft keeps the profiles of this table.</param>
    public void AddTo(
        AnpFleet fleet,
        Func<AnpAircraft, Dictionary<ProfileKey, List<T>>> profilesOf,
        Func<Row, Operation> operation,
        Func<Row, T> step
    )
    {
        var rows = table.Rows(row => Parse(row, operation(row), step));
        var byProfile = rows.ToLookup(row => row.Profile);
        var strays = rows.Index().Where(row => byProfile[row.Item.Profile].Count() == 1).ToList();
        var strayBeside = strays
            .SelectMany(
                stray => LackingProfiles(rows, stray.Index, byProfile),
                (stray, profile) => (profile, stray.Item)
            )
            .ToLookup(pair => pair.profile, pair => pair.Item);

        foreach (var own in byProfile)
        {
            var (aircraftId, key) = own.Key;
            if (fleet.Find(aircraftId, table.At(own.First().Line)) is not { } aircraft)
            {
                continue;
            }

            string? fault = FaultOf([.. own], strayBeside[own.Key].FirstOrDefault());
            profilesOf(aircraft)[key] = fault is null
                ? [.. own.OrderBy(row => row.Number).Select(row => row.Step).OfType<T>()]
                : [];
            if (fault is not null)
            {
                aircraft.SetAside[key] = fault;
            }
        }
    }

    /// <summary>
    /// A profile of one row is a row of its neighbour's with a slip in its aircraft, name or stage length, if its number
    /// is the one that the neighbour lacks.
    /// </summary>
    private static IEnumerable<ProfileId> LackingProfiles(
        List<StepRow> rows,
        int stray,
        ILookup<ProfileId, StepRow> byProfile
    ) =>
        from offset in (int[])[-1, 1]
        let neighbour = rows.ElementAtOrDefault(stray + offset)
        where neighbour?.Number == rows[stray].Number + offset
        where byProfile[neighbour.Profile].All(row => row.Number != rows[stray].Number)
        select neighbour.Profile;

    private StepRow Parse(Row row, Operation operation, Func<Row, T> step)
    {
        var key = new ProfileKey(
            operation,
            name.Required(row).ToUpperInvariant(),
            stage?.Required(row).ToUpperInvariant() ?? "1"
        );
        var parsed = new StepRow(new(id.Required(row).ToUpperInvariant(), key), row.Line);
        try
        {
            return parsed with { Number = number.Required(row), Step = step(row) };
        }
        catch (RowException bad)
        {
            return parsed with { Fault = bad.Message };
        }
    }

    /// <returns>The place and the cause, or null if the profile is sound.</returns>
    private string? FaultOf(List<StepRow> rows, StepRow? stray)
    {
        if (rows.Find(row => row.Fault is not null) is { } bad)
        {
            return $"{table.At(bad.Line)}: {bad.Fault}";
        }

        if (rows.GroupBy(row => row.Number).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            return $"{table.At(repeated.Last().Line)}: it has step {repeated.Key} twice";
        }

        if (stray is not null)
        {
            return $"{table.At(stray.Line)}: its step {stray.Number} seems to have another aircraft, name or stage length";
        }

        return rows is [var only] ? $"{table.At(only.Line)}: it has only this row" : null;
    }

    private sealed record ProfileId(string Aircraft, ProfileKey Key);

    /// <param name="Fault">Why it has no number and no step.</param>
    private sealed record StepRow(
        ProfileId Profile,
        int Line,
        double? Number = null,
        T? Step = default,
        string? Fault = null
    );
}
