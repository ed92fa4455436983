using NoiseValidation.Analysis.Findings.Tolerance;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

[TakesLong]
public class RelativeVerdictTests(ITestOutputHelper output)
{
    /// <summary>Four types lie at the edge of the tolerance of the fleet, where a false verdict is likeliest.</summary>
    private static readonly double[] AgainstFleetDb = [-1, -1, 0, 1, 1];

    [Theory]
    [InlineData(2, 100, 0, 0)]
    [InlineData(2, 100, 6, 0)]
    [InlineData(10, 30, 20, 0)]
    [InlineData(2, 150, 8, 0.3)]
    [InlineData(10, 40, 8, 0.3)]
    public void IntervalsCoverTheTruthAndFalseVerdictsAreRare(
        int days,
        int flightsPerDay,
        int airframes,
        double quietShare
    )
    {
        var season = new Season(days, flightsPerDay, AgainstFleetDb)
        {
            Truth = new(0.6, 1, 0.5),
            Airframes = airframes,
            AirframeDb = 0.5,
            StationCount = 4,
            Monitors = quietShare > 0 ? new() { QuietShareAt = _ => quietShare } : new(),
        };

        var runs = Enumerable.Range(0, 500).Select(seed => season.Judge(seed, new MemberFits())).ToList();

        foreach (var metric in Enum.GetValues<Metric>())
        {
            double toleranceDb = runs[0].Scope.Settings.TolerancesDb.In(metric);
            var outcomes = runs.ConvertAll(run =>
                Outcomes([.. Verdicts.On(metric, run).Where(row => row.Type != Pooled.All)], toleranceDb)
            );
            double Share(Func<Outcome, bool> holds) =>
                outcomes.SelectMany(each => each).Average(each => holds(each) ? 1.0 : 0);
            double wrong = outcomes.Average(each => each.Exists(outcome => outcome.IsRelativeFalse) ? 1.0 : 0);
            output.WriteLine(
                $"{metric}: covered {Share(each => each.Covers):P1}, against the fleet {Share(each => each.RelativeCovers):P1}, false {wrong:P1}"
            );

            // Under a threshold the intervals err on the wide side, and miss the upper bound: see docs/validation.md.
            double mostShare = quietShare > 0 ? 1 : 0.97;
            Assert.InRange(Share(each => each.Covers), 0.93, mostShare);
            Assert.InRange(Share(each => each.RelativeCovers), 0.93, mostShare);
            Assert.InRange(wrong, 0, 0.05);
        }
    }

    [Fact]
    public void TwoDaysShowWhichTypeIsOffThoughNotHowWrongTheModelIs()
    {
        var season = new Season(2, 300, [0, 0, 0, 0, 2]) { Truth = new(0.6, 1, 0.5) };

        var verdicts = season.Judge(1, new MemberFits()).Rows<Verdict>()[..5];

        Assert.All(verdicts[..4], row =>
            Assert.Equal((Judgement.Open, Judgement.Within), (row.Finding, row.RelativeFinding))
        );
        Assert.Equal(Judgement.TooLoud, verdicts[4].RelativeFinding);
        Assert.Equal(1.6, Assert.NotNull(verdicts[4].RelativeEffectDb), 0.3);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void AVerdictNeedsThreeAirframes(int airframes, bool isGiven)
    {
        var season = new Season(10, 30, [8, 0, 0, 0]) { Airframes = airframes };

        var verdict = season.Judge(1, new MemberFits()).Rows<Verdict>()[0];

        Assert.Equal(airframes, verdict.Airframes);
        Assert.Equal((isGiven, isGiven), (verdict.Finding.IsSettled(), verdict.RelativeFinding.IsSettled()));
        Assert.Equal(!isGiven, verdict.Note.Contains("airframe", StringComparison.Ordinal));
    }

    [Fact]
    public void TheOnlyTypeIsNotHeldAgainstItself()
    {
        var verdict = new Season(2, 100, [3]).Judge(1, new MemberFits()).Rows<Verdict>()[0];

        Assert.Equal((Judgement.Open, null), (verdict.RelativeFinding, verdict.RelativeEffectDb));
    }

    [Fact]
    public void AFindingFollowsFromItsBoundsWhichHoldItsInterval()
    {
        var verdicts = Enumerable
            .Range(0, 40)
            .SelectMany(seed =>
                new Season(1 + seed % 5, 40, [.. AgainstFleetDb.Take(1 + seed % 4).Select(db => 2 * db)])
                    .Judge(seed, new MemberFits())
                    .Rows<Verdict>()
            )
            .Where(row => row.BoundLowDb is not null)
            .ToList();

        Assert.Equal(3, verdicts.Select(row => row.Finding).Distinct().Count());
        Assert.All(verdicts, row =>
        {
            Assert.True(row.BoundLowDb <= row.CiLowDb && row.BoundHighDb >= row.CiHighDb);
            Assert.Equal(row.BoundHighDb < -1, row.Finding == Judgement.TooQuiet);
            Assert.Equal(row.BoundLowDb > 1, row.Finding == Judgement.TooLoud);
            Assert.Equal(row is { BoundLowDb: > -1, BoundHighDb: < 1 }, row.Finding == Judgement.Within);
        });
    }

    /// <summary>The fleet is the mix of types that was heard.</summary>
    private static List<Outcome> Outcomes(List<Verdict> types, double toleranceDb)
    {
        static double TruthDb(Verdict row) => AgainstFleetDb[row.Type[1] - '0'];
        double fleetDb = types.Sum(row => row.N * TruthDb(row)) / types.Sum(row => row.N);
        Outcome OutcomeOf(Verdict row)
        {
            double relativeDb = TruthDb(row) - fleetDb;
            return new(
                Covers: row.CiLowDb < TruthDb(row) && TruthDb(row) < row.CiHighDb,
                RelativeCovers: row.RelativeCiLowDb < relativeDb && relativeDb < row.RelativeCiHighDb,
                IsRelativeFalse: row.RelativeFinding.IsSettled()
                    && row.RelativeFinding != Judgements.Place(new(relativeDb, relativeDb), toleranceDb)
            );
        }

        return types.ConvertAll(OutcomeOf);
    }

    private sealed record Outcome(bool Covers, bool RelativeCovers, bool IsRelativeFalse);
}
