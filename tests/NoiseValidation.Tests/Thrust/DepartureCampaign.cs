using MathNet.Numerics.Distributions;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Thrust;

/// <summary>
/// Point-mass departures as a user's files: radar tracks, events at three stations, and a recorder with the true N1.
/// </summary>
internal sealed class DepartureCampaign : IDisposable
{
    private const double ApartS = 1200;

    private static readonly (string Name, Point3 Place)[] Stations =
    [
        ("A", new(4000, 150, 0)),
        ("B", new(6500, -300, 0)),
        ("C", new(9500, 0, 0)),
    ];

    public DepartureCampaign(IReadOnlyList<PointMassDeparture> departures, int sweepS = 4, int seed = 1)
    {
        Departures = departures;
        Truth = [.. departures.Select(departure => departure.Fly())];
        var random = new Random(seed);
        FictionalAircraft.WriteTo(Files["anp"]);
        Save(
            "runways.csv",
            "runway,lat,lon,end_lat,end_lon,elevation_m",
            [$"09,{Scene.Text(default)},{Scene.Text(new(3500, 0, 0))},0"]
        );
        Save(
            "stations.csv",
            "station,lat,lon,height_m",
            Stations.Select(station => $"{station.Name},{Scene.Text(station.Place)},4")
        );
        Save("flights.csv", "flight,type", Numbers.Select(i => $"{Label(i)},{FictionalAircraft.Id}"));
        Save("tracks.csv", "flight,time,lat,lon,altitude_ft", Numbers.SelectMany(i => Fixes(i, sweepS, random)));
        Save("events.csv", "station,time,sel_db,lamax_db", Numbers.SelectMany(Events));
        Save(
            "weather.csv",
            "time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm",
            Numbers.Select(i => $"{Iso(i, -60)},15,70,1013.25,{departures[i].HeadwindMps:F1},90,0")
        );
        Record("n1_pct", second => $"{second.N1Pct:F2}");
        Files.Write(
            "pipeline.toml",
            """
            name = "departures"
            timezone = "UTC"
            input = [
              { kind = "runways", path = "runways.csv" },
              { kind = "stations", path = "stations.csv" },
              { kind = "flights", path = "flights.csv" },
              { kind = "tracks", path = "tracks.csv", altitude = "above-airport" },
              { kind = "events", path = "events.csv" },
              { kind = "weather", path = "weather.csv" },
              { kind = "recorder", path = "recorder.csv" },
            ]
            anp = { path = "anp" }
            models = { run = ["doc29-track", "doc29-estimated", "doc29-recorded"] }
            """
        );
    }

    public Campaign Campaign { get; } = new();

    public Scratch Files => Campaign.Files;

    public IReadOnlyList<PointMassDeparture> Departures { get; }

    public List<List<TrueSecond>> Truth { get; }

    public IEnumerable<int> Numbers => Enumerable.Range(0, Departures.Count);

    public static string Label(int number) => $"ZZA{number + 1}";

    public static double Start(int number) => Campaign.Noon - 11 * 3600 + ApartS * number;

    /// <summary>Writes the recorder anew, with these columns.</summary>
    /// <param name="aheadS">How far its clock is ahead.</param>
    public void Record(string columns, Func<TrueSecond, string> cells, int aheadS = 0) =>
        Save(
            "recorder.csv",
            $"flight,time,{columns}",
            Numbers.SelectMany(i => Truth[i].Select((second, s) => $"{Label(i)},{Iso(i, s + aheadS)},{cells(second)}"))
        );

    public Outcome Flight(int number, string model, params string[] more) =>
        Tool.Run([
            "flight",
            Campaign.Pipeline,
            .. Campaign.Store,
            "--flight",
            Label(number),
            "--model",
            model,
            .. more,
        ]);

    /// <summary>A model's seconds from 150 to 1,500 m, each beside the truth.</summary>
    public List<(CsvRow Row, TrueSecond Truth)> Climb(int number, string model) =>
        [
            .. from row in Flight(number, model).Succeeded().Rows
            let truth = Truth[number].ElementAtOrDefault((int)(row.Time("time") - Start(number)))
            where truth is { Position.Z: >= 150 and <= 1500 }
            select (row, truth),
        ];

    /// <summary>As shares of the true thrust.</summary>
    public List<double> ThrustErrors(int number, string model) =>
        Climb(number, model).ConvertAll(each => each.Row.Number("thrust_lb") / each.Truth.ThrustLb - 1);

    public void Dispose() => Campaign.Dispose();

    private static string Iso(int number, double seconds) => UnixTime.ToIso(Start(number) + seconds);

    private void Save(string name, string header, IEnumerable<string> rows) =>
        Files.Write(name, string.Join('\n', rows.Prepend(header)) + "\n");

    /// <summary>With 8 m of noise and steps of 25 ft, from 15 m up.</summary>
    private IEnumerable<string> Fixes(int number, int sweepS, Random random)
    {
        for (int second = random.Next(sweepS); second < Truth[number].Count; second += sweepS)
        {
            var position = Truth[number][second].Position;
            var seen = position + new Point3(Normal.Sample(random, 0, 8), Normal.Sample(random, 0, 8), 0);
            if (position.Z > 15)
            {
                yield return $"{Label(number)},{Iso(number, second)},{Scene.Text(seen)},{25 * Math.Round(position.Z / 0.3048 / 25)}";
            }
        }
    }

    /// <summary>Their levels are made up: only the models' are compared with each other.</summary>
    private IEnumerable<string> Events(int number) =>
        from station in Stations
        let closest = Truth[number].Index().MinBy(second => (second.Item.Position - station.Place).Length)
        select $"{station.Name},{Iso(number, Math.Round(closest.Index + (closest.Item.Position - station.Place).Length / 340))},85,75";
}
