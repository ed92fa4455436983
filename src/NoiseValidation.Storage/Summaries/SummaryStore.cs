using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Summaries;

/// <summary>Reads the days' results for the summary, and keeps the summary.</summary>
internal sealed class SummaryStore(Database database)
{
    public List<ComparisonRow> Comparisons(DateOnly day, string model) => database.Query<ComparisonRow>("comparison rows", new { Day = day.ToIso(), Model = model });

    public List<ProcedureCount> Procedures() => database.Query<ProcedureCount>("export declarations");

    public DayCounts Counts(DateOnly day) => database.Query<DayCounts>("day counts", new { Day = day.ToIso() })[0];

    public List<Notice> PassStatuses(DateOnly day) => database.Query<Notice>("pass statuses", new { Day = day.ToIso() });

    public List<Notice> Notices(DateOnly day) => database.Query<Notice>("notices", new { Day = day.ToIso() });

    /// <summary>Sets which days and models the views show, with their statistics. It belongs inside a transaction.</summary>
    public void Replace(IEnumerable<DateOnly> days, IEnumerable<string> models, IEnumerable<Statistic> statistics)
    {
        Replace(RowSet.Of("reported_days", days.Select(day => new { Day = day.ToIso() })));
        Replace(RowSet.Of("reported_models", models.Select((model, i) => new { Model = model, ModelNo = i + 1 })));
        Replace(RowSet.Of("summary_statistics", statistics.Select((s, i) =>
            new { RowNo = i + 1, s.Model, s.Type, s.Operation, s.Station, s.N, s.Flights, s.MeanDb, s.SdDb, s.RmseDb, s.CiLowDb, s.CiHighDb, s.R })));
    }

    private void Replace(RowSet rows)
    {
        database.Execute($"delete {rows.Table}");
        database.Insert(rows);
    }
}
