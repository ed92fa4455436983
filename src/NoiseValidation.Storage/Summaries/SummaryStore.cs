using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Summaries;

[StoredIn("day_tallies")]
internal sealed record DayTallyRow(DateOnly Day, byte[] Data);

[StoredIn("day_maps")]
internal sealed record DayMapRow(DateOnly Day, string Stage, byte[] Data);

[StoredIn("reported_days")]
internal sealed record ReportedDay(DateOnly Day);

[StoredIn("reported_models")]
internal sealed record ReportedModel(ModelId Model, int ModelNo);

/// <summary>Reads the days' results for the summary, and keeps the summary.</summary>
internal sealed class SummaryStore(Database database)
{
    public static RowSet TallyRows(DateOnly day, Tally tally) =>
        RowSet.Of([new DayTallyRow(day, TallyPacking.Pack(tally))]);

    public static RowSet MapRows(DateOnly day, string stage, MapSums sums) =>
        RowSet.Of([new DayMapRow(day, stage, MapPacking.Pack(sums))]);

    public List<ProcedureCount> Procedures(DateOnly day) =>
        database.Rows<ProcedureCount>("procedure counts", new { Day = day.ToIso() });

    public DayCounts Counts(DateOnly day) =>
        database.Rows<DayCounts>(ForFormat("day counts"), new { Day = day.ToIso() })[0];

    public int Matched(DateOnly day) =>
        database.Scalar<int>(ForFormat("day matched"), new { Day = day.ToIso(), Status = MatchStatus.Matched.Word() });

    /// <summary>Those that have an event.</summary>
    public List<string> Stations(DateOnly day) => database.Values<string>("day stations", new { Day = day.ToIso() });

    /// <summary>
    /// The notices of the reported days: each message once, with its first example. The commonest comes first.
    /// </summary>
    public List<Notice> Notices() => Merged(database.Rows<Notice>("reported notices"));

    /// <summary>The same for one stage.</summary>
    public List<Notice> Notices(string stage) =>
        Merged(database.Rows<Notice>("reported notices of stage", new { Stage = stage }));

    public SeenNames Seen() => new(database);

    /// <summary>The models of the last run. One that only an earlier release had is not among them.</summary>
    public List<ModelId> Models() =>
        [.. database.Values<string>("reported models").Select(ModelId.Named).OfType<ModelId>()];

    public List<DateOnly> DaysOf(string flight) =>
        database.Values<string>("days of flight", new { Flight = flight }).ConvertAll(UnixTime.ParseDay);

    public Tally DayTally(DateOnly day) =>
        TallyPacking.Unpack(database.Scalar<byte[]>("day tally", new { Day = day.ToIso() }) ?? []);

    public MapSums DayMap(DateOnly day, string stage) =>
        MapPacking.Unpack(database.Scalar<byte[]>("day map", new { Day = day.ToIso(), Stage = stage }) ?? []);

    /// <summary>The stored one if it has this fingerprint; else a new one, which is stored.</summary>
    public Tally MonthTally(string month, string fingerprint, Func<Tally> make)
    {
        if (Kept(month, fingerprint) is { } stored)
        {
            return TallyPacking.Unpack(stored);
        }

        var made = make();
        Keep(month, fingerprint, TallyPacking.Pack(made));
        return made;
    }

    /// <summary>Likewise. Packing rounds a map, so a new one too is read from its blob.</summary>
    public MapSums MonthMap(string month, string stage, string fingerprint, Func<MapSums> make)
    {
        string name = $"{month} {stage}";
        if (Kept(name, fingerprint) is not { } blob)
        {
            blob = MapPacking.Pack(make());
            Keep(name, fingerprint, blob);
        }

        return MapPacking.Unpack(blob);
    }

    /// <summary>
    /// Sets which days and models the views show. It belongs inside a transaction, with the findings' tables.
    /// </summary>
    public void Report(IEnumerable<DateOnly> days, IEnumerable<ModelId> models)
    {
        Replace(RowSet.Of(days.Select(day => new ReportedDay(day))));
        Replace(RowSet.Of(models.Select((model, i) => new ReportedModel(model, ModelNo: i + 1))));
    }

    public void Replace(RowSet rows) => database.Replace(rows);

    /// <summary>The query for <c>status</c> on a released store that its reader may not migrate.</summary>
    private string ForFormat(string query) => database.IsCurrent ? query : $"{query} of format 3";

    private byte[]? Kept(string month, string fingerprint) =>
        database.Scalar<byte[]>("month tally", new { Month = month, Fingerprint = fingerprint });

    private void Keep(string month, string fingerprint, byte[] sums) =>
        database.Execute(
            "save month tally",
            new
            {
                Month = month,
                Fingerprint = fingerprint,
                Data = sums,
            }
        );

    private static List<Notice> Merged(List<Notice> byDay)
    {
        static Notice Total(IEnumerable<Notice> same) =>
            same.First() with
            {
                Occurrences = (int)Math.Min(int.MaxValue, same.Sum(notice => (long)notice.Occurrences)),
            };

        return
        [
            .. byDay
                .GroupBy(notice => notice.Message)
                .Select(Total)
                .OrderByDescending(notice => notice.Occurrences)
                .ThenBy(notice => notice.Message, StringComparer.Ordinal),
        ];
    }
}
