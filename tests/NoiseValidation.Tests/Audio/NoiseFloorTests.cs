using NoiseValidation.Analysis.FanTone;

namespace NoiseValidation.Tests.Audio;

public class NoiseFloorTests
{
    [Theory]
    [InlineData(16)]
    [InlineData(46)]
    [InlineData(64)]
    public void TheFloorIsTheMedianOfEveryThirdBinAlsoAmongEqualValues(int band)
    {
        var random = new Random(band);
        float[] power = [.. Enumerable.Range(0, 10 * band).Select(_ => (float)random.Next(12))];
        float[] floor = new float[power.Length];

        NoiseFloor.RunningMedian(power, band, floor);

        Assert.All(Enumerable.Range(1, 17).Select(hops => hops * band / 2), centre =>
            Assert.Equal(
                Interpolation.Median(
                    power.Skip(centre - band / 2).Take(band).Where((_, i) => i % 3 == 0).Select(value => (double)value)
                ),
                floor[centre]
            )
        );
    }

    [Fact]
    public void AHumIsALineThatSevenSecondsInEightHave()
    {
        const int seconds = 16;
        const int framesInASecond = 8;
        const int width = 100;
        float[] Frame(int number)
        {
            int second = number / framesInASecond;
            float[] power = [.. Enumerable.Repeat(1f, width)];
            power[20] = second is 3 or 9 ? 1 : 11 + second;
            power[60] = second is 3 or 9 or 15 ? 1 : 50;
            return power;
        }

        float[] hum = NoiseFloor.Hum(
            [.. Enumerable.Range(0, seconds * framesInASecond).Select(Frame)],
            width,
            band: 30
        );

        // Six times what the quietest of the other seconds has over the floor.
        Assert.Equal(6 * (11 - 1), hum[20], 1e-3);
        Assert.Equal([20], Enumerable.Range(0, width).Where(bin => hum[bin] > 1e-6));
    }
}
