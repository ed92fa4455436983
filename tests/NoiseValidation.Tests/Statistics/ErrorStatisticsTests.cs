using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Tests.Statistics;

public class ErrorStatisticsTests
{
    private static Statistic OfAll(IEnumerable<(int Flight, double Measured, double Model)> events)
    {
        var rows = events.Select(each =>
            Findings.Row with
            {
                FlightNo = each.Flight,
                MeasuredSelDb = each.Measured,
                ModelSelDb = each.Model,
            }
        );
        return Findings.Rows(new ErrorStatistics(), rows)[^1];
    }

    [Fact]
    public void IndependentEventsGiveTheTextbookFigures()
    {
        // Differences 1, 2, 3 and 6. Student's t for 3 degrees of freedom is 3.1824.
        var cell = OfAll([(1, 80, 81), (2, 82, 84), (3, 84, 87), (4, 86, 92)]);
        Assert.Equal((Pooled.All, Pooled.All, 4, 3.0), (cell.Type, cell.Station, cell.N, cell.MeanDb));
        Assert.Equal(Math.Sqrt(14 / 3.0), cell.SdDb ?? 0, 1e-9);
        Assert.Equal(Math.Sqrt(50 / 4.0), cell.RmseDb, 1e-9);
        Assert.Equal(3 + 3.1824 * Math.Sqrt(14 / 3.0) / 2, cell.CiHighDb ?? 0, 1e-3);
        Assert.Equal(36 / Math.Sqrt(20 * 66.0), cell.R ?? 0, 1e-9);
    }

    [Fact]
    public void HearingEachFlightAgainDoesNotNarrowTheInterval()
    {
        (int, double, double)[] once = [(1, 80, 81), (2, 82, 84), (3, 84, 87), (4, 86, 92)];
        Assert.Equal(OfAll(once).CiLowDb ?? 0, OfAll([.. once, .. once, .. once]).CiLowDb ?? 1, 1e-6);
    }

    [Fact]
    public void OneFlightHasNoInterval() => Assert.Null(OfAll([(1, 80, 81), (1, 82, 84), (1, 84, 85)]).CiLowDb);

    [Theory]
    [InlineData(8)]
    [InlineData(60)]
    public void TheIntervalCoversTheTruthWithErrorsSharedWithinAFlight(int flights)
    {
        var random = new Random(flights);
        double covered = Enumerable
            .Range(0, 2000)
            .Average(_ =>
                OfAll(
                    Enumerable
                        .Range(0, flights)
                        .SelectMany(flight =>
                        {
                            double shared = Normal.Sample(random, -2, 1);
                            return Enumerable
                                .Range(0, random.Next(1, 6))
                                .Select(_ => (flight, 80.0, 80 + shared + Normal.Sample(random, 0, 0.7)))
                                .ToList();
                        })
                )
                    is { CiLowDb: < -2, CiHighDb: > -2 }
                    ? 1.0
                    : 0
            );
        Assert.InRange(covered, 0.93, 0.97);
    }
}
