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
        var ofLamax = new ErrorFits(Metric.Lamax);
        ofLamax.Count(day, known.Tally);

        var sel = Assert.Single(known.Rows<MemberFit>());
        var lamax = Assert.Single(ofLamax.Fit(known));

        Assert.Equal([20, 12], new[] { sel, lamax }.Select(fit => fit.Members[0].Used));
        Assert.Equal(1, EffectDb(sel), 1e-9);
        Assert.Equal(-3, EffectDb(lamax), 1e-9);
    }

    private static double EffectDb(MemberFit fit)
    {
        Assert.NotNull(fit.Errors);
        return fit.Errors.Of(fit.Errors.Fit.Standardised(member: 0)).Value;
    }
}
