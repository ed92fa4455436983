namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>A station's Lden of one date, on which its monitor worked for at least half of each period.</summary>
internal sealed record DailyLevel(string Station, DateOnly Day, double LdenDb);

internal sealed class DailyLevels : Finding<DailyLevel>
{
    protected override IEnumerable<DailyLevel> Conclude(Conclusions known)
    {
        var measuredIn = MonitorLevels.SpansIn(known);
        foreach (var day in known.Rows<StationDayHours>())
        {
            if (measuredIn(day.Station, HourSpan.OfDates(day.Day, day.Day)).ValueOf(MapMetric.Lden) is { } ldenDb)
            {
                yield return new(day.Station, day.Day, ldenDb);
            }
        }
    }
}
