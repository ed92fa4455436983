using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Models.Anp;
using NoiseValidation.Reports.Wording;
using NoiseValidation.Results.Calibration;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

/// <summary>Errors that are planted in simulated passes, and where a calibration puts each.</summary>
public class CalibrationTests(ITestOutputHelper output)
{
    private static readonly Season Calm = new(Days: 5, FlightsPerDay: 100, OffsetsDb: [0, 0, 0])
    {
        Truth = new(0, 0, 0),
        Model = new(Method.Doc29, ModelInputs.Track),
    };

    [Fact]
    public void AnErrorInDistanceGoesIntoTheTablesSlope()
    {
        var found = Judge(Calm with { OffsetsDb = [-2, 0, 3], PlantedDb = row => -Math.Log2(row.DistanceM / 500) });

        var lines = found.Rows<CalibrationLine>();
        var score = found.Rows<CalibrationScore>().Single();
        Assert.All(lines.Zip([2.0, 0, -3]), pair => Assert.Equal(pair.Second, pair.First.LevelDb, 0.25));
        Assert.All(lines, line => Assert.Equal(1, line.SlopeDb, 0.2));
        Assert.All(Types(found), type => Assert.Equal(0, type.Offsets.ThrustDb, 0.25));
        Assert.Equal(Gain.Helps, score.Finding);
        Assert.All([score.UnseenStationRmseDb, score.UnseenDayRmseDb], rmseDb =>
            Assert.Equal(double.Hypot(1, 0.8), rmseDb ?? 0, 0.08)
        );
    }

    [Fact]
    public void AnErrorInOneTypesPhaseOfFlightGoesIntoItsThrustAndNotIntoItsSlope()
    {
        var found = Judge(Calm with { PlantedDb = row => row.Type == "T0" ? -2 * Math.Log2(row.HeightM / 450) : 0 });

        var types = Types(found);
        Assert.Equal(2, types[0].Offsets.ThrustDb, 0.3);
        Assert.All(types, type => Assert.Equal(0, type.Offsets.Sel.SlopeDb, 0.2));
        Assert.All(types.Skip(1), type => Assert.Equal(0, type.Offsets.ThrustDb, 0.25));
        Assert.Equal(double.Hypot(1, 0.8), found.Rows<CalibrationScore>().Single().UnseenDayRmseDb ?? 0, 0.08);
    }

    [Fact]
    public void WithAFlownThrustAnErrorInHeightIsReportedAndNotWritten()
    {
        var found = Judge(
            Calm with
            {
                Model = new(Method.Doc29, ModelInputs.Estimated),
                PlantedDb = row => -2 * Math.Log2(row.HeightM / 450),
            }
        );

        Assert.All(Types(found), type =>
            Assert.Equal(0, Math.Abs(type.Offsets.ThrustDb) + Math.Abs(type.Offsets.Sel.SlopeDb), 0.2)
        );
        Assert.Contains(
            "an error goes with the height",
            Assert.Single(CalibrationWords.Unrepaired(found.Rows<CalibrationTerm>()))
        );
    }

    [Fact]
    public void AnErrorInElevationIsReportedAndLeavesAPassOverheadAsItWas()
    {
        var found = Judge(Calm with { PlantedDb = row => 3 * Math.Log2(row.HeightM / row.DistanceM) });

        Assert.All(Types(found), type =>
            Assert.Equal(0, ChangeDb(type, new(Findings.Power, DistanceM: 900, HeightM: 900)), 0.35)
        );
        Assert.All(found.Rows<CalibrationTerm>().Where(term => term.Term == Term.Elevation), term =>
            Assert.Equal(3, term.FittedDb, 0.4)
        );
        Assert.Contains(
            "an error goes with the elevation",
            Assert.Single(CalibrationWords.Unrepaired(found.Rows<CalibrationTerm>()))
        );
    }

    /// <summary>The measured level does not follow the listed position, which is only noise about one place.</summary>
    [Fact]
    public void NoiseInThePositionsAtAStationIsNoSlope()
    {
        var random = new Random(1);
        ComparisonRow Noisy(int flight)
        {
            double doublings = Normal.Sample(random, 0, 0.1);
            return Findings.Row with
            {
                FlightNo = flight,
                DistanceM = 512 * Math.Pow(2, doublings),
                HeightM = 512 * Math.Pow(2, doublings),
                ElevationDeg = 90,
                ModelSelDb = 80 - 5.5 * doublings,
            };
        }

        var found = Findings.Of([Findings.Day(Enumerable.Range(0, 500).Select(Noisy))], new CalibrationCells());

        Assert.False(Assert.Single(Types(found)).ChangesAnything);
    }

    [Fact]
    public void TheLamaxHasItsOwnLevel()
    {
        var types = Types(Judge(Calm with { OffsetsDb = [2, 2, 2], LamaxDb = -3.5 }));

        Assert.All(types, type => Assert.Equal(-2, type.MeanChangeDb(Metric.Sel), 0.25));
        Assert.All(types, type => Assert.Equal(1.5, type.MeanChangeDb(Metric.Lamax), 0.25));
    }

    [Fact]
    public void BeyondTheMeasuredDistancesAndPowersOnlyTheSurePartOfTheLevelIsLeft()
    {
        var type = Types(
            Judge(Calm with { OffsetsDb = [-3, -3, -3], PlantedDb = row => -Math.Log2(row.DistanceM / 500) })
        )[0];

        double sureDb = type.Sel.Level.Bounds.Low;
        Assert.InRange(sureDb, 2, 3.2);
        Assert.Equal(4, ChangeDb(type, new(Findings.Power, DistanceM: 1000, HeightM: 450)), 0.3);
        Assert.Equal(sureDb, ChangeDb(type, new(Findings.Power, DistanceM: 7620, HeightM: 450)), 0.2);
        Assert.Equal(sureDb, ChangeDb(type, new(Power: 13_000, DistanceM: 1000, HeightM: 450)), 0.2);
    }

