using System.Text;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>
/// A line that is read by its likeness to the one before must give what it gives when read in full. A space at the end
/// of each line changes no cell, but leaves no line to the shortcut.
/// </summary>
public class SameMinuteLinesTests
{
    /// <summary>Local noon, and the night in which the clocks go back in Amsterdam.</summary>
    private static readonly DateTime[] Starts = [new(2025, 6, 2, 12, 0, 0), new(2025, 10, 26, 1, 0, 0)];

    [Theory]
    [InlineData("station,time,laeq_db", "A,{0}Z,{1}")]
    [InlineData("time;station;laeq_db", "{0};A;{1}")]
    [InlineData("station,time,overload,laeq_db", " A , {0}Z ,0, {1}")]
    [InlineData("station,time,laeq_db,overload", "A,{0}Z,{1},0")]
    [InlineData("station,time,laeq_db", "\"A\",{0}Z,{1}")]
    public void DamagedFilesReadTheSameBothWays(string header, string layout)
    {
        var options = new InputOptions { TimeZone = "Europe/Amsterdam" };
        foreach (var start in Starts)
        {
            string[] lines = Damaged(Lines(layout, start), new Random(layout.Length + start.Month));

            var quick = InputKinds.Levels.From($"{header}\n{string.Join("\n", lines)}", options);
            var inFull = InputKinds.Levels.From($"{header}\n{string.Join(" \n", lines)} ", options);

            Assert.InRange(quick.Records.Count, 3000, lines.Length);
            Assert.NotEmpty(quick.Rejected);
            Assert.Equal(inFull.Records, quick.Records);
            Assert.Equal(inFull.Rejected, quick.Rejected);
            Assert.Equal(inFull.Log.Rows, quick.Log.Rows);
            Assert.Equal(inFull.Log.Notes, quick.Log.Notes);
        }
    }

    [Fact]
    public void AColumnThatIsAlsoTheStationsNameIsReadOnEveryLine()
    {
        string text = $"time,laeq_db\n{string.Join('\n', Lines("{0}Z,{1}", Starts[0]))}";
        var options = new InputOptions
        {
            Columns = new Dictionary<string, string> { ["station"] = "laeq_db" },
            IntervalS = 1,
        };

        var read = InputKinds.Levels.From(text, options);

        Assert.Equal(6000, read.Records.Count);
        Assert.All(read.Records, sample => Assert.Equal($"{sample.LevelDb:0.0}", sample.Station));
    }

    /// <summary>Far more than are read in full to find their interval.</summary>
    private static string[] Lines(string layout, DateTime start) =>
        [
            .. Enumerable
                .Range(0, 6000)
                .Select(second =>
                    layout
                        .Replace("{0}", $"{start.AddSeconds(second):s}")
                        .Replace("{1}", $"{40 + second % 37 / 10.0:0.0}")
                ),
        ];

    /// <summary>In one line of twenty, a character is replaced, put in or lost, or the rest of the line is.</summary>
    private static string[] Damaged(string[] lines, Random random)
    {
        const string strays = "0123456789.,;-# Bx'\"";

        string Damage(string line)
        {
            int at = random.Next(line.Length);
            char stray = strays[random.Next(strays.Length)];
            var text = new StringBuilder(line);
            var damaged = random.Next(4) switch
            {
                0 => text.Remove(at, 1).Insert(at, stray),
                1 => text.Insert(at, stray),
                2 => text.Remove(at, 1),
                _ => text.Remove(at, line.Length - at),
            };
            return damaged.ToString();
        }

        return [.. lines.Select((line, index) => index > 1 && random.Next(20) == 0 ? Damage(line) : line)];
    }
}
