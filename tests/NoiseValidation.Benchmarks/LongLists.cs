using System.Globalization;
using System.IO.Compression;

namespace NoiseValidation.Benchmarks;

/// <summary>Real event lists, made longer by copies of them on later days. Each gives its pipeline file.</summary>
internal static class LongLists
{
    private const string Unsettled = "\n[schedule]\nsettle_s = 0\n";

    /// <summary>Half a month at Bogotá, with no model.</summary>
    public static string Bogota(string folder, int copies)
    {
        string source = Measure.Shared("data/bogota-2022-12");
        using var packed = new StreamReader(
            new GZipStream(File.OpenRead(Path.Combine(source, "events.csv.gz")), CompressionMode.Decompress)
        );
        string[] lines = packed.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        string own = Directory.CreateDirectory(Path.Combine(folder, $"bogota-{copies}")).FullName;
        var rows = Repeated(lines[1..], copies, daysApart: 15, column: 1, "yyyy-MM-dd HH:mm:ss");
        File.WriteAllLines(Path.Combine(own, "events.csv"), rows.Prepend(lines[0]));
        return WritePipeline(own, File.ReadAllText(Path.Combine(source, "pipeline.toml")).Replace(".csv.gz", ".csv"));
    }

    /// <summary>Two days at Schiphol with their weather, and two models.</summary>
    public static string Schiphol(string folder, int copies)
    {
        string source = Measure.Shared("data/schiphol-2025-03");
        string own = Directory.CreateDirectory(Path.Combine(folder, $"schiphol-{copies}")).FullName;
        foreach (string name in (string[])["runways.csv", "stations.csv", "aircraft.csv"])
        {
            File.WriteAllBytes(Path.Combine(own, name), File.ReadAllBytes(Path.Combine(source, name)));
        }

        string[] events = File.ReadAllLines(Path.Combine(source, SchipholsList));
        var rows = Repeated(events[1..], copies, daysApart: 2, column: 3, "yyyy-MM-dd HH:mm:ss");
        File.WriteAllLines(Path.Combine(own, SchipholsList), rows.Prepend(events[0]));

        const string weatherFile = "uurgeg_240.txt";
        var weather = File.ReadAllLines(Path.Combine(source, weatherFile))
            .ToLookup(line => line.StartsWith("  240,", StringComparison.Ordinal));
        File.WriteAllLines(
            Path.Combine(own, weatherFile),
            [.. weather[false], .. Repeated([.. weather[true]], copies, daysApart: 2, column: 1, "yyyyMMdd")]
        );

        string anp = Measure.Shared("data/anp").Replace('\\', '/');
        return WritePipeline(own, File.ReadAllText(Path.Combine(source, "listed.toml")).Replace("../anp", anp));
    }

    public const string SchipholsList = "sensornet-events.csv";

    /// <param name="column">That of the time, which no quoted cell comes before.</param>
    private static IEnumerable<string> Repeated(string[] rows, int copies, int daysApart, int column, string format)
    {
        string Later(string row, int days)
        {
            string[] cells = row.Split(',');
            var time = DateTime.ParseExact(cells[column], format, CultureInfo.InvariantCulture);
            cells[column] = time.AddDays(days).ToString(format, CultureInfo.InvariantCulture);
            return string.Join(',', cells);
        }

        return Enumerable.Range(0, copies).SelectMany(copy => rows.Select(row => Later(row, daysApart * copy)));
    }

    private static string WritePipeline(string folder, string text)
    {
        string path = Path.Combine(folder, "pipeline.toml");
        File.WriteAllText(path, text + Unsettled);
        return path;
    }
}
