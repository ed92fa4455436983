using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseValidation.Tests.Cases;

/// <summary>Runs the manual's worked example.</summary>
[TakesLong]
public partial class WalkThroughTests
{
    private const string Prompt = "$ noiseval ";
    private const char Omitted = '…';

    [Fact]
    public void EachCommandPrintsWhatTheManualShows()
    {
        using var files = new Scratch();
        string manual = File.ReadAllText(Path.Combine(Surroundings.Repository, "docs", "walk-through.md"))
            .ReplaceLineEndings("\n");
        var examples = Example().Matches(manual).Select(block => block.Groups["lines"].Value.Split('\n')).ToList();
        Assert.Equal(8, examples.Count);

        foreach (string[] lines in examples)
        {
            var arguments = lines[0]
                [Prompt.Length..]
                .Split(' ')
                .Select(word => word.StartsWith("study", StringComparison.Ordinal) ? files[word] : word);
            string output = Tool.Run([.. arguments])
                .Succeeded()
                .Output.Replace(files["study"], "study")
                .Replace('\\', '/');
            string[] printed = output.ReplaceLineEndings("\n").Split('\n');

            Assert.All(lines.Skip(1).Where(line => line != $"{Omitted}"), shown =>
                Assert.True(printed.Any(line => IsShownAs(line, shown)), $"'{shown}' is not in:\n{output}")
            );
        }
    }

    /// <summary>
    /// The words must be the same. The figures may differ by what another processor's rounding can do.
    /// </summary>
    private static bool IsShownAs(string line, string shown)
    {
        static string Words(string text) => Figure().Replace(text, "#");
        static IEnumerable<double> Figures(string text) =>
            Figure().Matches(text).Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture));

        bool sameWords =
            shown[^1] == Omitted
                ? Words(line).StartsWith(Words(shown[..^1]), StringComparison.Ordinal)
                : Words(line) == Words(shown);
        return sameWords && Figures(line).Zip(Figures(shown)).All(pair => Math.Abs(pair.First - pair.Second) <= 0.011);
    }

    [GeneratedRegex("```console\n(?<lines>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"-?\d+\.\d+")]
    private static partial Regex Figure();
}
