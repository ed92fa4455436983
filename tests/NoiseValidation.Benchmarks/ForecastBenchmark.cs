using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Grids;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Traffic;

namespace NoiseValidation.Benchmarks;

/// <summary>Schiphol's forecast for 2018, on a grid of 100 m out to 25 km.</summary>
internal static class ForecastBenchmark
{
    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = Path.Combine(folder, "pipeline.toml");
            File.WriteAllText(pipeline, Pipeline(Measure.Shared("data")));
            foreach (var method in (Method[])[Method.Doc29, Method.Nrm])
            {
                var model = new ModelId(method, ModelInputs.Profile);
                string[] command = ["contours", pipeline, "--model", model.Name];
                double[] seconds = Measure.Seconds(
                    5,
                    () => ToolProcess.Unwatched(command),
                    () => ToolProcess.Unwatched([.. command, "--scenario", "other"])
                );
                Measure.Report($"{model}", seconds[0], "s", atMost: 60);
                Measure.Report("Its peak memory", ToolProcess.Run(command).PeakMb, "MB", atMost: 1000);
                Measure.Report(
                    "What a scenario of the same flights adds",
                    seconds[1] / seconds[0] - 1,
                    "times",
                    atMost: 0.1
                );
                Measure.Report(
                    "Its largest difference from every point's own calculation, where Lden is over 45 dB",
                    WorstDb(pipeline, model),
                    "dB",
                    atMost: 0.1
                );
                CompareWithOfficial(pipeline, model);
            }
        });

    /// <summary>
    /// Lnight at the official grid's own points, under the final approach of each runway that has 1,000 landings by night.
    /// </summary>
    private static void CompareWithOfficial(string path, ModelId model)
    {
        var (airport, rows, levelsAt) = Load(path, model);
        var official = GridFiles.Read(
            Measure.Shared("data/schiphol-forecast-2018/official-lnight.dat"),
            "official",
            airport.Plane.Origin,
            _ => { }
        )[0];
        var extent = official.Extent;
        var points = (
            from column in Enumerable.Range(1, extent.Columns - 2)
            from row in Enumerable.Range(1, extent.Rows - 2)
            let place = RdNew.ToGeo(extent.SouthWest.X + column * extent.StepX, extent.SouthWest.Y + row * extent.StepY)
            select (Position: airport.Plane.ToLocal(place), OfficialDb: official.At(place) ?? double.NaN)
        ).ToList();
        void Compare(string where, Func<Point3, double, bool> isThere)
        {
            var there = points.FindAll(point => isThere(point.Position, point.OfficialDb));
            var differencesDb = levelsAt(
                    new(Grid: null, [.. there.Select(point => point.Position)], CountedOverDb: 65),
                    MapMetric.Lnight
                )
                .Zip(there, (db, point) => db - point.OfficialDb)
                .ToList();
            Measure.Report(
                $"Its Lnight less the official one {where} ({there.Count} points, {differencesDb.Min():0.0} to {differencesDb.Max():0.0})",
                differencesDb.Average(),
                "dB"
            );
        }

        var landings = rows.Where(row => row is { Period: DayPeriod.Night, Flight.Operation: Operation.Arrival })
            .ToLookup(row => row.Flight.Runway);
        foreach (var runway in airport.Runways.Where(runway => landings[runway.Name].Sum(row => row.Movements) >= 1000))
        {
            var approach = Backbone.Straight(airport, runway, Operation.Arrival);
            Compare($"2 to 10 km before {runway.Name}", (position, _) =>
                (approach.Origin - position).Dot(approach.Heading) is >= 2000 and <= 10_000
                && Math.Abs(approach.Heading.Cross(position - approach.Origin)) <= 250
            );
        }

        Compare("where that is over 40 dB", (_, officialDb) => officialDb > 40);
    }

    private static (
        Airport Airport,
        IReadOnlyList<TrafficRow> Rows,
        Func<MapReceivers, MapMetric, float[]> LevelsAt
    ) Load(string path, ModelId model)
    {
        var pipeline = PipelineFile.Load(path);
        var side = MapSide.Of(new(model), pipeline);
        var inputs = new DirectInputs(pipeline);
        var table = new TrafficTable(inputs, side.Catalog.OwnTypes);
        var airport = inputs.Airport();
        var movements = new TrafficMovements(table, airport, learned: []).Of(table.Rows(), model.Method);
        float[] LevelsAt(MapReceivers receivers, MapMetric metric)
        {
            var sums = new DayMapper(receivers, leftOut: []).Sum([new(new(side.Model, pipeline.Engines), movements)])[
                0
            ];
            return new NoiseMap(sums, receivers, metric, MapTime.OfTable(table.Days, pipeline.Findings.Periods)).Values;
        }

        return (airport, table.Rows(), LevelsAt);
    }

    private static double WorstDb(string path, ModelId model)
    {
        var levelsAt = Load(path, model).LevelsAt;
        var grid = PipelineFile.Load(path).Contours.Grid;
        float[] refined = levelsAt(new(grid, Places: [], CountedOverDb: 65), MapMetric.Lden);
        var loud = grid.Points().Zip(refined).Where(point => point.Second > 45).ToList();
        float[] exact = levelsAt(
            new(Grid: null, [.. loud.Select(point => point.First)], CountedOverDb: 65),
            MapMetric.Lden
        );
        return loud.Zip(exact, (point, exactDb) => Math.Abs(point.Second - exactDb)).Max();
    }

    private static string Pipeline(string data) =>
        $$"""
            timezone = "Europe/Amsterdam"
            input = [
              { kind = "runways", path = '{{data}}/schiphol-2025-03/runways.csv' },
              { kind = "traffic", path = '{{data}}/schiphol-forecast-2018/traffic.txt', days = 365, class_types = '{{data}}/schiphol-forecast-2018/class-types.csv' },
            ]
            anp = { path = ['{{data}}/anp/v2.2-fleet', '{{data}}/anp/v2.3-subset', '{{data}}/anp/supplement'] }
            contours = { step_m = 100, radius_km = 25 }
            scenario = [{ name = "other", growth_pct = 10, change = [{ period = "night", to_period = "day", share_pct = 20 }] }]
            """;
}
