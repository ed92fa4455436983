using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseValidation.Tests.Cases;

/// <summary>Reads the README's figures for Schiphol, and computes them again as docs/validation.md describes.</summary>
[TakesLong]
public partial class ReadmeFiguresTests
{
    [FactNeeding(Need.Shared)]
    public void TheMeanErrorsAtSchipholAreThoseOfTheReadme()
    {
        string readme = File.ReadAllText(Path.Combine(Surroundings.Repository, "README.md"));
        var claim = Claim().Match(readme.ReplaceLineEndings(" ").Replace('−', '-'));
        Assert.True(claim.Success, "The README no longer has the sentence that this test reads.");
        double Claimed(string name) => double.Parse(claim.Groups[name].Value, CultureInfo.InvariantCulture);

        using var campaign = Campaign.Shared("schiphol-2025-03");
        campaign.Ran(
            "--models",
            "nrm-track,doc29-track,hybrid-track",
            "--anp",
            Surroundings.Shared("data/anp/v2.3-subset")
        );
        var nrm = CountedErrors(campaign, "nrm-track");
        var doc29 = CountedErrors(campaign, "doc29-track");
        var hybrid = CountedErrors(campaign, "hybrid-track");
        var shared = nrm.Keys.Intersect(doc29.Keys).Intersect(hybrid.Keys).ToList();

        const double roundingDb = 0.05;
        Assert.Equal(Claimed("events"), shared.Count);
        Assert.Equal(Claimed("nrm"), shared.Average(line => nrm[line]), roundingDb);
        Assert.Equal(Claimed("doc29"), shared.Average(line => doc29[line]), roundingDb);
        Assert.Equal(Claimed("hybrid"), shared.Average(line => hybrid[line]), roundingDb);
    }

    [GeneratedRegex(
        @"On (?<events>\d+) real events at Schiphol, the mean error in SEL is (?<nrm>\S+) dB for NRM, "
            + @"(?<doc29>\S+) dB for Doc 29 and (?<hybrid>\S+) dB for the hybrid"
    )]
    private static partial Regex Claim();

    /// <summary>Model minus measured SEL of each event that counts, by its line in the vendor's list.</summary>
    private static Dictionary<string, double> CountedErrors(Campaign campaign, string model) =>
        campaign
            .Comparisons(model)
            .Where(row => row["excluded"].Length == 0)
            .ToDictionary(row => row["event_line"], row => row.Number("difference_db"));
}
