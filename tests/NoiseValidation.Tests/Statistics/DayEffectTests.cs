using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Analysis.Findings.Tolerance;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

[TakesLong]
public class DayEffectTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(2, 60, 500, 0.90, 1)]
    [InlineData(5, 30, 500, 0.90, 1)]
    [InlineData(10, 24, 600, 0.92, 0.98)]
    [InlineData(30, 12, 500, 0.92, 0.98)]
    [InlineData(90, 8, 400, 0.92, 0.98)]
    public void IntervalsCoverTheTruthAndFalseVerdictsAreRare(
        int days,
        int flightsPerDay,
        int trials,
        double leastShare,
        double mostShare
    )
    {
        // Two types lie just outside the tolerance and one just inside, where a false verdict is likeliest.
        var season = new Season(days, flightsPerDay, [-1.001, 0.999, 1.001]);
        double TruthOf(string type) => season.OffsetsDb[type[1] - '0'];
        bool IsFalse(Verdict verdict) =>
            verdict.Finding != Judgement.Open && (verdict.Finding == Judgement.Within) != (verdict.Type == "T1");

        var results = Enumerable
            .Range(0, trials)
            .Select(seed => season.Judge(seed, new ErrorStatistics()))
            .Select(found =>
                (
                    Verdicts: found.Rows<Verdict>().FindAll(verdict => verdict.Type != Pooled.All),
                    AtStations: found
                        .Rows<Statistic>()
                        .FindAll(cell => cell.Type != Pooled.All && cell.Station != Pooled.All)
                )
            )
            .ToList();

        double covered = results
            .SelectMany(result => result.Verdicts)
            .Average(row => row.CiLowDb < TruthOf(row.Type) && TruthOf(row.Type) < row.CiHighDb ? 1.0 : 0);
        double atStations = results
            .SelectMany(result => result.AtStations)
            .Average(row => row.CiLowDb < TruthOf(row.Type) && TruthOf(row.Type) < row.CiHighDb ? 1.0 : 0);
        double wrong = results.Average(result => result.Verdicts.Exists(IsFalse) ? 1.0 : 0);
        output.WriteLine($"{days} days: covered {covered:P1}, at stations {atStations:P1}, false verdicts {wrong:P1}");
        Assert.InRange(covered, leastShare, mostShare);
        Assert.InRange(atStations, leastShare, mostShare);
        Assert.InRange(wrong, 0, 0.05);
    }

    [Theory]
    [InlineData(0.6, 0.2)]
    [InlineData(0.2, 0.4)]
    [InlineData(1, 1.5)]
    public void AMonthsIntervalsHoldWhateverIsAssumed(double networkDb, double stationDb)
    {
        var season = new Season(30, 12, [0])
        {
            Truth = new(networkDb, stationDb, 0.5),
            Assumed = new FindingSettings().Days,
        };

        double covered = Enumerable
            .Range(0, 400)
            .Average(seed =>
                season.Judge(seed, new MemberFits()).Rows<Verdict>()[0] is { CiLowDb: < 0, CiHighDb: > 0 } ? 1.0 : 0
            );

        output.WriteLine($"{networkDb} and {stationDb} dB: covered {covered:P1}");
        Assert.InRange(covered, 0.90, 0.99);
    }

    [Theory]
    [InlineData(3, 100)]
    [InlineData(10, 30)]
    [InlineData(60, 10)]
    public void ASteadyStationIsRarelyWarnedOf(int days, int flightsPerDay)
    {
        var season = new Season(days, flightsPerDay, [0, 1]) { Truth = new(0.6, 1, 0.5) };

        double warned = Enumerable
            .Range(0, 300)
            .Average(seed =>
                season
                    .Judge(seed, new StationBlocks(), new ErrorStatistics())
                    .Rows<StationChange>()
                    .Exists(change => change.SizeDb is not null)
                    ? 1.0
                    : 0
            );

        output.WriteLine($"{days} days: warned {warned:P1}");
        Assert.InRange(warned, 0, 0.05);
    }

    [Fact]
    public void ADifferenceBetweenTypesOnTheSameDaysStaysSharp()
    {
        var calm = new Season(10, 150, [0, 0]) { Truth = new(0, 0, 0.5) };
        static (double Difference, double Mean) Errors(Season season)
        {
            var errors = season.Judge(1, new MemberFits()).Rows<MemberFit>()[0].Errors;
            return (
                errors.Of(errors.Fit.Standardised(0) - errors.Fit.Standardised(1)).StandardError ?? 0,
                errors.Of(errors.Fit.Standardised(0)).StandardError ?? 0
            );
        }

        var without = Errors(calm);
        var with = Errors(calm with { Truth = new(1, 0.3, 0.5) });

        // The types share the days at random, so a day's effect is left as one more of each flight's, of the same size.
        Assert.InRange(with.Difference / without.Difference, 0.9, Math.Sqrt(2));
        Assert.InRange(with.Mean / without.Mean, 5, 20);
    }

    [Fact]
    public void WhereDaysAreLackingTheDaysAskedForUsuallySettleTheVerdict()
    {
        var season = new Season(3, 40, [0.1]);
        var open = Enumerable
            .Range(0, 60)
            .Select(seed => season.Judge(seed, new MemberFits()).Rows<Verdict>()[0])
            .Where(verdict => verdict.Finding == Judgement.Open && Math.Abs(verdict.EffectDb ?? 1) < 0.3)
            .ToList();
        int more = (int)Interpolation.Median(open.Select(verdict => (double)Assert.NotNull(verdict.DaysNeeded)));

        var longer = season with { Days = 3 + more };

        Assert.InRange(
            Enumerable
                .Range(0, 100)
                .Average(seed =>
                    longer.Judge(seed, new MemberFits()).Rows<Verdict>()[0].Finding == Judgement.Within ? 1.0 : 0
                ),
            0.65,
            0.97
        );
    }

    [Fact]
    public void AVerdictNearTheToleranceDoesNotSurviveTheMonitorsAndOneFarFromItDoes()
    {
        var verdicts = new Season(10, 200, [1.4, 4]) { Truth = new(0, 0, 0) }
            .Judge(1, new MemberFits())
            .Rows<Verdict>();

        Assert.Equal(
            [(Judgement.TooLoud, Survival.No), (Judgement.TooLoud, Survival.Yes)],
            verdicts.Take(2).Select(verdict => (verdict.Finding, verdict.SurvivesMonitors))
        );
    }
}
