using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Benchmarks;

/// <summary>Each feature through its command, on a usual input and on ten times as much.</summary>
internal static class FeatureBenchmark
{
    private const double MostTimeGrowth = 11;

    public static void Run()
    {
        ToolProcess.InScratch(OnAList);
        ToolProcess.InScratch(OnTracks);
    }

    /// <summary>A week of Schiphol's list, and ten. The league is under the benchmark 'list'.</summary>
    private static void OnAList(string folder)
    {
        string[] pipelines = [LongLists.Schiphol(folder, copies: 4), LongLists.Schiphol(folder, copies: 40)];
        static string Beside(string pipeline, string name) => Path.Combine(Path.GetDirectoryName(pipeline) ?? "", name);

        Compare("run with verdicts", pipelines, pipeline => ["run", pipeline]);
        Compare("calibrate", pipelines, pipeline =>
            ["calibrate", pipeline, "--model", "doc29-listed", "--to", Beside(pipeline, "calibrated")]
        );
        Compare("report --package", pipelines, pipeline =>
            ["report", pipeline, "--from", "2025-01-01", "--to", "2025-12-31", "--package", Beside(pipeline, "package")]
        );
        Compare("verify", pipelines, pipeline => ["verify", Beside(pipeline, "package")]);
        Compare("verify --against", pipelines, pipeline =>
            ["verify", Beside(pipeline, "package"), "--against", pipeline]
        );
    }

    /// <summary>Three days of the demo's airport, and thirty.</summary>
    private static void OnTracks(string folder)
    {
        string Simulated(int days) =>
            HubBenchmark.Write(
                new()
                {
                    Days = days,
                    ClipsPerDay = 0,
                    Seed = 35,
                },
                Path.Combine(folder, $"days-{days}")
            );
        string[] pipelines = [Simulated(3), Simulated(30)];

        Compare("run with doc29-recorded", pipelines, pipeline =>
            ["run", pipeline, "--models", "doc29-recorded", "--out", Measure.NewFolderIn(folder)]
        );
        Compare("run with doc29-estimated", pipelines, pipeline => ["run", pipeline, "--models", "doc29-estimated"]);
        Compare("export traffic", pipelines, pipeline => ["export", pipeline, "traffic"]);
        Compare(
            "contours of a traffic table with dispersed routes",
            [WithTraffic(pipelines[0], 20), WithTraffic(pipelines[0], 200)],
            pipeline =>
                [
                    "contours",
                    pipeline,
                    "--model",
                    "doc29-profile",
                    "--radius",
                    "25",
                    "--out",
                    Measure.NewFolderIn(folder),
                ]
        );
    }

    /// <summary>A pipeline beside a simulated one, whose table has a row for each of so many routes.</summary>
    private static string WithTraffic(string simulated, int routes)
    {
        string folder = Path.GetDirectoryName(simulated) ?? "";
        var runway = new DirectInputs(PipelineFile.Load(simulated)).Airport().Runways[0];
        IEnumerable<string> PointsOf(int route)
        {
            var (start, end) = (runway.Start, runway.End);
            double asideDeg = 0.2 * route / routes - 0.1;
            yield return $"R{route},{start.Lat},{start.Lon}";
            yield return $"R{route},{start.Lat + 2 * (end.Lat - start.Lat)},{start.Lon + 2 * (end.Lon - start.Lon)}";
            yield return $"R{route},{start.Lat + 8 * (end.Lat - start.Lat) + asideDeg},{start.Lon + 8 * (end.Lon - start.Lon)}";
        }

        var numbers = Enumerable.Range(0, routes);
        File.WriteAllLines(
            Path.Combine(folder, $"routes-{routes}.csv"),
            ["route,lat,lon", .. numbers.SelectMany(PointsOf)]
        );
        File.WriteAllLines(
            Path.Combine(folder, $"traffic-{routes}.csv"),
            [
                "operation,runway,type,period,movements,route",
                .. numbers.Select(route => $"departure,{runway.Name},B738,day,{20_000 / routes},R{route}"),
            ]
        );

        string pipeline = Path.Combine(folder, $"traffic-{routes}.toml");
        File.WriteAllText(
            pipeline,
            $$"""
            timezone = "Europe/Amsterdam"
            anp = { path = "simulated/anp", types = "simulated/anp-types.csv" }
            input = [
              { kind = "runways", path = "simulated/runways.csv" },
              { kind = "routes", path = "routes-{{routes}}.csv" },
              { kind = "traffic", path = "traffic-{{routes}}.csv", days = 365 },
            ]
            """
        );
        return pipeline;
    }

    /// <param name="pipelines">The usual one, and the large one.</param>
    private static void Compare(string what, string[] pipelines, Func<string, string[]> command)
    {
        var usual = ToolProcess.Run(command(pipelines[0]));
        var large = ToolProcess.Run(command(pipelines[1]));
        Measure.ReportRatio($"{what}: ten times as much, over the usual", large, usual, MostTimeGrowth);
        Measure.Report($"Its peak memory, against {usual.PeakMb:0} MB", large.PeakMb, "MB", atMost: 1000);
    }
}
