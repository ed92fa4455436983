using nietras.SeparatedValues;
using NoiseValidation.Simulation;

namespace NoiseValidation.Benchmarks;

/// <summary>Whole runs on simulated days of Schiphol's size.</summary>
internal static class HubBenchmark
{
    public static readonly string[] Nrm = ["--models", "nrm-profile,nrm-track,nrm-thrust"];

    /// <summary>One day into a new store, in turns with the parsing of its files.</summary>
    public static void Day() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = Simulate(folder, days: 1);
            int runs = 0;
            double[] seconds = Measure.Seconds(
                rounds: 9,
                () => Parse(Path.Combine(folder, "simulated")),
                () => ToolProcess.Unwatched(["run", pipeline, "--out", Path.Combine(folder, $"out-{++runs}"), .. Nrm])
            );
            var (parsingS, dayS) = (seconds[0], seconds[1]);
            Measure.Report("A day with the three NRM models", dayS, "s", atMost: 20);
            Measure.Report(
                $"Over parsing its CSV files on one core ({parsingS:0.00} s)",
                dayS / parsingS,
                "times",
                atMost: 4.5
            );
        });

    /// <summary>One day with the estimated thrust, in turns with the prescribed one.</summary>
    public static void Thrust() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = Simulate(folder, days: 1);
            int runs = 0;
            void Run(string model) =>
                ToolProcess.Unwatched([
                    "run",
                    pipeline,
                    "--out",
                    Path.Combine(folder, $"out-{++runs}"),
                    "--models",
                    model,
                ]);
            foreach (string method in (string[])["doc29", "nrm"])
            {
                double[] seconds = Measure.Seconds(
                    rounds: 5,
                    () => Run($"{method}-track"),
                    () => Run($"{method}-estimated")
                );
                Measure.Report(
                    $"{method}-estimated, over {method}-track ({seconds[0]:0.0} s)",
                    seconds[1] / seconds[0],
                    "times",
                    atMost: 1.2
                );
            }
        });

    public static void Days() =>
        ToolProcess.InScratch(folder =>
        {
            string one = Simulate(Path.Combine(folder, "one"), 1);
            string ten = Simulate(Path.Combine(folder, "ten"), 10);
            var day = ToolProcess.Run(["run", one, .. Nrm]);
            var days = ToolProcess.Run(["run", ten, .. Nrm]);
            Measure.Report("Ten days, over one", days.Seconds / day.Seconds, "times", atMost: 11);
            Measure.Report($"Their peak memory, against {day.PeakMb:0} MB for one", days.PeakMb, "MB", atMost: 1000);
            Measure.Report(
                "The store, for each day",
                Measure.Megabytes(Path.Combine(folder, "ten", "out", "noiseval.db")) / 10,
                "MB",
                atMost: 30
            );
            Measure.Report("A run with nothing new", ToolProcess.Run(["run", ten, .. Nrm]).Seconds, "s", atMost: 2);

            AddDay(Path.Combine(folder, "ten"), Simulate(Path.Combine(folder, "more"), 11));
            Measure.Report(
                "An eleventh day, over the first",
                ToolProcess.Run(["run", ten, .. Nrm]).Seconds / day.Seconds,
                "times",
                atMost: 1.5
            );
            Measure.Report(
                "The report",
                Measure.Megabytes(Path.Combine(folder, "ten", "out", "report", "index.html")),
                "MB",
                atMost: 10
            );

            string heard = Simulate(Path.Combine(folder, "heard"), 1, clips: 1000);
            Measure.Report(
                "A day with 1,000 clips and doc29-track too",
                ToolProcess.Run("run", heard).Seconds,
                "s",
                atMost: 120
            );
        });

    /// <summary>A year of a small airport, for what grows with the number of days.</summary>
    public static void Year() =>
        ToolProcess.InScratch(folder =>
        {
            var small = new CampaignOptions
            {
                FlightsPerDay = 60,
                Stations = 2,
                ClipsPerDay = 0,
            };
            string first = Write(small with { Days = 1 }, Path.Combine(folder, "one")),
                year = Write(small with { Days = 366 }, Path.Combine(folder, "year"));
            string last = Directory.GetDirectories(Path.Combine(folder, "year", "simulated"), "2*").Max() ?? "",
                aside = Path.Combine(folder, "aside");
            Directory.Move(last, aside);
            double day = ToolProcess.Run("run", first).Seconds;
            ToolProcess.Run("run", year);
            Measure.Report(
                "A run with nothing new, after a year",
                ToolProcess.Run("run", year).Seconds,
                "s",
                atMost: 2
            );
            Directory.Move(aside, last);
            Measure.Report(
                $"Adding a day to it, over the first ({day:0.0} s)",
                ToolProcess.Run("run", year).Seconds / day,
                "times",
                atMost: 2
            );
            Measure.Report(
                "Its report",
                Measure.Megabytes(Path.Combine(folder, "year", "out", "report", "index.html")),
                "MB",
                atMost: 10
            );
        });

    /// <summary>Reruns eight stored days with a new model. It needs an empty database in NOISEVAL_DATABASE.</summary>
    public static void Workers() =>
        ToolProcess.InScratch(folder =>
        {
            string url = Environment.GetEnvironmentVariable("NOISEVAL_DATABASE")
                ?? throw new UnavailableException("needs an empty PostgreSQL database in NOISEVAL_DATABASE.");
            string pipeline = Simulate(folder, 8),
                text = File.ReadAllText(pipeline);
            Measure.Report(
                "A day on PostgreSQL, on this machine",
                ToolProcess.Run(["run", pipeline, "--database", url, .. Nrm]).Seconds / 8,
                "s"
            );
            double With(int count)
            {
                File.WriteAllText(pipeline, $"{text}\n[propagation]\nshadow_floor_db = {-20 - count}\n");
                var workers = Enumerable
                    .Range(0, count)
                    .Select(_ => ToolProcess.Start(["worker", "--database", url], cores: 1))
                    .ToList();
                workers.ForEach(worker => worker.StandardError.ReadLine());
                double seconds = ToolProcess
                    .Run("run", pipeline, "--database", url, "--distributed", "--models", "ray-track")
                    .Seconds;
                workers.ForEach(worker => worker.Kill());
                return seconds;
            }

            double one = With(1);
            Measure.Report(
                $"Two one-core workers over one ({one / 8:0.0} s a day, with ray-track)",
                one / With(2),
                "times",
                atLeast: 1.7
            );
        });

    /// <summary>Ten times the rows through each kind of reader.</summary>
    public static void Reading()
    {
        static string Time(int i) => UnixTime.ToIso(1_748_865_600 + i);
        (string Name, Formats.Reading.IInputKind Kind, Func<int, string> Text)[] files =
        [
            ("levels", Formats.InputKinds.Levels, rows =>
                "station,time,laeq_db\n"
                + string.Concat(Enumerable.Range(0, rows).Select(i => $"A,{Time(i)},{50 + i % 30}.5\n"))
            ),
            ("levels from a Dutch Excel", Formats.InputKinds.Levels, rows =>
                "time;A;B\n"
                + string.Concat(
                    Enumerable
                        .Range(0, rows)
                        .Select(i => $"{UnixTime.ToUtc(1_749_865_600 + i):d-M-yyyy H:mm:ss};55,5;60\n")
                )
            ),
            ("tracks in JSON", Formats.InputKinds.Tracks, rows =>
                $"[{string.Join(',', Enumerable.Range(0, rows).Select(i => $$"""{"timestamp":"{{Time(i)}}","icao24":"{{i / 500}}","latitude":52.3,"longitude":4.7,"altitude":900}"""))}]"
            ),
        ];
        foreach (var (name, kind, text) in files)
        {
            double[] seconds = Measure.Seconds(5, Array.ConvertAll([50_000, 500_000], rows =>
                {
                    byte[] bytes = System.Text.Encoding.UTF8.GetBytes(text(rows));
                    return (Action)(
                        () =>
                            _ = kind.Records(
                                    new("in", () => new MemoryStream(bytes)),
                                    new() { TimeZone = "Europe/Amsterdam" },
                                    new()
                                )
                                .Count()
                    );
                }));
            Measure.Report($"Ten times the rows: {name}", seconds[1] / seconds[0], "times", atMost: 11);
        }
    }

    public static string Simulate(string folder, int days, int clips = 0) =>
        Write(
            new()
            {
                Days = days,
                FlightsPerDay = 1400,
                Stations = 41,
                ClipsPerDay = clips,
            },
            folder
        );

    public static string Write(CampaignOptions options, string folder)
    {
        var writer = new CampaignWriter(options, folder);
        writer.Write(_ => { });
        return writer.PipelinePath;
    }

    private static void AddDay(string folder, string longerPipeline)
    {
        string last = Directory.GetDirectories(Path.Combine(longerPipeline, "..", "simulated"), "2*").Max() ?? "";
        Directory.Move(last, Path.Combine(folder, "simulated", Path.GetFileName(last)));
    }

    /// <summary>
    /// Each cell of the levels and tracks as the text, time or number that it is, with the CSV library that the readers
    /// use.
    /// </summary>
    private static void Parse(string folder)
    {
        foreach (
            string path in Directory
                .GetFiles(folder, "*.csv", SearchOption.AllDirectories)
                .Where(path =>
                    path.Contains("levels", StringComparison.Ordinal)
                    || path.EndsWith("tracks.csv", StringComparison.Ordinal)
                )
        )
        {
            using var reader = Sep.Reader().FromFile(path);
            foreach (var row in reader)
            {
                _ = (row[0].ToString(), row[1].Parse<DateTimeOffset>());
                for (int i = 2; i < row.ColCount; i++)
                {
                    _ = row[i].Parse<double>();
                }
            }
        }
    }
}
