using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;
using NoiseValidation.Simulation;

namespace NoiseValidation.Benchmarks;

internal static class Doc29Benchmark
{
    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            // A departure with a banked turn, on a grid that also reaches behind the start of roll.
            var aircraft = AnpFiles.At(FictionalAircraft.WriteTo(folder)).Load().Aircraft[FictionalAircraft.Id];
            var profile = AnpProfiles.Build(
                aircraft,
                new(Operation.Departure, AnpProfiles.Default, "1"),
                FlightConditions.Reference
            );
            var segments = Segmentation.Build(
                new(profile, RouteLegs.ToRoute([new(5000, 0, 0), new(0, 90, 4000), new(20_000, 0, 0)], departure: true))
            );
            var noise = aircraft.Noise[Operation.Departure];
            var points = new MapGrid(-3000, -10_000, 200, 100, 100).Points();
            double[] times = Measure.Seconds(
                9,
                () => Array.ForEach(points, point => SegmentNoise.OfFlight(segments, point, noise)),
                () => SegmentKernel.For(segments, noise).HearAt(points, cores: 1),
                () => SegmentKernel.For(segments, noise).HearAt(points)
            );
            double millions = segments.Count * points.Length / 1e6;
            Measure.Report("Segment-receiver evaluations, SEL and LAmax, plain", millions / times[0], "M/s");
            Measure.Report("Vectorised, on one core", millions / times[1], "M/s", atLeast: 10);
            Measure.Report("Over the plain version", times[0] / times[1], "times", atLeast: 4);
            Measure.Report("On all cores", millions / times[2], "M/s");

            var (seconds, peak, _) = ToolProcess.Run(
                "predict",
                "--method",
                "doc29",
                "--anp",
                folder,
                "--aircraft",
                FictionalAircraft.Id,
                "--operation",
                "departure",
                "--profile",
                "DEFAULT",
                "--grid=-3000,21950,-12500,12450,50"
            );
            Measure.Report($"Peak memory of predict on a 500 by 500 grid ({seconds:0.0} s)", peak, "MB", atMost: 300);
        });
}
