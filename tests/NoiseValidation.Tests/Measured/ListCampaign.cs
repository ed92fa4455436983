namespace NoiseValidation.Tests.Measured;

/// <summary>
/// A list with no model: on each day from 2025-05-29, a flight passes stations A and B every half hour.
/// </summary>
internal static class ListCampaign
{
    private static readonly DateTime First = new(2025, 5, 29, 0, 10, 0, DateTimeKind.Unspecified);

    /// <param name="selOf">By station and local time; null for no event. The LAmax is 10 dB less.</param>
    public static Campaign Of(int days, Func<string, DateTime, double?> selOf, string settings = "")
    {
        var rows =
            from number in Enumerable.Range(0, 48 * days)
            from station in (string[])["A", "B"]
            let time = First.AddMinutes(30 * number)
            let selDb = selOf(station, time)
            where selDb is not null
            select $"{station},{time:yyyy-MM-dd HH:mm:ss},{selDb},{selDb - 10},KLM{number},{(number % 4 < 2 ? "B738" : "A320")},departure,PH-A{number % 4}\n";
        var campaign = new Campaign();
        campaign.Files.Write(
            "events.csv",
            "station,time,sel_db,lamax_db,flight,type,operation,registration\n" + string.Concat(rows)
        );
        campaign.Files.Write(
            "pipeline.toml",
            $"""
            timezone = "Europe/Amsterdam"
            input = [{"{"} kind = "events", path = "events.csv", timezone = "Europe/Amsterdam" {"}"}]
            schedule.settle_s = 0
            models.run = []
            {settings}
            """
        );
        return campaign;
    }

    public static CsvRow Level(this Campaign campaign, string station, string period = "all") =>
        campaign.Rows("monitor_levels").Single(row => row["station"] == station && row["period"] == period);
}