    [Fact]
    public void WhatIsOnlyTheStationsOwnGainsNothing()
    {
        var found = Judge(Calm with { PlantedDb = row => row.Station is "S0" or "S3" or "S4" ? 1.5 : -1.5 });

        Assert.Equal(Gain.None, found.Rows<CalibrationScore>().Single().Finding);
        Assert.All(Types(found), type => Assert.Equal(0, type.MeanChangeDb(Metric.Sel), 0.1));
    }

    [Fact]
    public void AFewFlightsMoveATypeLessFarThanMany()
    {
        double ChangeAfter(int flights)
        {
            // The same errors come round every four flights, with a mean of 1.5 dB and a scatter of 2.
            ComparisonRow Flight(int number) =>
                Findings.Row with
                {
                    FlightNo = number,
                    Type = number < flights ? "odd" : $"T{number % 5}",
                    ModelSelDb = 80 + (number < flights ? 1.5 : 0) + (number % 4 < 2 ? 2 : -2),
                    DistanceM = 500,
                };
            var found = Findings.Of([Findings.Day(Enumerable.Range(0, 600).Select(Flight))], new CalibrationCells());
            return Types(found).Single(type => type.Type == "odd").MeanChangeDb(Metric.Sel);
        }

        Assert.InRange(ChangeAfter(4), -0.3, 0);

        // One monitor's own uncertainty keeps even these from carrying all of it.
        Assert.InRange(ChangeAfter(200), -1.5, -1.5 / 2);
    }

    /// <summary>Days, monitors and flights all scatter, as is assumed of them.</summary>
    [Fact]
    public void TheIntervalsHoldThePlantedLevelsAndSlopes()
    {
        double[] offsetsDb = [-2, -0.5, 0, 1, 3];
        List<bool> levels = [];
        List<bool> slopes = [];
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var random = new Random(1000 + seed);
            var monitorsDb = Enumerable
                .Range(0, 6)
                .ToDictionary(station => $"S{station}", _ => Normal.Sample(random, 0, 0.7));
            var season = new Season(Days: 3, FlightsPerDay: 60, offsetsDb)
            {
                PlantedDb = row => monitorsDb[row.Station],
            };
            foreach (var (type, offsetDb) in Types(season.Judge(seed, new CalibrationCells())).Zip(offsetsDb))
            {
                levels.Add(type.Sel.Level.Bounds is var (low, high) && low <= -offsetDb && -offsetDb <= high);
                slopes.Add(Math.Abs(type.Sel.Height.Estimate.Db) <= type.Sel.Height.MarginDb);
            }
        }

        double[] covered = [levels.Average(holds => holds ? 1.0 : 0), slopes.Average(holds => holds ? 1.0 : 0)];
        output.WriteLine($"levels {covered[0]:P1}, slopes {covered[1]:P1}");
        Assert.All(covered, share => Assert.InRange(share, 0.92, 1));
    }

    [Fact]
    public void TheAnalystsChoicesHold()
    {
        var found = Judge(
            Calm with
            {
                OffsetsDb = [-4, 0, 3],
                Airframes = 4,
                PlantedDb = row => -Math.Log2(row.DistanceM * row.HeightM / 250_000),
            }
        );
        CalibrationData With(CalibrationChoices choices) =>
            CalibrationData.Of(found.Rows<CalibrationCell>(), found, choices).Single();
        List<double> ChangesDb(TypeCalibration type) =>
            [
                .. from metres in NpdTable.DistancesM
                from heightM in (double[])[100, 300, 900]
                select ChangeDb(type, new(Findings.Power, metres, heightM)),
            ];

        Assert.Equal("T2", With(new() { Types = ["t2"] }).Types.Single().Type);
        Assert.All(With(new() { LeastFlights = 1000 }).LeftAlone, type =>
            Assert.Equal("it has fewer than 1000 flights", type.Reason)
        );
        Assert.Equal(3, With(new() { LeastAirframes = 5 }).LeftAlone.Count());
        Assert.Equal(3, With(new() { LeastAirframes = 4 }).Types.Count);
        Assert.Equal(2, ChangesDb(With(new() { CapDb = 2 }).Types[0]).Max(), 0.011);
        Assert.All(With(new() { CapDb = 2 }).Types.SelectMany(ChangesDb), db => Assert.InRange(db, -2.011, 2.011));
        Assert.All(With(new() { LevelsOnly = true }).Types, type =>
            Assert.Equal(ChangesDb(type).Min(), ChangesDb(type).Max(), 0.011)
        );
    }

    [Fact]
    public void ATypeWithTooFewFlightsIsLeftAlone()
    {
        var rows = new Trial([2], 40)
            .Rows(new(1))
            .Select(row => row with { Type = row.FlightNo < 2 ? "rare" : "common", DistanceM = 500 });

        Assert.Equal("common", Types(Findings.Of([Findings.Day(rows)], new CalibrationCells())).Single().Type);
    }

    private static Conclusions Judge(Season season) => season.Judge(1, new CalibrationCells());

    private static IReadOnlyList<TypeCalibration> Types(Conclusions found) =>
        found.Rows<CalibrationData>().Single().Types;

    private static double ChangeDb(TypeCalibration type, PassPlace place) =>
        type.TablesOf(Findings.Row.ModelClass, Findings.Tables(Method.Doc29)).ChangeDb(Metric.Sel, place);
}
