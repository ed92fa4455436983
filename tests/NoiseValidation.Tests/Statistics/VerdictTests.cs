using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

public class VerdictTests(ITestOutputHelper output)
{
    private static List<JudgedTrial> Many(Trial trial, int count) =>
        [.. Enumerable.Range(0, count).Select(seed => trial.Judge(new(seed)))];

    private static bool IsFalse(Verdict verdict, double truthDb) =>
        verdict.Finding switch
        {
            Judgement.Within => Math.Abs(truthDb) > 1,
            Judgement.TooLoud => truthDb < 1,
            Judgement.TooQuiet => truthDb > -1,
            _ => false,
        };

    [Theory]
    [InlineData(30, false, 0)]
    [InlineData(30, false, 1)]
    [InlineData(50, true, 1)]
    [InlineData(300, true, 1)]
    public void IntervalsCoverTheTruth(int flights, bool uneven, double sharedDb)
    {
        double covered = Many(new([-2, 0, 0.5, 1, 2], flights) { Uneven = uneven, SharedDb = sharedDb }, 500)
            .SelectMany(trial => trial.Pairs)
            .Average(pair => pair.Verdict.CiLowDb < pair.TruthDb && pair.TruthDb < pair.Verdict.CiHighDb ? 1.0 : 0);
        output.WriteLine($"covered {covered}");
        Assert.InRange(covered, 0.93, 0.97);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(150)]
    public void AClassWithoutDifferencesIsRarelyCalledMixed(int flights)
    {
        double mixed = Many(new([0, 0, 0, 0, 0], flights) { Uneven = true }, 600)
            .Average(trial => trial.Class.Finding is Likeness.Mixed ? 1.0 : 0);
        output.WriteLine($"mixed {mixed}");
        Assert.InRange(mixed, 0, 0.05);
    }

    [Fact]
    public void MembersThatAreWrongInOppositeDirectionsAreRegrouped()
    {
        var (verdicts, fit, _) = new Trial([-2, -2, 0, 2, 2], 600) { Uneven = true }.Judge(new(1));
        Assert.Equal(
            [Judgement.TooQuiet, Judgement.TooQuiet, Judgement.Within, Judgement.TooLoud, Judgement.TooLoud],
            verdicts.Select(verdict => verdict.Finding)
        );
        Assert.Equal([1, 1, 2, 3, 3], verdicts.Select(verdict => verdict.GroupNo));
        Assert.Equal(Likeness.Mixed, fit.Finding);
    }

    [Fact]
    public void AThresholdThatHidesTheQuietestThirdGivesNoFalseVerdict()
    {
        var trials = Many(new([-0.8, -0.8, 1.3, 1.3, 0, -5], 1200) { HiddenShare = 1 / 3.0 }, 60);

        Assert.InRange(trials.Count(trial => trial.Pairs.Any(pair => IsFalse(pair.Verdict, pair.TruthDb))), 0, 3);

        // The last type is so loud that the threshold hides none of it, and to withhold its verdict would be wrong too.
        Assert.All(trials, trial => Assert.Equal(Judgement.TooQuiet, trial.Verdicts[^1].Finding));
    }

    [Fact]
    public void TypesThatShareNoStationCannotBeToldFromThem()
    {
        static bool IsOnOwnSide(ComparisonRow row) => (row.Type == "T0") == (row.Station is "S0" or "S1" or "S2");
        var rows = new Trial([0, 0], 200).Rows(new(1)).Where(IsOnOwnSide);

        Assert.Equal(Likeness.Unknown, Findings.Of([Findings.Day(rows)]).Rows<ClassFit>().Single().Finding);
    }

    [Fact]
    public void TheFlightsAskedForUsuallySettleAVerdict()
    {
        var open = Many(new([0.4, 0.4], 30), 200)
            .Select(trial => trial.Verdicts[0])
            .Where(verdict => verdict.FlightsNeeded is not null)
            .ToList();
        int needed = (int)
            Interpolation.Median(open.Select(verdict => (double)verdict.Flights + verdict.FlightsNeeded ?? 0));
        Assert.InRange(
            Many(new([0.4, 0.4], 2 * needed), 200)
                .Average(trial => trial.Verdicts[0].Finding == Judgement.Within ? 1.0 : 0),
            0.7,
            1
        );
    }

    [Fact]
    public void AStepAndADriftAreFoundAndASteadySeriesRarelyHasEither()
    {
        static Change? Find(int seed, Func<int, double> truth)
        {
            var random = new Random(seed);
            var series = Enumerable
                .Range(0, 40)
                .Select(day => new SeriesPoint(day, day, truth(day) + Normal.Sample(random, 0, 0.3), Noise: 0.09));
            return new ChangeSearch([.. series], new(Variance: 0, DegreesOfFreedom: 1000, default)).Find(risk: 0.05);
        }

        Assert.Equal(25, Find(1, day => day < 25 ? 0 : 1.5)?.StepTime);
        Assert.Equal(2, Find(1, day => 2 * day / 39.0) is { StepTime: null } drift ? drift.Size : 0, 0.4);
        Assert.InRange(Enumerable.Range(0, 400).Count(seed => Find(seed, _ => 0) is not null), 0, 20);
    }
}
