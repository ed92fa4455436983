using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Statistics;

/// <summary>The model is exact, its errors scatter by 2 dB, and monitors miss the quiet passes.</summary>
public class MissedPassTests(ITestOutputHelper output)
{
    private static readonly Season Exact = new(Days: 3, FlightsPerDay: 200, OffsetsDb: [0, 0, 0])
    {
        Truth = new(0, 0, 0),
        FlightDb = 1.5,
        EventDb = 1.3,
        StationCount = 4,
        PassingShare = 1,
    };

    [Theory]
    [InlineData("track", 4, 0.001, 0.5, 0)]
    [InlineData("track", 4, 0.1, 0.5, 0)]
    [InlineData("track", 1, 0.001, 0.5, 0)]
    [InlineData("track", 4, 0.1, 0.2, 0)]
    [InlineData("track", 4, 0.1, 0.5, 2)]
    [InlineData("list", 4, 0.001, 0.5, 0)]
    [InlineData("list", 4, 0.1, 0.5, 0)]
    [InlineData("list", 2, 0.1, 0.5, 0)]
    [InlineData("list", 4, 0.1, 0.2, 0)]
    [InlineData("list", 4, 0.1, 0.5, 2)]
    public void AnExactModelComesOutRightInTheHeadlineTheVerdictsAndTheCalibration(
        string basis,
        int stations,
        double trackScatter,
        double quietShare,
        double softnessDb
    )
    {
        var season = Exact with
        {
            StationCount = stations,
            TrackScatter = trackScatter,
            Monitors = new()
            {
                Basis = Words.Parse<Basis>(basis),
                QuietShareAt = _ => quietShare,
                SoftnessDb = softnessDb,
            },
        };

        var runs = Enumerable
            .Range(0, 20)
            .Select(seed => season.Judge(seed, new ErrorStatistics(), new CalibrationCells()))
            .ToList();

        var headlines = runs.ConvertAll(run => run.Rows<Statistic>()[^1]);
        double asHeardDb = headlines.Average(all => all.MeanDb - all.MissedDb ?? 0);
        double? rmsDb = Moments.Of(headlines, all => all.MeanDb).Rms;
        output.WriteLine(
            $"as heard {asHeardDb:0.00} dB, allowed for {headlines.Average(all => all.MeanDb):0.00} dB, RMS {rmsDb:0.00}"
        );
        Assert.InRange(asHeardDb, -2, -0.4);
        Assert.InRange(Assert.NotNull(rmsDb), 0, 0.3);
        Assert.InRange(Assert.NotNull(headlines.Average(all => all.LamaxMeanDb)), -0.3, 0.3);
        Assert.InRange(
            Assert.NotNull(runs.SelectMany(run => run.Rows<Verdict>()).Average(row => row.EffectDb)),
            -0.3,
            0.3
        );
        Assert.InRange(
            runs.SelectMany(run => run.Rows<CalibrationLine>())
                .Average(line => line.LevelDb + line.SlopeDb * Math.Log2(line.FarM / 500)),
            -0.3,
            0.3
        );
    }

    [Fact]
    public void ALoneListShowsItsThresholdByItsLevels()
    {
        var season = Exact with
        {
            Days = 10,
            StationCount = 1,
            TrackScatter = 0.001,
            Monitors = new() { Basis = Basis.List, QuietShareAt = _ => 0.5 },
        };

        var runs = Enumerable.Range(0, 20).Select(seed => season.Judge(seed, new ErrorStatistics())).ToList();

        var means = Moments.Of(runs, run => run.Rows<Statistic>()[^1].MeanDb);
        output.WriteLine($"mean {means.Mean:0.00} dB, RMS {means.Rms:0.00}");
        Assert.All(runs, run => Assert.Equal(MissEvidence.Levels, run.Rows<StationThreshold>().Single().Evidence));
        Assert.InRange(Assert.NotNull(means.Mean), -0.3, 0.3);
    }

    [Fact]
    public void TypesKeepTheirDifferencesThoughTheQuietestIsMissedMost()
    {
        var season = Exact with
        {
            OffsetsDb = [-1.5, 0, 1.5],
            Monitors = new() { QuietShareAt = _ => 0.4 },
        };

        var verdicts = Enumerable
            .Range(0, 20)
            .SelectMany(seed => season.Judge(seed, new MemberFits()).Rows<Verdict>())
            .ToLookup(row => row.Type);

        Assert.Equal(-1.5, Assert.NotNull(verdicts["T0"].Average(row => row.EffectDb)), 0.15);
        Assert.Equal(1.5, Assert.NotNull(verdicts["T2"].Average(row => row.EffectDb)), 0.15);
    }

    [Theory]
    [InlineData("track", 4, 0.1)]
    [InlineData("list", 4, 0.1)]
    [InlineData("track", 4, 0.3)]
    [InlineData("list", 1, 0.3)]
    public void PassesThatAreLostAtRandomShiftLittle(string basis, int stations, double lostShare)
    {
        var season = Exact with
        {
            StationCount = stations,
            Monitors = new() { Basis = Words.Parse<Basis>(basis), LostShare = lostShare },
        };

        double? allowedDb = Enumerable
            .Range(0, 20)
            .Average(seed => season.Judge(seed, new ErrorStatistics()).Rows<Statistic>()[^1].MissedDb);

        output.WriteLine($"allowed {allowedDb:0.00} dB");
        Assert.InRange(Assert.NotNull(allowedDb), 0, 0.1);
    }

