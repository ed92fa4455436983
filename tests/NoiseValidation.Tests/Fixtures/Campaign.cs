using System.Text;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage;

namespace NoiseValidation.Tests.Fixtures;

/// <summary>A pipeline with a folder of its own, to run and export.</summary>
internal sealed class Campaign : IDisposable
{
    /// <summary>Noon on the day of the small campaign.</summary>
    public const double Noon = 1_748_865_600;

    /// <summary>Its clips take seconds to analyse, so the tests that only need its store share one run.</summary>
    private static readonly Lazy<byte[]> SimulatedStore = new(() =>
    {
        using var campaign = Shared("simulated").Ran();
        return File.ReadAllBytes(campaign.Files["out/noiseval.db"]);
    });

    public Scratch Files { get; } = new();

    public string Pipeline
    {
        get => field ?? Files["pipeline.toml"];
        init;
    }

    /// <summary>The arguments that say where the store is.</summary>
    public string[] Store
    {
        get => field ?? ["--out", Files["out"]];
        set;
    }

    public string Report => File.ReadAllText(Path.Combine(Store[1], "report", "index.html"));

    /// <summary>The file: address of a page in the report's folder, or of one of its views.</summary>
    public string UrlOf(string name = "index.html", string address = "") =>
        new Uri(Path.Combine(Store[1], "report", name)).AbsoluteUri + (address.Length > 0 ? $"#{address}" : "");

    public static Campaign Shared(string name) =>
        new() { Pipeline = Surroundings.Shared($"data/{name}/pipeline.toml") };

    /// <summary>The simulated campaign of ../shared, with a copy of the store that a first run gives it.</summary>
    public static Campaign Simulated()
    {
        var campaign = Shared("simulated");
        campaign.Files.Write("out/noiseval.db", SimulatedStore.Value);
        return campaign;
    }

    /// <summary>
    /// One runway to the east, two stations under its departures and a vendor's list, with B738 departures on each of
    /// the days. They pass station A, 6 km out, 95 s after the start of roll.
    /// </summary>
    public static Campaign Small(int days = 1, string extra = "")
    {
        var campaign = new Campaign();
        var files = campaign.Files;
        files.Write(
            "runways.csv",
            $"runway,lat,lon,end_lat,end_lon,elevation_m\n09,{Scene.Text(default)},{Scene.Text(new(3000, 0, 0))},0\n"
        );
        files.Write(
            "stations.csv",
            $"station,lat,lon,height_m\nA,{Scene.Text(new(6000, 0, 0))},10\nB,{Scene.Text(new(8000, 400, 0))},10\n"
        );
        files.Write(
            "flights.csv",
            "flight,type,procedure,destination_km\nAAA1,B738,05,500\nAAA2,B738,05,500\nBBB3,A320,05,500\n"
        );
        for (int day = 1; day <= days; day++)
        {
            campaign.AddDay(day, Noon + (day - 1) * 86_400);
        }

        files.Write(
            "pipeline.toml",
            $$"""
            name = "small"
            timezone = "UTC"
            input = [
              { kind = "runways", path = "runways.csv" },
              { kind = "stations", path = "stations.csv" },
              { kind = "flights", path = "flights.csv" },
              { kind = "tracks", path = "tracks/*.csv", altitude = "above-airport" },
              { kind = "events", path = "events/*.csv" },
              { kind = "weather", path = "weather/*.csv" },
            ]
            {{(extra.Contains("[schedule]", StringComparison.Ordinal) ? "" : "schedule = { settle_s = 0 }")}}
            {{extra}}
            """
        );
        return campaign;
    }

    /// <summary>Three departures, ten minutes apart from <paramref name="first"/>.</summary>
    public void AddDay(int number, double first)
    {
        var flights = ((string[])["AAA1", "AAA2", "BBB3"])
            .Select((label, i) => (Label: label, Start: first + 600 * i, Sel: 88 + i + 0.1 * number))
            .ToList();
        Files.Write(
            $"tracks/{number}.csv",
            "flight,time,lat,lon,altitude_m\n"
                + string.Concat(
                    flights.SelectMany(flight =>
                        Enumerable
                            .Range(0, 60)
                            .Select(i =>
                                $"{flight.Label},{UnixTime.ToIso(flight.Start + 4 * i)},{Scene.Text(Scene.Departure(4 * i))},{Scene.Departure(4 * i).Z:F1}\n"
                            )
                    )
                )
        );
        Files.Write(
            $"events/{number}.csv",
            "station,time,sel_db,lamax_db\n"
                + string.Concat(
                    flights.Select(flight =>
                        $"A,{UnixTime.ToIso(flight.Start + 96)},{flight.Sel},{flight.Sel - 10}\nB,{UnixTime.ToIso(flight.Start + 122)},{flight.Sel - 4},{flight.Sel - 15}\n"
                    )
                )
        );
        Files.Write(
            $"weather/{number}.csv",
            $"time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm\n{UnixTime.ToIso(first)},15,70,1013,1,90,0\n"
        );
    }

    public Outcome Run(params string[] arguments) => Tool.Run(["run", Pipeline, .. Store, .. arguments]);

    public Campaign Ran(params string[] arguments)
    {
        Run(arguments).Succeeded();
        return this;
    }

    public Outcome Export(string table, params string[] arguments) =>
        Tool.Run(["export", Pipeline, table, .. Store, .. arguments]).Succeeded();

    public List<CsvRow> Rows(string table) => Export(table).Rows;

    public List<CsvRow> Comparisons(string model) => Rows("comparisons").FindAll(row => row["model"] == model);

    /// <summary>
    /// Every table of results as <c>export</c> writes it, as one text to compare. The store is opened once.
    /// </summary>
    public string Everything(params string[] except)
    {
        string? Given(string option) => Store.SkipWhile(argument => argument != option).ElementAtOrDefault(1);

        var address = new StoreAddress(
            Given("--out") ?? "",
            Given("--database") is { } url ? new(url, _ => null) : null
        );
        using var store = Storage.Store.Open(address, create: false);
        using var text = new MemoryStream();
        foreach (var table in ExportedTables.All.Where(table => !except.Contains(table.View)))
        {
            store.Views.Read(table, rows => TableWriters.ByFormat["csv"](rows, text));
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    /// <summary>The same, by one command for each table.</summary>
    public string EverythingByCommand() => string.Concat(ExportedTables.Names.Select(table => Export(table).Output));

    public void Dispose() => Files.Dispose();
}
