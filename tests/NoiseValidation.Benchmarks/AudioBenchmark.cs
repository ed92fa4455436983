using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Simulation;

namespace NoiseValidation.Benchmarks;

internal static class AudioBenchmark
{
    public static void Run()
    {
        Job();
        Memory();
    }

    private static void Job()
    {
        // A departure with a full buzz-saw comb, which is the most work. Its flight is about this one.
        byte[] clip = File.ReadAllBytes(Measure.Shared("data/simulated/audio/clip-0003.mp3"));
        var path = new Trajectory(
            -120,
            [.. Enumerable.Range(-120, 241).Select(i => new Point3(88 * i, 0, 650))],
            new Coverage[241]
        );
        var measured = new NoiseEvent
        {
            Station = "",
            Time = 0,
            SelDb = 0,
            Source = default,
            Levels = new(-20, [.. Enumerable.Repeat(70.0, 40)], new(-15, 15), 40),
        };
        string status = "";
        double[] times = Measure.Seconds(
            30,
            () => AudioFile.Decode(clip),
            () =>
            {
                var audio = AudioFile.Decode(clip);
                var pass = new TrackedPass(path, default, 0, null, -18);
                AudioGain.Db(new AudioLevels(audio, pass.Span), -18, measured);
                status = FanToneFinder
                    .Find(audio, pass, new(Operation.Departure, [new("CFM56-5B", 36, 5000)], []))
                    .Status;
            }
        );
        Measure.Report("Decoding a 41 s MP3 clip at 8 kHz", times[0] * 1000, "ms");
        Measure.Report(
            $"The whole job on it (status: {status}), over decoding",
            times[1] / times[0],
            "times",
            atMost: 2
        );
    }

    private static void Memory()
    {
        double PeakMb(int clips)
        {
            double peak = 0;
            ToolProcess.InScratch(folder =>
            {
                var campaign = new CampaignWriter(
                    new()
                    {
                        Days = 1,
                        FlightsPerDay = 300,
                        ClipsPerDay = clips,
                    },
                    folder
                );
                campaign.Write(_ => { });
                peak = ToolProcess.Run("run", campaign.PipelinePath).PeakMb;
            });
            return peak;
        }

        double few = PeakMb(80),
            many = PeakMb(800);
        Measure.Report("Peak memory of a run with 80 clips", few, "MB");
        Measure.Report("With 800 clips, over that", many / few, "times", atMost: 1.2);
    }
}
