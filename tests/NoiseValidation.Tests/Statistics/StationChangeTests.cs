using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Monitors;

namespace NoiseValidation.Tests.Statistics;

/// <summary>A monitor is blamed for what it did, and for nothing else.</summary>
public class StationChangeTests
{
    private static readonly ModelId Other = new(Method.Doc29, ModelInputs.Track);

    /// <summary>The days scatter less than is assumed of them, as the demo's do.</summary>
    private static readonly Season FourDays = new(Days: 4, FlightsPerDay: 100, OffsetsDb: [0, 0, 0])
    {
        Truth = new(0.3, 0.3, 0.5),
        Assumed = new FindingSettings().Days,
    };

    [Fact]
    public void AStepOf4DbHalfwayThroughFourDaysIsFound()
    {
        var season = FourDays with { PlantedDb = row => row.Station == "S2" && IsLate(row) ? -4 : 0 };

        var found = Enumerable.Range(0, 40).Select(seed => Changes(season.Judge(seed, new StationBlocks()))).ToList();

        Assert.InRange(found.Count(changes => changes is [{ Station: "S2", SizeDb: > -5 and < -3 }]), 36, 40);
    }

    [Fact]
    public void ANewTypeAtOneStationIsNoStep()
    {
        // The model is 6 dB off for the third type, which passes S2 only on the last two days, and the others no more.
        static bool Passes(ComparisonRow row) => row.Station != "S2" || (row.Type == "T2") == IsLate(row);
        var days = Days(new Trial([0, 0, -6], 300), rows => rows.Where(Passes));

        Assert.Empty(Changes(Findings.Of(days, new StationBlocks())));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStepIsTheMonitorsOnlyIfEveryModelHasIt(bool isInBoth)
    {
        var days = Days(new Trial([0], 200), rows =>
            WithSecondModel(rows, row => row.Station == "S2" && IsLate(row) ? 3 : 0, isInBoth)
        );

        var changes = Changes(Findings.Of(days, new StationBlocks()));

        Assert.Equal(isInBoth ? ["S2"] : [], changes.Select(change => change.Station));
    }

    [Theory]
    [InlineData(true, "carries error")]
    [InlineData(false, "cannot be told apart")]
    public void AStationCarriesErrorOnlyIfEveryModelAgrees(bool isInBoth, string finding)
    {
        double[] ofTrialDb = [-1.5, -1, 0, 0.5, 1, 1];
        ComparisonRow Evened(ComparisonRow row) =>
            row with
            {
                ModelSelDb = row.ModelSelDb - ofTrialDb[row.Station[1] - '0'],
                ElevationDeg = 60,
            };
        var days = Days(new Trial([0], 200), rows =>
            WithSecondModel(rows.Select(Evened), row => row.Station == "S2" ? 3 : 0, isInBoth)
        );

        var station = Findings
            .Of(days, new CauseEvidences())
            .Rows<CauseOfError>()
            .Single(row => row.Cause == Cause.Station && row.Model == Findings.Model);

        Assert.Equal(finding, station.Finding.Word());
        Assert.Equal(!isInBoth, station.Rivals.Any(rival => rival.Contains(Other.Name, StringComparison.Ordinal)));
    }

    [Fact]
    public void AShortCampaignIsNotCheckedAndSaysWhy()
    {
        var station = Findings.Of([Findings.Day([Findings.Row])]).Rows<StationCheck>().Single();

        Assert.Contains("not checked for a step or a drift: it has like events in under 6 hours", station.NotChecked);
        Assert.Null(station.LeastStepDb);
    }

    private static bool IsLate(ComparisonRow row) => row.Day >= Findings.FirstDay.AddDays(2);

    private static List<StationChange> Changes(Conclusions found) =>
        found.Rows<StationChange>().FindAll(change => change.SizeDb is not null);

    private static List<DayFacts> Days(Trial trial, Func<IEnumerable<ComparisonRow>, IEnumerable<ComparisonRow>> change)
    {
        IEnumerable<ComparisonRow> RowsOn(int day) =>
            trial
                .Rows(new(day))
                .Select(row =>
                    row with
                    {
                        Day = Findings.FirstDay.AddDays(day),
                        EventTime = 86_400.0 * row.FlightNo / trial.Flights,
                    }
                );
        return [.. Enumerable.Range(0, 4).Select(day => Findings.Day(change(RowsOn(day)), day))];
    }

    private static IEnumerable<ComparisonRow> WithSecondModel(
        IEnumerable<ComparisonRow> rows,
        Func<ComparisonRow, double> faultDb,
        bool isInBoth
    ) =>
        rows.SelectMany(row =>
            new[]
            {
                row with
                {
                    ModelSelDb = row.ModelSelDb + faultDb(row),
                },
                row with
                {
                    Model = Other,
                    ModelSelDb = row.ModelSelDb + (isInBoth ? faultDb(row) : 0),
                },
            }
        );
}
