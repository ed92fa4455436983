namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>A station's events of one operation and like geometry, in one hour or on one day.</summary>
/// <param name="Band">Of the <see cref="Loudness"/>.</param>
/// <param name="Hour">Local; null for a whole day.</param>
/// <param name="ErrorDb">Their mean error, less their types'.</param>
internal sealed record StationBlock(
    ModelId Model,
    string Station,
    Operation Operation,
    int Band,
    DateOnly Day,
    int? Hour,
    double N,
    double ErrorDb
)
{
    /// <summary>The block's time in days on the local clock, from any start.</summary>
    public double Time => Day.DayNumber + (Hour ?? 0) / 24.0;
}

/// <summary>Each station's errors, in order of time.</summary>
internal sealed class StationBlocks : Finding<StationBlock>
{
    /// <summary>A campaign of fewer days is searched hour by hour.</summary>
    private const int FewestDays = 8;

    /// <summary>Types and stations are fitted in turn so many times.</summary>
    private const int Sweeps = 3;

    private static readonly Topic<Key, Sums> Hours = new("station hours");
    private static readonly Topic<Key, Sums> Days = new("station errors");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => (row.Model, row.Operation)))
        {
            var ofTypeDb = TypeEffects(rows);
            foreach (var alike in rows.GroupBy(row => (row.Station, Band: Loudness.BandOf(row))))
            {
                Sums SumsOf(IEnumerable<ComparisonRow> events) =>
                    new(events.Count(), events.Sum(row => row.ErrorDb - ofTypeDb[row.Type]));
                var key = new Key(
                    rows.Key.Model,
                    alike.Key.Station,
                    rows.Key.Operation,
                    alike.Key.Band,
                    day.Day,
                    Hour: 0
                );
                tally.Add(Days, key, SumsOf(alike));
                foreach (var hour in alike.GroupBy(row => day.HourOf(row.EventTime)))
                {
                    tally.Add(Hours, key with { Hour = hour.Key }, SumsOf(hour));
                }
            }
        }
    }

    public override void Shed(Tally part, int days)
    {
        if (days >= FewestDays)
        {
            part.Replace(Hours, []);
        }
    }

    protected override IEnumerable<StationBlock> Conclude(Conclusions known)
    {
        bool isHourly = known.Scope.Days.Count < FewestDays;
        return from entry in known.Tally.Read(isHourly ? Hours : Days)
            let key = entry.Key
            select new StationBlock(
                key.Model,
                key.Station,
                key.Operation,
                key.Band,
                key.Day,
                isHourly ? key.Hour : null,
                entry.Sums.N,
                entry.Sums.ErrorDb / entry.Sums.N
            ) into block
            orderby block.Time
            select block;
    }

    /// <summary>
    /// Each type's error against the day's fleet. A type with few events keeps a part of its own, which may be noise.
    /// </summary>
    private static Dictionary<string, double> TypeEffects(IEnumerable<ComparisonRow> rows)
    {
        var byType = rows.ToLookup(row => row.Type);
        var byStation = rows.ToLookup(row => row.Station);
        var ofTypeDb = byType.ToDictionary(type => type.Key, _ => 0.0);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            var ofStationDb = byStation.ToDictionary(
                station => station.Key,
                station => station.Average(row => row.ErrorDb - ofTypeDb[row.Type])
            );
            ofTypeDb = byType.ToDictionary(
                type => type.Key,
                type => type.Sum(row => row.ErrorDb - ofStationDb[row.Station]) / (type.Count() + 1)
            );
        }

        return ofTypeDb;
    }

    private sealed record Key(ModelId Model, string Station, Operation Operation, int Band, DateOnly Day, int Hour);

    private readonly record struct Sums(double N, double ErrorDb);
}
