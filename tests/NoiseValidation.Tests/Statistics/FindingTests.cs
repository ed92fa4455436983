using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Census;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Tests.Statistics;

public class FindingTests
{
    private static ComparisonRow Row => Findings.Row;

    [Fact]
    public void LdenWeighsTheEveningAndTheNight()
    {
        // One event of 90 dB in each period: 10 lg(10^9 (1 + 3.162 + 10) / 86,400) for Lden, and 10 lg(10^9 / 28,800)
        // for the night.
        int[] hours = [18, 19, 23];
        var rows = hours.Select(hour =>
            Row with
            {
                EventTime = 3600 * hour,
                MeasuredSelDb = 90,
                ModelSelDb = hour == 23 ? 87 : 90,
            }
        );

        var day = Findings.Day(rows) with { FlightTimes = [.. rows.Select(row => row.EventTime)] };

        var levels = Findings.Of([day], new Activities(), new LongTermLevels()).Rows<StationExposure>().Single();

        Assert.Equal(52.146, levels.MeasuredLdenDb ?? 0, 0.001);
        Assert.Equal(45.406, levels.MeasuredLnightDb ?? 0, 0.001);
        Assert.Equal(-3, levels.LnightDifferenceDb ?? 0, 1e-9);
        Assert.Equal(-1.886, levels.LdenDifferenceDb ?? 0, 0.001);
    }

    [Fact]
    public void AStationThatStepsIsNamedAndItsNeighboursAreNot()
    {
        static DayFacts Day(int number)
        {
            double weatherDb = number % 3;
            double FaultDb(string station) => station == "S2" && number >= 12 ? 2 : 0;
            var rows = new Trial([0], 100).Rows(new(number));
            return Findings.Day(
                rows.Select(row => row with { MeasuredSelDb = row.MeasuredSelDb + weatherDb + FaultDb(row.Station) }),
                number
            );
        }

        var stations = Findings.Of([.. Enumerable.Range(0, 20).Select(Day)], new StationBlocks()).Rows<StationCheck>();

        var changed = Assert.Single(stations, station => station.ChangeDb is not null);
        Assert.Equal(("S2", -2), (changed.Station, Math.Round(changed.ChangeDb ?? 0)));
        Assert.EndsWith("at 2025-06-14", changed.Warnings);
    }

    [Fact]
    public void ModelsAreComparedOnlyOnTheEventsTheyShare()
    {
        var profile = Row with { Model = new(Method.Nrm, ModelInputs.Profile) };
        ComparisonRow[] rows =
        [
            profile with
            {
                EventTime = 1,
                ModelSelDb = 83,
            },
            Row with
            {
                EventTime = 1,
                ModelSelDb = 81,
            },
            profile with
            {
                EventTime = 2,
                ModelSelDb = 60,
            },
        ];

        var best = Findings.Rows(new Ranking(), rows)[0];
        var steps = Findings.Rows(new InputStepSizes(), rows)[0];

        Assert.Equal(("nrm-track", 1), (best.Model.Name, best.N));
        Assert.Equal((3, -2, 1), (steps.ProfileDb, steps.TrackStepDb, steps.LeftDb));
    }

    [Fact]
    public void TwiceThePrescribedHeightOverheadImpliesSixDecibels()
    {
        var row = Row with { DistanceM = 600, ElevationDeg = 90, HeightM = 600, PrescribedHeightM = 300 };

        Assert.Equal(6.02, Findings.Rows(new Heights(), [row])[0].ImpliedDb, 0.01);
    }

    [Fact]
    public void EachBandOfAVariableHasItsOwnEventsFigures()
    {
        var withLamax = Row with { MeasuredLamaxDb = 70 };
        ComparisonRow[] rows =
        [
            withLamax with
            {
                ElevationDeg = 12,
                ModelSelDb = 77,
                ModelLamaxDb = 64,
                WindAlongMps = -0.9,
            },
            withLamax with
            {
                ElevationDeg = 18,
                ModelSelDb = 79,
                ModelLamaxDb = 68,
                WindAlongMps = 0.7,
            },
            Row with
            {
                ElevationDeg = 85,
                ModelSelDb = 81,
                WindAlongMps = -11,
            },
            Row with
            {
                ElevationDeg = 15,
                ModelSelDb = 99,
                ExcludedBy = Filter.Weather,
            },
        ];

        var bands = Findings.Rows(new Dependence(), rows).ToLookup(band => band.Variable);

        ErrorBand[] byElevation =
        [
            new(
                Findings.Model,
                Operation.Departure,
                Variable.Elevation,
                AtValue: 15,
                N: 2,
                MeanDb: -2,
                SdDb: Math.Sqrt(2),
                LamaxMeanDb: -4,
                LamaxSdDb: Math.Sqrt(8)
            ),
            new(
                Findings.Model,
                Operation.Departure,
                Variable.Elevation,
                AtValue: 85,
                N: 1,
                MeanDb: 1,
                SdDb: null,
                LamaxMeanDb: null,
                LamaxSdDb: null
            ),
        ];
        Assert.Equal(byElevation, bands[Variable.Elevation]);
        Assert.Equal(
            [(-11, 1), (-0.1, -2)],
            bands[Variable.WindAlong].Select(band => (Math.Round(band.AtValue, 9), band.MeanDb))
        );
        Assert.Empty(bands[Variable.Humidity]);
    }

