using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Doc29;

public class Doc29Tests
{
    internal static AnpDatabase Fictional { get; } = LoadFictional();

    private static NoiseData Noise => Fictional.Aircraft[FictionalAircraft.Id].Noise[Operation.Departure];

    private static string Reference(string name) => Surroundings.Shared($"reference/doc29/{name}");

    private static Segment Level(double heightM, double speedMps, double bankRad = 0) =>
        new(
            new(new(-1e5, 0, heightM), speedMps, 16_000, bankRad),
            new(new(1e5, 0, heightM), speedMps, 16_000, bankRad),
            SegmentKind.Airborne
        );

    [FactNeeding(Need.Shared)]
    public void PredictMeetsAllOfEcacsReferenceSels()
    {
        var expected = CsvRow.Load(Reference("expected.csv"));
        double[] errors =
        [
            .. expected
                .GroupBy(row => (Aircraft: row["aircraft"], Operation: row["operation"], Route: row["route"]))
                .SelectMany(flight =>
                {
                    var sels = Tool.Run(
                            "predict",
                            "--method",
                            "doc29",
                            "--anp",
                            Reference("anp"),
                            "--aircraft",
                            flight.Key.Aircraft,
                            "--operation",
                            flight.Key.Operation,
                            "--profile",
                            "FPP",
                            "--route",
                            Reference($"route-{flight.Key.Route}.csv"),
                            "--receivers",
                            Reference("receivers.csv")
                        )
                        .Succeeded()
                        .Rows.ToDictionary(row => row["receiver"], row => row.Number("sel_db"));
                    return flight.Select(row => Math.Abs(sels[row["receiver"]] - row.Number("sel_db")));
                }),
        ];
        Assert.Equal(99, errors.Length);
        Assert.InRange(errors.Max(), 0, 0.02);
    }

    [FactNeeding(Need.Shared)]
    public void AppendixDMeetsItsExample()
    {
        var jet = AnpFiles.At(Reference("anp")).Load().Aircraft["JETW"];
        foreach (
            var (operation, column) in new[]
            {
                (Operation.Departure, "arp5534_dep103_dB"),
                (Operation.Arrival, "arp5534_arr205_dB"),
            }
        )
        {
            double[] corrections = NpdTable.AbsorptionCorrectionDb(
                jet.Noise[operation].SpectrumDb ?? [],
                new(10, 80, 1013.25)
            );
            Assert.InRange(
                CsvRow
                    .Load(Reference("appendix-d.csv"))
                    .Zip(corrections, (row, ours) => Math.Abs(row.Number(column) - ours))
                    .Max(),
                0,
                0.1
            );
        }
    }

    [Theory]
    [InlineData(20, 70, 1000, 4.98)] // ISO 9613-1, table 1
    [InlineData(10, 70, 3981, 32.8)]
    [InlineData(15, 20, 501.2, 2.70)]
    public void AbsorptionIsTheStandardsTable(double temperature, double humidity, double hz, double dbPerKm) =>
        Assert.Equal(1, 1000 * new AirAbsorption(new(temperature, humidity, 1013.25)).DbPerM(hz) / dbPerKm, 0.01);

    [Fact]
    public void AnEndlessLevelFlightGivesTheTablesBack()
    {
        var (sel, lamax) = SegmentNoise.At(Level(304.8, Corrections.ReferenceSpeedMps / 2), default, Noise);
        Assert.Equal(Noise.Sel.LevelsDb[1][3] + 10 * Math.Log10(2), sel, 1e-3);
        Assert.Equal(Noise.Lamax.LevelsDb[1][3], lamax, 1e-3);
    }

    [Fact]
    public void ALeftBankShowsStarboardObserversTheUnderside()
    {
        double Lamax(double y, double bankDeg) =>
            SegmentNoise.At(Level(300, 80, Units.Radians(bankDeg)), new(0, y, 0), Noise).LamaxDb;
        double elevation = Math.Atan2(300, 1000);
        Assert.Equal(
            Corrections.Installation(EngineMount.Wing, elevation + Units.Radians(15))
                - Corrections.Installation(EngineMount.Wing, elevation),
            Lamax(-1000, 15) - Lamax(-1000, 0),
            1e-9
        );
        Assert.True(Lamax(1000, 15) < Lamax(1000, 0) - 0.5);
    }

    [Fact]
    public void ARoutesTurnHasItsRadiusAndItsBank()
    {
        var route = RouteLegs.ToRoute([new(4000, 0, 0), new(0, 90, 3000), new(1000, 0, 0)], departure: true);
        Assert.InRange((route.At(route.LastDistanceM) - new Point3(7000, -4001, 0)).Length, 0, 0.01);
        Assert.Equal(-Math.Atan(80.0 * 80 / 3000 / 9.80665), Banking.Angle(80, 80 * route.CurvatureAt(6000)), 1e-9);

        var arrival = RouteLegs.ToRoute([new(1000, 0, 0), new(0, 90, 3000), new(4000, 0, 0)], departure: false);
        Assert.InRange((arrival.At(arrival.FirstDistanceM) - new Point3(-7000, -4001, 0)).Length, 0, 0.01);

        static Point3 OnCircle(int time) =>
            new Point3(Math.Sin(time * 80 / 3000.0), -Math.Cos(time * 80 / 3000.0), 0) * 3000;
        var circling = new Trajectory(0, [.. Enumerable.Range(0, 60).Select(OnCircle)], new Coverage[60]);
        Assert.Equal(Math.Atan(80.0 * 80 / 3000 / 9.80665), Banking.OfTrack(circling, 30), 1e-3);
    }

