using System.IO.Compression;
using System.Text;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Tests.Inputs;

/// <summary>A damaged file is read in part or refused, with little work. Any other exception fails the test.</summary>
[TakesLong]
public class MutationTests
{
    private static readonly string[] Splinters =
    [
        "\"",
        ",",
        "\n",
        "\0",
        "-",
        "1e308",
        "99999999999999999999",
        "[",
        "{",
        "\\ud800",
        "null",
        ";",
        " ",
        "NaN",
        "#",
        ".",
        "\uFEFF",
    ];

    public static TheoryData<string> Names => [.. Samples.Plain.Keys, .. Samples.Others.Keys, "asterix", "capture"];

    internal static void Survives(byte[] sound, Action<byte[]> read, int rounds = 600)
    {
        for (int seed = 0; seed < rounds; seed++)
        {
            byte[] damaged = Mutated(sound, new Random(seed));
            long before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => read(damaged));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 30 << 20);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ReadersSurvive(string name)
    {
        var sample = Samples.Plain.GetValueOrDefault(name) ?? Samples.Others.GetValueOrDefault(name);
        var kind = sample?.Kind ?? InputKinds.Tracks;
        byte[] sound = name switch
        {
            "asterix" => Samples.Asterix,
            "capture" => Samples.Capture(),
            _ => Encoding.UTF8.GetBytes(sample?.Text ?? ""),
        };
        var options = Samples.Options with { Station = name is "nti" or "larson-davis" ? "M" : null };
        Assert.NotEmpty(kind.Records(Reading.File(sound), options, new()));
        Survives(sound, bytes => _ = kind.Records(Reading.File(bytes), options, new(_ => { })).Count());
    }

    [Fact]
    public void PipelineFilesSurvive() =>
        Survives(
            [
                .. File.ReadAllBytes(Path.Combine(Surroundings.Repository, "pipelines", "demo.toml")),
                .. "[[exclude]]\nfrom = 2025-06-02T12:00:00\nreason = \"x\"\n[schedule]\ncron = \"30 4 * * *\"\n"u8,
            ],
            bytes =>
                PipelineFile.Parse(
                    Encoding.UTF8.GetString(bytes),
                    Reading.File(bytes),
                    Path.Combine(Path.GetTempPath(), "nowhere")
                ),
            rounds: 1500
        );

    [Fact]
    public void InputPastALimitIsRefused()
    {
        Reading.Refuses(
            () => InputKinds.Events.From(new string('x', 2 * InputLimits.LineChars)),
            "longer than the limit"
        );
        Reading.Refuses(() => InputKinds.Tracks.From("[{\"a\":" + new string('[', 100_000)), "nested more than 32");
        var bomb = new MemoryStream();
        using (var gzip = new GZipStream(bomb, CompressionLevel.SmallestSize))
        {
            gzip.Write("station,time,sel_db\n"u8);
            gzip.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(new string(' ', 99_999) + "\n", 700))));
        }

        Reading.Refuses(() => InputKinds.Events.From(Reading.File(bomb.ToArray())), "more than 200 times");
    }

    private static byte[] Mutated(byte[] sound, Random random)
    {
        List<byte> bytes = [.. sound];
        for (int changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            ChangeOnce(bytes, random);
        }

        return [.. bytes];
    }

    private static void ChangeOnce(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count);
        int length = random.Next(1, Math.Min(12, bytes.Count - at) + 1);
        Action[] changes =
        [
            () => bytes[at] = (byte)random.Next(256),
            () => bytes[at] ^= (byte)(1 << random.Next(8)),
            () => bytes.RemoveRange(at, length),
            () => bytes.InsertRange(at, bytes.GetRange(at, length)),
            () => bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)])),
            () => bytes.RemoveRange(at, bytes.Count - at),
        ];
        changes[random.Next(changes.Length)]();
    }
}
