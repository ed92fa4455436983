using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Tests.Statistics;

public class MetricTests
{
    /// <summary>The SEL is 1 dB too high throughout, and the LAmax 3 dB too low wherever it is measured.</summary>
    [Fact]
    public void EachMetricIsFittedToItsOwnErrorsOfTheEventsThatHaveIt()
    {
        var day = Findings.Day(
            Enumerable
                .Range(0, 20)
                .Select(flight =>
                    Findings.Row with
                    {
                        FlightNo = flight,
                        MatchNo = flight,
                        ModelSelDb = 81,
                        ModelLamaxDb = 70,
                        MeasuredLamaxDb = flight < 12 ? 73 : null,
                    }
                )
        );
        var known = Findings.Of([day]);
        var sel = known.Rows<Verdict>()[0];
        var lamax = known.Rows<LamaxVerdict>()[0];

        Assert.Equal((20, 12), (sel.N, lamax.N));
        Assert.Equal(1, Assert.NotNull(sel.EffectDb), 1e-9);
        Assert.Equal(-3, Assert.NotNull(lamax.EffectDb), 1e-9);
    }

    [Fact]
    public void TheMaximumHasAToleranceOfItsOwn()
    {
        var random = new Random(1);
        ComparisonRow EventOf(int flight)
        {
            double errorDb = -1.25 + Normal.Sample(random, 0, 0.5);
            return Findings.Row with
            {
                FlightNo = flight,
                MatchNo = flight,
                ModelSelDb = 80 + errorDb,
                ModelLamaxDb = 70 + errorDb,
                MeasuredLamaxDb = 70,
            };
        }

        var known = Findings.Of([Findings.Day(Enumerable.Range(0, 200).Select(EventOf))]);

        Assert.Equal(Judgement.TooQuiet, known.Rows<Verdict>()[0].Finding);
        Assert.Equal(Judgement.Within, known.Rows<LamaxVerdict>()[0].Finding);
    }

    /// <summary>
    /// Errors of +3 and −3 dB cancel in the plain mean. In energy, the louder event's error counts for more.
    /// </summary>
    [Fact]
    public void TheEnergyMeanIsTheDifferenceOfTheSummedEnergies()
    {
        ComparisonRow[] rows =
        [
            Findings.Row with
            {
                FlightNo = 1,
                MeasuredSelDb = 90,
                ModelSelDb = 93,
            },
            Findings.Row with
            {
                FlightNo = 2,
                MeasuredSelDb = 80,
                ModelSelDb = 77,
            },
        ];

        var all = Findings.Rows(new ErrorStatistics(), rows)[^1];

        Assert.Equal(0, all.MeanDb, 1e-9);
        Assert.Equal(
            10 * Math.Log10((Math.Pow(10, 9.3) + Math.Pow(10, 7.7)) / (1e9 + 1e8)),
            Assert.NotNull(all.EnergyMeanDb),
            1e-9
        );
    }
}
