namespace NoiseValidation.Results.Inputs;

/// <summary>Where a station stood on some days.</summary>
/// <param name="FirstDay">Empty where it has no first day, as is the last.</param>
[SummaryTable("sites")]
internal sealed record SiteRow(
    string Station,
    [property: Decimals(6)] double Lat,
    [property: Decimals(6)] double Lon,
    double HeightM,
    string FirstDay,
    string LastDay
)
{
    /// <summary>A station that only a list of events names has no place, and no row.</summary>
    public static IEnumerable<SiteRow> Of(Airport airport) =>
        from site in airport.Sites
        where site.IsPlaced
        select new SiteRow(
            site.Name,
            site.Position.Lat,
            site.Position.Lon,
            site.HeightM,
            site.From?.ToIso() ?? "",
            site.To?.ToIso() ?? ""
        );
}

/// <summary>
/// A span with one period of the day and one offset from UTC, by which the views give a local time. A day's spans reach
/// into its neighbours, as its flights do.
/// </summary>
/// <param name="UtcOffset">As it ends a time: +01:00.</param>
[StoredIn("reported_clock")]
internal sealed record ClockRow(
    DateOnly Day,
    double StartTime,
    double EndTime,
    DayPeriod Period,
    int OffsetS,
    string UtcOffset
);
