using System.Globalization;
using System.IO.Compression;

namespace NoiseValidation.Benchmarks;

/// <summary>A real list with no model, and the same list ten times over.</summary>
internal static class ListBenchmark
{
    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            var once = RunOn(folder, copies: 1);
            var tenfold = RunOn(folder, copies: 10);
            Measure.Report("Bogotá's list", once.Seconds, "s");
            Measure.Report("Ten times that list, over the list", tenfold.Seconds / once.Seconds, "times", atMost: 11);
            Measure.Report("Its peak memory", tenfold.PeakMb, "MB", atMost: 500);
        });

    /// <summary>Each copy is of the 15 days after the last.</summary>
    /// <returns>The pipeline file.</returns>
    public static string Write(string folder, int copies)
    {
        string source = Measure.Shared("data/bogota-2022-12");
        using var packed = new StreamReader(
            new GZipStream(File.OpenRead(Path.Combine(source, "events.csv.gz")), CompressionMode.Decompress)
        );
        string[] lines = packed.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        static string Later(string line, int days)
        {
            string[] cells = line.Split(',');
            cells[1] = $"{DateTime.Parse(cells[1], CultureInfo.InvariantCulture).AddDays(days):yyyy-MM-dd HH:mm:ss}";
            return string.Join(',', cells);
        }

        string own = Directory.CreateDirectory(Path.Combine(folder, $"list-{copies}")).FullName;
        var rows = Enumerable.Range(0, copies).SelectMany(copy => lines.Skip(1).Select(line => Later(line, 15 * copy)));
        File.WriteAllLines(Path.Combine(own, "events.csv"), rows.Prepend(lines[0]));
        string pipeline = Path.Combine(own, "pipeline.toml");
        File.WriteAllText(
            pipeline,
            File.ReadAllText(Path.Combine(source, "pipeline.toml")).Replace(".csv.gz", ".csv")
                + "\n[schedule]\nsettle_s = 0\n"
        );
        return pipeline;
    }

    private static RunCost RunOn(string folder, int copies) =>
        ToolProcess.Run("run", Write(folder, copies), "--out", Path.Combine(folder, $"out-{copies}"));
}