    [Fact]
    public void OnlyOtherSoundInAMatchedEventCountsAsContamination()
    {
        var matched = new PassRow
        {
            Station = "A",
            Status = MatchStatus.Matched,
            HeardTime = 100,
            EventTime = 102,
        };
        PassRow[] passes =
        [
            matched,
            matched with
            {
                Flags = [EventFlag.LowMargin],
            },
            matched with
            {
                Flags = [EventFlag.Gap],
            },
            matched with
            {
                Flags = [EventFlag.OtherSound],
            },
            matched with
            {
                Flags = [EventFlag.Gap, EventFlag.SecondPeak],
            },
            matched with
            {
                Status = MatchStatus.Ambiguous,
                Flags = [EventFlag.TwoAircraft],
            },
        ];

        var station = Findings.Of([Findings.Day([]) with { Passes = passes }]).Rows<StationCheck>().Single();

        Assert.Equal((6, 40, 2), (station.Passes, station.ContaminatedPct, station.ClockOffsetS));
        Assert.Contains("other sound spoils", station.Warnings);
    }

    /// <summary>Independent monitors of 0.7 dB each give 1.96 × 0.7 × √Σ share² on their weighted mean.</summary>
    [Theory]
    [InlineData(new[] { 20 }, 1.372)]
    [InlineData(new[] { 10, 10, 10, 10 }, 0.686)]
    [InlineData(new[] { 30, 10 }, 1.0847)]
    public void TheMonitorsUncertaintyFallsWithTheStationsAndNotWithTheFlights(
        int[] eventsAtStation,
        double halfWidthDb
    )
    {
        var stations = eventsAtStation.SelectMany((events, station) => Enumerable.Repeat($"S{station}", events));
        var rows = stations.Select(
            (station, flight) => Row with { Station = station, FlightNo = flight, ModelSelDb = 80 + flight % 3 }
        );

        var verdict = Findings.Of([Findings.Day(rows)]).Rows<Verdict>()[0];

        Assert.Equal(halfWidthDb, verdict.MeasurementDb ?? 0, 1e-4);
    }

    [Fact]
    public void DaysGiveTheSameFindingsHoweverTheyAreGroupedAndStored()
    {
        List<DayFacts> days =
        [
            .. Enumerable.Range(0, 9).Select(day => Findings.Day(new Trial([-1, 2], 60).Rows(new(day)), day)),
        ];
        static Tally Stored(Tally tally) =>
            Storage.Summaries.TallyPacking.Unpack(Storage.Summaries.TallyPacking.Pack(tally));
        var parts = days.Chunk(4)
            .Select(some => Stored(AllFindings.Merge(some.Select(AllFindings.Count), some.Length)));

        var atOnce = new Conclusions(
            AllFindings.List,
            AllFindings.Merge(days.Select(AllFindings.Count), days.Count),
            Findings.ScopeOf(days)
        );
        var inParts = new Conclusions(AllFindings.List, AllFindings.Merge(parts, days.Count), Findings.ScopeOf(days));

        Assert.Equal(600, atOnce.Rows<SampledEvent>().Count);
        Assert.Equal(atOnce.Rows<SampledEvent>(), inParts.Rows<SampledEvent>());
        Assert.All(Pipeline.Summaries.ExportedTables.OfFindings(), table =>
            Assert.Equal(ValuesOf(atOnce, table), ValuesOf(inParts, table))
        );
    }

    [Fact]
    public void SumsThatAreNotDoublesAreRefused() =>
        Assert.Throws<InvalidOperationException>(() => new Topic<ReasonKey, (double, int)>("mixed"));

    private static IEnumerable<StoredValue> ValuesOf(Conclusions found, RowLayout table) =>
        from row in found.Rows(table.RowType)
        from column in table.Columns
        let value = column.StoredValueOf(row)
        select value.Type == StoredType.Real ? StoredValue.OfReal(Math.Round(value.Real, 6)) : value;
}
