using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Maps;

/// <summary>A pipeline with two runways and a traffic table of ten days, and nothing to run.</summary>
internal sealed class Forecast : IDisposable
{
    /// <summary>What turns a day's energy into its mean level.</summary>
    public static readonly double DayDb = 10 * Math.Log10(86_400);

    /// <summary>From runway 09's start of roll, which is also its threshold.</summary>
    public static readonly Point3[] Places =
    [
        new(-4000, 100, 0),
        new(1500, 500, 0),
        new(6000, 0, 0),
        new(9000, -1500, 0),
        new(15_000, 4000, 0),
    ];

    /// <param name="rows">Under operation,runway,type,period,movements,procedure,route.</param>
    /// <param name="extra">The end of the pipeline file.</param>
    public Forecast(string rows, string extra = "")
    {
        static string Strip(string name, Point3 start, Point3 end) =>
            $"{name},{Scene.Text(start)},{Scene.Text(end)},0\n";

        FictionalAircraft.WriteTo(Files["anp"]);
        Files.Write("types.csv", "type,anp,departure_db\nB738,FICTION,0\nB38M,FICTION,-4\n");
        Files.Write(
            "runways.csv",
            "runway,lat,lon,end_lat,end_lon,elevation_m\n"
                + Strip("09", default, new(3000, 0, 0))
                + Strip("27", new(3000, 0, 0), default)
        );
        Files.Write("traffic.csv", $"operation,runway,type,period,movements,procedure,route\n{rows}\n");
        Files.Write(
            "at.csv",
            "station,lat,lon,height_m\n" + string.Concat(Places.Select((place, i) => $"P{i},{Scene.Text(place)},0\n"))
        );
        Files.Write(
            "pipeline.toml",
            $"""
            timezone = "UTC"
            [anp]
            path = "anp"
            types = "types.csv"
            [[input]]
            kind = "runways"
            path = "runways.csv"
            [[input]]
            kind = "traffic"
            path = "traffic.csv"
            days = 10
            {extra}
            """
        );
    }

    public Scratch Files { get; } = new();

    public static string Input(string kind, string path) => $"[[input]]\nkind = '{kind}'\npath = '{path}'\n";

    /// <summary>Without <c>--model</c>, it is Doc 29's.</summary>
    public Outcome Map(params string[] more) =>
        Tool.Run([
            "contours",
            Files["pipeline.toml"],
            .. more.Contains("--model") ? more : ["--model", "doc29-profile", .. more],
        ]);

    public Outcome At(params string[] more) => Map(["--at", Files["at.csv"], .. more]);

    public List<double> Levels(params string[] more) =>
        At(more).Succeeded().Rows.ConvertAll(row => row.Number("level_db"));

    /// <summary>The SEL of one flight at each of some receivers.</summary>
    public List<double> Predicted(IEnumerable<Point3> receivers, params string[] flight)
    {
        string file = Files.Write(
            "xy.csv",
            "receiver,x_m,y_m,z_m\n" + string.Concat(receivers.Select(at => $"P,{at.X},{at.Y},{at.Z}\n"))
        );
        return Tool.Run(["predict", "--receivers", file, .. flight])
            .Succeeded()
            .Rows.ConvertAll(row => row.Number("sel_db"));
    }

    public string[] Doc29(string operation, string profile) =>
        [
            "--method",
            "doc29",
            "--anp",
            Files["anp"],
            "--aircraft",
            "FICTION",
            "--operation",
            operation,
            "--profile",
            profile,
        ];

    public void Dispose() => Files.Dispose();
}