    [Fact]
    public void AVerdictThatHangsOnMostlyMissedPassesIsWithheld()
    {
        var season = Exact with
        {
            Days = 10,
            OffsetsDb = [0],
            TrackScatter = 0.001,
            Monitors = new() { QuietShareAt = _ => 0.85 },
        };

        var verdict = season.Judge(1, new MemberFits()).Rows<Verdict>()[0];

        Assert.Equal(Judgement.Withheld, verdict.Finding);
        Assert.Contains("missed most of its quiet passes", verdict.Note);
    }

    [Fact]
    public void AThresholdIsSeldomTakenForACause()
    {
        var season = Exact with
        {
            Days = 10,
            FlightsPerDay = 60,
            Truth = new(0.6, 0.5, 0.5),
            TrackScatter = 0.1,
            Monitors = new() { QuietShareAt = _ => 0.4 },
        };

        double named = Enumerable
            .Range(0, 300)
            .Average(seed =>
                season.Judge(seed, new CauseEvidences()).Rows<CauseOfError>().Exists(row => row.IsFound) ? 1.0 : 0
            );

        output.WriteLine($"named {named:P1}");
        Assert.InRange(named, 0, 0.05);
    }

    /// <summary>Few events, equal levels, levels far apart, and counts of the missed that are far too large.</summary>
    [Fact]
    public void AnyCountsAndLevelsGiveFiniteFigures()
    {
        int found = 0;
        foreach (var random in Enumerable.Range(0, 1500).Select(seed => new Random(seed)))
        {
            double Either(params double[] choices) => choices[random.Next(choices.Length)];
            bool isCounted = random.Next(4) > 0;
            double scatterDb = Either(0, 0.05, 1, 3, 15);
            double[] LevelsOfGroup()
            {
                double meanDb = Either(45, 60, 61, 95);
                return
                [
                    .. Enumerable
                        .Range(0, (int)Either(1, 2, 5, 60))
                        .Select(_ => meanDb + Math.Abs(Normal.Sample(random, 0, scatterDb))),
                ];
            }

            var levels = Enumerable.Range(0, (int)Either(1, 2, 6)).Select(_ => LevelsOfGroup()).ToList();
            var groups = levels.ConvertAll(own => new PassGroup(
                Moments.Of(own, db => db),
                isCounted ? own.Length * Either(0, 0.1, 1, 2000) : null
            ));
            double[] all = [.. levels.SelectMany(own => own)];

            if (
                new DetectionFit(
                    groups,
                    [.. all.Select(db => Moments.Of(db))],
                    floorDb: all.Min() - Either(0, 20)
                ).Find() is
                { Curve: var curve } fitted
            )
            {
                found++;
                Assert.InRange(fitted.RelativeUncertainty, 0, 1);
                Assert.All(
                    groups.Select(group => curve.At(curve.MeanDb(group, expectedDb: 60, precision: 0.4), isCounted)),
                    cut =>
                    {
                        Assert.InRange(cut.ShiftDb, 0, 1000);
                        Assert.InRange(cut.LostVarianceShare, 0, 0.999);
                    }
                );
            }
        }

        Assert.InRange(found, 100, 1500);
    }

    /// <summary>The half-normal distribution has a mean of σ √(2/π), and a variance of σ² (1 − 2/π).</summary>
    [Fact]
    public void ASharpThresholdAtTheMeanLeavesTheHalfNormal()
    {
        var cut = new DetectionCurve(ThresholdDb: 60, SoftnessDb: 0, LostShare: 0, ScatterDb: 2).At(
            meanDb: 60,
            isCounted: true
        );

        Assert.Equal(0.5, cut.QuietShare, 1e-9);
        Assert.Equal(2 * Math.Sqrt(2 / Math.PI), cut.ShiftDb, 1e-9);
        Assert.Equal(2 / Math.PI, cut.LostVarianceShare, 1e-9);
    }

    [Fact]
    public void ASoftThresholdCutsOffWhatDrawingFromItDoes()
    {
        var random = new Random(1);
        const int passes = 200_000;
        var heard = Moments.Of(
            Enumerable
                .Range(0, passes)
                .Select(_ => Normal.Sample(random, 61, 2))
                .Where(db => db > Normal.Sample(random, 60, 1.5)),
            db => db
        );
        var curve = new DetectionCurve(ThresholdDb: 60, SoftnessDb: 1.5, LostShare: 0, ScatterDb: 2);

        var cut = curve.At(meanDb: 61, isCounted: true);

        Assert.Equal(1 - heard.N / passes, cut.QuietShare, 0.005);
        Assert.Equal(heard.Sum / heard.N - 61, cut.ShiftDb, 0.02);
        Assert.Equal(1 - heard.Scatter / heard.N / 4, cut.LostVarianceShare, 0.01);
        Assert.Equal(61, curve.MeanDb(new(heard, Missed: passes - heard.N)), 0.02);
        Assert.Equal(61, curve.MeanDb(new(heard, Missed: null)), 0.03);
    }
}
