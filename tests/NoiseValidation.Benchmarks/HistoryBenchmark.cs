using NoiseValidation.Simulation;

namespace NoiseValidation.Benchmarks;

/// <summary>What a long history costs.</summary>
internal static class HistoryBenchmark
{
    private const int ClipsPerDay = 1000;

    public static void Memory() =>
        ToolProcess.InScratch(folder =>
        {
            double PeakMb(int days) =>
                ToolProcess
                    .Run(["run", HubBenchmark.Simulate(Path.Combine(folder, $"{days}"), days), .. HubBenchmark.Nrm])
                    .PeakMb;
            double few = PeakMb(3);
            Measure.Report($"Peak memory for 30 hub days, over 3 ({few:0} MB)", PeakMb(30) / few, "times", atMost: 1.2);
        });

    public static void Clips() =>
        ToolProcess.InScratch(folder =>
        {
            RunCost NothingNew(int days)
            {
                string pipeline = WithTinyClips(Path.Combine(folder, $"{days}"), days);
                ToolProcess.Run("run", pipeline);
                return ToolProcess.Run("run", pipeline);
            }

            var day = NothingNew(1);
            var year = NothingNew(365);
            Measure.Report(
                $"Nothing new after a year with 1,000 clips a day, against {day.Seconds:0.0} s after one day",
                year.Seconds,
                "s"
            );
            Measure.Report("Its peak memory", year.PeakMb, "MB");
        });

    /// <summary>A small airport, whose clips are too short to hear anything in.</summary>
    private static string WithTinyClips(string folder, int days)
    {
        string pipeline = HubBenchmark.Write(
            new()
            {
                Days = days,
                FlightsPerDay = 20,
                Stations = 1,
                ClipsPerDay = 0,
            },
            folder
        );
        byte[] clip = SimulatedAudio.ToWav(new float[80]);
        foreach (string index in Directory.GetFiles(folder, "index.csv", SearchOption.AllDirectories))
        {
            string audio = Path.GetDirectoryName(index) ?? folder;
            string date = Path.GetFileName(Path.GetDirectoryName(audio)) ?? "";
            string station = Path.GetFileNameWithoutExtension(
                Directory.GetFiles(Path.Combine(audio, "..", "levels"))[0]
            );
            string Listed(int number)
            {
                File.WriteAllBytes(Path.Combine(audio, $"{number}.wav"), clip);
                return $"{number}.wav,{station},{date}T{3 + number / 60:00}:{number % 60:00}:00Z";
            }

            File.AppendAllLines(index, Enumerable.Range(0, ClipsPerDay).Select(Listed));
        }

        return pipeline;
    }
}
