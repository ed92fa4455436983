using NoiseValidation.Benchmarks;

Dictionary<string, Action> benchmarks = new()
{
    ["hybrid"] = HybridBenchmark.Run,
    ["history"] = HistoryBenchmark.Clips,
    ["memory"] = HistoryBenchmark.Memory,
    ["audio"] = AudioBenchmark.Run,
    ["doc29"] = Doc29Benchmark.Run,
    ["contours"] = ContourBenchmark.Run,
    ["forecast"] = ForecastBenchmark.Run,
    ["landings"] = LandingBenchmark.Run,
    ["propagation"] = PropagationBenchmark.Run,
    ["plain-hybrid"] = PropagationBenchmark.AgainstPlainScheme,
    ["reading"] = HubBenchmark.Reading,
    ["init"] = InitBenchmark.Run,
    ["list"] = ListBenchmark.Bogota,
    ["long-list"] = ListBenchmark.Schiphol,
    ["stored"] = StoredHubBenchmark.Run,
    ["predict"] = PredictBenchmark.Run,
    ["features"] = FeatureBenchmark.Run,
    ["cold-hybrid"] = HybridBenchmark.AtSchiphol,
    ["report"] = ReportBenchmark.Run,
    ["day"] = HubBenchmark.Day,
    ["thrust"] = HubBenchmark.Thrust,
    ["hub"] = HubBenchmark.Days,
    ["year"] = HubBenchmark.Year,
    ["workers"] = HubBenchmark.Workers,
};

string[] ofCommands = ["init", "list", "long-list", "stored", "predict", "contours", "cold-hybrid", "features"];
benchmarks["commands"] = () => Array.ForEach(ofCommands, name => benchmarks[name]());

if (args.Length == 0 || args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture}, vectors of {System.Numerics.Vector<float>.Count} floats"
);
foreach (string name in args)
{
    try
    {
        benchmarks[name]();
    }
    catch (UnavailableException lack)
    {
        Console.Error.WriteLine($"The benchmark '{name}' {lack.Message}");
        return 2;
    }
}

return Measure.Missed ? 1 : 0;