    [Fact]
    public void TheVectorKernelEqualsThePlainFormulas()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            double Any(double low, double high) => low + (high - low) * random.NextDouble();
            var kind = (SegmentKind)(seed % 3);
            SegmentEnd End() =>
                new(
                    new(Any(-2000, 2000), Any(-2000, 2000), kind == SegmentKind.Airborne ? Any(1, 800) : 1),
                    Any(5, 140),
                    Any(-2000, 26_000),
                    kind == SegmentKind.Airborne ? Any(-0.5, 0.5) : 0
                );
            Segment[] segment = [new(End(), End(), kind)];
            var noise = Noise with { Mount = (EngineMount)(seed / 3 % 3), IsJet = seed % 2 == 0 };
            Point3[] observers =
            [
                .. Enumerable.Range(0, 37).Select(_ => new Point3(Any(-6000, 6000), Any(-6000, 6000), Any(0, 30))),
            ];
            var (sel, lamax) = SegmentKernel.For(segment, noise).HearAt(observers);
            Assert.All(observers.Index(), observer =>
            {
                var plain = SegmentNoise.OfFlight(segment, observer.Item, noise);
                Assert.Equal(plain.SelDb, sel[observer.Index], 0.005);
                Assert.Equal(plain.LamaxDb, lamax[observer.Index], 0.005);
            });
        }
    }

    [Fact]
    public void ARunOfSegmentsAtOneObserverGivesWhatEachDoesAlone()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            double Any(double low, double high) => low + (high - low) * random.NextDouble();
            Segment AnySegment(int number)
            {
                var kind = (SegmentKind)(number % 3);
                bool flies = kind == SegmentKind.Airborne;
                var start = new Point3(Any(-9000, 9000), Any(-9000, 9000), flies ? Any(30, 2000) : 1);
                var step = new Point3(Any(10, 90), Any(-60, 60), flies ? Any(-15, 15) : 0);
                SegmentEnd End(Point3 position) =>
                    new(position, Any(5, 140), Any(-2000, 26_000), flies ? Any(-0.5, 0.5) : 0);
                return new(End(start), End(start + step), kind);
            }

            Segment[] segments = [.. Enumerable.Range(0, 1 + seed % 21).Select(AnySegment)];
            var noise = Noise with { Mount = (EngineMount)(seed % 3), IsJet = seed % 2 == 0 };
            var observer = new Point3(Any(-3000, 3000), Any(-3000, 3000), Any(0, 30));

            Assert.All(segments.Zip(SegmentKernel.EachAt(segments, observer, noise)), pair =>
            {
                var plain = SegmentNoise.At(pair.First, observer, noise);
                Assert.Equal(plain.SelDb, pair.Second.SelDb, 0.005);
                Assert.Equal(plain.LamaxDb, pair.Second.LamaxDb, 0.005);
            });
        }
    }

    [Fact]
    public void AKernelIsTheSameOnlyWithTheSamePathAndLevels()
    {
        Segment[] path = [Level(300, 80)];
        var kernel = SegmentKernel.For(path, Noise);

        Assert.True(kernel.IsSameAs(SegmentKernel.For([Level(300, 80)], Noise.Plus(0))));
        Assert.False(kernel.IsSameAs(SegmentKernel.For([Level(301, 80)], Noise)));
        Assert.False(kernel.IsSameAs(SegmentKernel.For(path, Noise with { Sel = Noise.Plus(0.01).Sel })));
        Assert.False(kernel.IsSameAs(SegmentKernel.For(path, Noise with { Lamax = Noise.Plus(0.01).Lamax })));
        Assert.False(kernel.IsSameAs(SegmentKernel.For(path, Noise with { Mount = EngineMount.Fuselage })));
    }

    [Fact]
    public void TheHistoryAddsUpToTheWholeEventAndIsCutAsADipoles()
    {
        var flight = Scene.Level(0, 304.8, Corrections.ReferenceSpeedMps);
        flight = flight with { Details = flight.Details with { Type = FictionalAircraft.Id } };
        var flyover = new Flyover(flight, RunwayHeightM: 0, Microphone: default, ClosestTime: 0, Weather: null);
        var answer = new FlyoverModel<AnpFlight>(new AnpFlights(Fictional), new Doc29Method()).Predict(
            flyover,
            PathSource.Track,
            new HeldFanSpeed(
                new(90, FanSpeedSource.OwnClip, StandIns: []),
                new(flight, RunwayHeightM: 0, Weather: null),
                Time: 0
            )
        );
        Assert.NotNull(answer.History);

        // The fictional aircraft's coefficients at 90 % N1, 157.7 kt calibrated, and 1.98 K under the standard
        // temperature.
        double corrected = 90 / Math.Sqrt(1 - 1.98 / 288.15),
            thrust = 2000 - 15 * 157.7 - 60 * corrected + 2.7 * corrected * corrected;
        Assert.Equal(Noise.Sel.LevelDb(thrust, 304.8) + 0.074, answer.History.Whole().SelDb, 0.02);

        // 1 / (1 + a²)² is 10 dB down at a = 1.4705, and holds 91.6 % of its energy within that.
        Assert.Equal(10 * Math.Log10(0.916), answer.History.Around(1, 10).SelDb - answer.History.Whole().SelDb, 0.12);
    }

    private static AnpDatabase LoadFictional()
    {
        using var files = new Scratch();
        return AnpFiles.At(FictionalAircraft.WriteTo(files.Folder)).Load();
    }
}
