using NoiseValidation.Storage.Errors;
using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Tests.Stores;

public class PackingTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(40, 1)]
    [InlineData(40, 2)]
    [InlineData(5000, 1)]
    [InlineData(5000, 2)]
    public void ASeriesComesBackWhetherItIsCompressedOrNot(int count, int order)
    {
        var random = new Random(count + order);
        long[] values =
        [
            .. Enumerable.Range(0, count).Select(_ => random.NextInt64(-1L << 60, 1L << 60) >> random.Next(62)),
        ];

        byte[] blob = new Packer().Series(values, order).Text("end").ToBlob();
        var from = new Unpacker(blob);
        var skipping = from.Bookmark();
        skipping.SkipWholes(count);

        Assert.Equal(count < 100, (blob[0] & Packer.AsItIs) != 0);
        Assert.Equal(values, from.Series(count, order));
        Assert.Equal(("end", "end"), (from.Text(), skipping.Text()));
        Assert.Throws<StoreException>(() => new Unpacker(blob[..^1]));
    }

    /// <summary>Stores hold these bytes: zigzag numbers, seven bits to a byte and the lowest first.</summary>
    [Theory]
    [InlineData(1, "0A" + "04" + "01" + "C801")]
    [InlineData(2, "0A" + "05" + "05" + "CA01")]
    public void ASeriesIsWrittenAsItsDifferences(int order, string expectedHex) =>
        Assert.Equal(expectedHex, Convert.ToHexString(new Packer().Series([5, 7, 6, 106], order).Written));

    [Fact]
    public void TextsComeBackHoweverTheyRepeat()
    {
        string[] texts = new Random(3).GetItems(["", "a", "b", new string('a', 1), "é"], 200);
        var packer = new Packer();
        Array.ForEach(texts, text => packer.Text(text));

        var from = new Unpacker(packer.ToBlob());

        Assert.Equal(texts, texts.Select(_ => from.Text()).ToList());
    }

    /// <summary>Stores hold these digests, so another value would have every day computed again.</summary>
    [Fact]
    public void ASeriesOfValuesKeepsItsDigest()
    {
        using var digest = new RunningDigest();
        digest.AddNothing();
        digest.Add(-2L);
        digest.Add("ab");
        digest.Add(new byte[20_000]);

        Assert.Equal("1e2f305a320f7fb3e3b8c1ad952a3149", digest.Finish());
    }

    [Fact]
    public void DifferentSeriesOfValuesHaveDifferentDigests()
    {
        static string DigestOf(Action<RunningDigest> add)
        {
            using var digest = new RunningDigest();
            add(digest);
            return digest.Finish();
        }

        static Action<RunningDigest> Parts(params byte[][] parts) =>
            digest => Array.ForEach(parts, part => digest.Add(part));

        byte[] longer = new byte[20_000];
        Action<RunningDigest>[] series =
        [
            _ => { },
            digest => digest.AddNothing(),
            digest => digest.Add(0L),
            Parts([
                [],
            ]),
            Parts([1], [2]),
            Parts([1, 2], []),
            Parts([1], longer),
            Parts([2], longer),
            Parts([1], [.. longer[1..], 1]),
        ];

        Assert.Distinct(series.Select(DigestOf));
        Assert.Equal(series.Select(DigestOf), series.Select(DigestOf));
    }
}
