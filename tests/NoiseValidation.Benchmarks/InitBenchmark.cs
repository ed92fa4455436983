namespace NoiseValidation.Benchmarks;

/// <summary><c>init</c> looks at only the start of each file, so it should take no longer than <c>check</c>.</summary>
internal static class InitBenchmark
{
    public static void Run()
    {
        ToolProcess.InScratch(folder =>
        {
            File.Copy(Measure.Shared("cases/init-rereads-workbook/events.xlsx"), Path.Combine(folder, "events.xlsx"));
            Compare("a workbook", folder, "America/Bogota");
        });
        ToolProcess.InScratch(folder =>
        {
            HubBenchmark.Write(
                new()
                {
                    Days = 200,
                    FlightsPerDay = 10,
                    Stations = 20,
                    ClipsPerDay = 0,
                },
                folder
            );
            string data = Path.Combine(folder, "simulated");
            foreach (string other in Directory.GetDirectories(data, "levels", SearchOption.AllDirectories))
            {
                KeepStartOfEach(other);
            }

            Compare(
                $"{Directory.GetFiles(data, "*.csv", SearchOption.AllDirectories).Length:N0} small CSV files",
                data,
                "Europe/Amsterdam"
            );
        });
    }

    private static void KeepStartOfEach(string folder)
    {
        const int lines = 600;
        foreach (string path in Directory.GetFiles(folder))
        {
            File.WriteAllLines(path, [.. File.ReadLines(path).Take(lines)]);
        }
    }

    private static void Compare(string what, string folder, string timeZone)
    {
        string pipeline = Path.Combine(folder, "pipeline.toml");
        RunCost Init()
        {
            File.Delete(pipeline);
            var cost = ToolProcess.Run("init", folder);
            File.WriteAllText(pipeline, Settled(File.ReadAllText(pipeline), timeZone));
            return cost;
        }

        var costs = Measure.InTurns(5, Init, () => ToolProcess.Run("check", pipeline));
        Measure.ReportRatio($"init on {what}, over check", costs[0], costs[1], atMost: 1.2);
    }

    /// <summary>Takes each setting that the draft suggests, as its user would.</summary>
    private static string Settled(string draft, string timeZone) =>
        draft
            .Replace("# timezone = \"Europe/Amsterdam\"", $"timezone = \"{timeZone}\"")
            .Replace("# timezone = ", "timezone = ")
            .Replace("# altitude = ", "altitude = ")
            .Replace("# sheet = ", "sheet = ");
}
