using System.Diagnostics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Benchmarks;

internal static class PropagationBenchmark
{
    private static readonly AircraftSource Source = AircraftSource.From(NrmTableFiles.None.Load().Noise["469"]);

    public static void Run()
    {
        var benchmark1 = new LayeredAtmosphere([
            .. new[]
            {
                (0, 0),
                (10, 7),
                (40, 9.1),
                (100, 10.5),
                (240, 11.9),
                (400, 12.6),
                (680, 13.4),
                (1000, 14.0),
            }.Select(level => new AtmosphereLevel(level.Item1, 288.15 - 0.01 * level.Item1, new(level.Item2, 0, 0))),
        ]);
        SoundSpeedProfile[] profiles =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(i => benchmark1.Along(new(Math.Cos(i * Math.PI / 99), Math.Sin(i * Math.PI / 99), 0))),
        ];
        int matched = 0;
        double rays = Measure.Seconds(9, () =>
            matched = profiles.Sum(profile =>
                Enumerable.Range(1, 100).Count(i => new LayeredRays(profile, 300, 1.2).Direct(30 * i) is not null)
            )
        )[0];
        Measure.Report("A matched ray in Tuinstra's benchmark 1, on one core", 1e6 * rays / matched, "µs", atMost: 3);

        Measure.Report(
            "All of a table's waves, on one core",
            Measure.Seconds(3, () =>
                Enumerable
                    .Range(0, WaveSheet.Groups)
                    .ToList()
                    .ForEach(group =>
                        WaveSheet.March(new(10, GroundSurface.Grass, new(-0.004, 1)), group, RangesHeard(group))
                    )
            )[0],
            "s",
            atMost: 60
        );
        Measure.Report("Peak memory", Process.GetCurrentProcess().PeakWorkingSet64 / 1e6, "MB", atMost: 1000);

        var cache = new FieldTableCache(null);
        var hybrid = new HybridPropagation(cache);
        Measure.Report(
            "An event of 360 s from ready tables",
            1000 * Measure.Seconds(30, () => Sel(hybrid, 300, 500, Around(new(0, 1, 0), 0.15), 180, 1))[0],
            "ms",
            atMost: 5
        );

        // Through the day the wind turns full circle and runs from 1 to 9 m/s, and the sun rises and sets.
        cache = new(null);
        hybrid = new(cache);
        double day = Measure.Once(() => cache.Calculate([.. Enumerable.Range(0, 5000)], (i, orders) =>
            {
                int hour = i * 24 / 5000;
                var around = Around(
                    WeatherPeriod.Velocity(5 - 4 * Math.Cos(hour * Math.PI / 8), 15 * hour),
                    0.3 - 0.55 * Math.Cos(hour * Math.PI / 12)
                );
                return Sel(hybrid, 100 + 7 * (i % 100), 2000 * Math.Sin(i), around with { Orders = orders }, 180, 1);
            }));
        Measure.Report("5,000 events in a day of changing wind", day, "s", atMost: 900);
    }

    /// <summary>
    /// An approach at 150 m, a position every 2 s for as long as it is within about 10 dB. The plain scheme needs
    /// minutes for each case.
    /// </summary>
    public static void AgainstPlainScheme()
    {
        var fast = new HybridPropagation(new FieldTableCache(null));
        foreach (
            var (name, height, aside, wind, halfS, stepS) in new[]
            {
                ("overhead", 150.0, 0.0, 0.0, 5, 2),
                ("to the side", 150, 450, 0, 11, 2),
                ("upwind", 150, 450, 5, 11, 2),
                ("downwind", 150, 450, -5, 11, 2),
                ("1.5 km to the side at 3°, in a shadow zone", 79, 1500, 5, 12, 8),
                ("the same, downwind", 79, 1500, -5, 12, 8),
            }
        )
        {
            var around = Around(new(0, wind, 0), 0.15);
            double tabled = Sel(fast, height, aside, around, halfS, stepS);
            double plain = 0;
            double slow = Measure.Once(() =>
                plain = Sel(new PlainHybridPropagation(), height, aside, around, halfS, stepS)
            );
            Measure.Report(
                $"SEL from tables, off the plain scheme's {plain:0.00} dB, {name}",
                Math.Abs(tabled - plain),
                "dB",
                atMost: 0.3
            );
            Measure.Report(
                "Speed over the plain scheme's",
                slow / Measure.Seconds(9, () => Sel(fast, height, aside, around, halfS, stepS))[0],
                "times",
                atLeast: 1000
            );
        }
    }

    /// <summary>As far as the lowest band of a group is ever read from its march.</summary>
    private static int RangesHeard(int group)
    {
        int band = Enumerable
            .Range(0, HybridBlend.WaveBands)
            .First(each => WaveSheet.PlaceOf(each, HybridBlend.FrequenciesInBand - 1).Group >= group);
        return 1
            + Enumerable
                .Range(0, FieldGrid.Ranges)
                .Last(range => WaveReach.OfBands[band].Share(FieldGrid.RangeM(range), heightM: 1, microphoneM: 1) > 0);
    }

    private static Outdoors Around(Point3 wind, double sunSine) =>
        new(new(0, 0, 10), 0, GroundSurface.Grass, SurfaceLayer.Profile(288, wind, sunSine, 0.1), Air.Standard);

    private static double Sel(
        IPropagation propagation,
        double heightM,
        double asideM,
        Outdoors around,
        int halfS,
        int stepS
    ) =>
        new PropagatedLevels(propagation, Source, null, -20)
            .History(
                new FlightPath([
                    .. Enumerable
                        .Range(0, 2 * halfS / stepS + 1)
                        .Select(i => i * stepS - halfS)
                        .Select(t => new PathNode(t, new(80 * t, asideM, heightM), 2825, Coverage.Observed)),
                ]),
                around,
                340
            )
            .Whole()
            .SelDb;
}
