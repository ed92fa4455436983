using System.Text;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Fixtures;

/// <summary>What came of reading a file.</summary>
internal sealed record Reading<T>(List<T> Records, List<RejectedRow> Rejected, ReadLog Log);

internal static class Reading
{
    public static InputFile File(string text, string name = "in.csv") => File(Encoding.UTF8.GetBytes(text), name);

    public static InputFile File(byte[] bytes, string name = "in.csv") => new(name, () => new MemoryStream(bytes));

    public static Reading<T> From<T>(this InputKind<T> kind, string text, InputOptions? options = null) =>
        kind.From(File(text), options);

    public static Reading<T> FromShared<T>(this InputKind<T> kind, string path, InputOptions? options = null) =>
        kind.From(InputFile.At(Surroundings.Shared(path), Path.GetFileName(path)), options);

    public static Reading<T> From<T>(this InputKind<T> kind, InputFile file, InputOptions? options = null)
    {
        List<RejectedRow> rejected = [];
        var log = new ReadLog(rejected.Add);
        return new([.. kind.Read(file, options ?? InputOptions.Default, log)], rejected, log);
    }

    /// <summary>Levels are read in batches, and are given here one by one, in the order of their lines.</summary>
    public static Reading<LevelSample> From(
        this InputKind<LevelBatch> kind,
        string text,
        InputOptions? options = null
    ) => kind.From(File(text), options);

    public static Reading<LevelSample> From(
        this InputKind<LevelBatch> kind,
        InputFile file,
        InputOptions? options = null
    ) => Unbatched(kind.From<LevelBatch>(file, options));

    public static Reading<LevelSample> FromShared(
        this InputKind<LevelBatch> kind,
        string path,
        InputOptions? options = null
    ) => Unbatched(kind.FromShared<LevelBatch>(path, options));

    public static double Utc(string iso) =>
        UnixTime.From(DateTimeOffset.Parse(iso, System.Globalization.CultureInfo.InvariantCulture));

    /// <summary>Asserts that the input is refused, with each of the phrases in the message.</summary>
    public static void Refuses(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase =>
            Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in: {message}")
        );
    }

    private static Reading<LevelSample> Unbatched(Reading<LevelBatch> read) =>
        new(
            [.. read.Records.SelectMany(batch => batch.Samples).OrderBy(sample => sample.Source.Line)],
            read.Rejected,
            read.Log
        );
}
