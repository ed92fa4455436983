using NoiseValidation.Formats.Monitors;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Tests.Stores;

/// <summary>Levels on their way from a file's rows, through batches, into the store's blocks and back.</summary>
public sealed class LevelBlockTests
{
    private const long Start = 1_748_865_600 - 100;

    public enum Order
    {
        ByTime,
        ByStation,
        Backwards,
        Shuffled,
        Repeated,
    }

    [Theory]
    [InlineData(1, Order.ByTime, 10)]
    [InlineData(3, Order.ByTime, 1000)]
    [InlineData(3, Order.ByStation, 10)]
    [InlineData(3, Order.Backwards, 10)]
    [InlineData(3, Order.Shuffled, 10)]
    [InlineData(3, Order.Repeated, 10)]
    [InlineData(100, Order.ByTime, 10)]
    public void EachStationsHourComesBackInTheFilesOrder(int stations, Order order, double perDb)
    {
        var written = Rows(stations, seconds: stations < 100 ? 8000 : 3800, order, perDb);

        var blocks = Blocks(written);

        foreach (var bucket in blocks.GroupBy(block => block.Bucket))
        {
            var wanted = written.FindAll(sample => sample.Second / 3600 == bucket.Key);
            Assert.True(ByStation(wanted).SequenceEqual(ByStation(bucket.SelectMany(Unpacked))));
            Assert.Equal(wanted.Min(sample => sample.Second), bucket.Min(block => block.FirstTime));
            Assert.Equal(wanted.Max(sample => sample.Second), bucket.Max(block => block.LastTime));
        }

        Assert.Equal(written.Count, blocks.Sum(block => Unpacked(block).Count));
    }

    [Fact]
    public void AFileThatGrowsKeepsTheBlocksOfItsWholeHours()
    {
        var all = Rows(stations: 2, seconds: 9000, Order.ByTime, perDb: 10);
        string[] DigestsOf(List<LevelSample> rows) =>
            [.. Blocks(rows).OrderBy(block => block.Bucket).Select(block => block.Digest)];

        string[] before = DigestsOf(all[..(2 * 8000)]);
        string[] after = DigestsOf(all);

        Assert.Equal(4, after.Length);
        Assert.Equal(before[..3], after[..3]);
        Assert.NotEqual(before[3], after[3]);
    }

    private static List<LevelSample> Rows(int stations, int seconds, Order order, double perDb)
    {
        var random = new Random(stations);
        string[] names = [.. Enumerable.Range(0, stations).Select(number => $"S{number}")];
        var byTime =
            from second in Enumerable.Range(0, seconds)
            from station in names
            select new LevelSample(station, Start + second, random.Next(300, 900) / perDb, Source: default);
        var inOrder = order switch
        {
            Order.ByStation => ByStation(byTime),
            Order.Backwards => byTime.Reverse(),
            Order.Shuffled => byTime.OrderBy(_ => random.Next()),
            Order.Repeated => byTime.SelectMany(sample => Enumerable.Repeat(sample, random.Next(1, 3))),
            _ => byTime,
        };
        return [.. inOrder.Select((sample, index) => sample with { Source = new("in.csv", index + 2) })];
    }

    private static IEnumerable<LevelSample> ByStation(IEnumerable<LevelSample> samples) =>
        samples
            .GroupBy(sample => sample.Station)
            .OrderBy(own => own.Key, StringComparer.Ordinal)
            .SelectMany(own => own);

    private static List<InputBlock> Blocks(List<LevelSample> rows)
    {
        var batcher = new LevelBatcher("in.csv");
        rows.ForEach(row => batcher.Add(row.Station, row.Second, row.LevelDb, row.Source.Line));
        batcher.Finish();
        return [.. InputBlock.Pack(InputCodecs.Levels, batcher.Finished)];
    }

    private static List<LevelSample> Unpacked(InputBlock block)
    {
        List<LevelSample> samples = [];
        foreach (var run in InputCodecs.Levels.Unpack(new(block.Data)))
        {
            foreach (var sample in run)
            {
                samples.Add(sample);
            }
        }

        return samples;
    }
}
