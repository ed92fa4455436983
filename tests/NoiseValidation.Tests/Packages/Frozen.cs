using NoiseValidation.Formats.Files;

namespace NoiseValidation.Tests.Packages;

/// <summary>A package of a campaign, and what a user can do to it.</summary>
internal sealed class Frozen(Campaign campaign, string name = "package")
{
    public string Folder => campaign.Files[name];

    public string this[string file] => Path.Combine(Folder, file);

    public Outcome Write(string from, string to, params string[] more) =>
        Tool.Run([
            "report",
            campaign.Pipeline,
            .. campaign.Store,
            "--from",
            from,
            "--to",
            to,
            "--package",
            Folder,
            .. more,
        ]);

    public Frozen Written(string from, string to, params string[] more)
    {
        Write(from, to, more).Succeeded();
        return this;
    }

    public List<CsvRow> Rows(string table) => CsvRow.Load(this[$"{table}.csv"]);

    public string Text(string file) => File.ReadAllText(this[file]);

    public Outcome Verify() => Tool.Run("verify", Folder);

    public Outcome VerifyAgainst() => Tool.Run(["verify", Folder, "--against", campaign.Pipeline, .. campaign.Store]);

    /// <summary>Changes a file, and gives the manifest its new digest.</summary>
    public void Forge(string file, Func<string, string> change)
    {
        string before = InputFile.At(this[file]).Sha256();
        File.WriteAllText(this[file], change(Text(file)));
        string after = InputFile.At(this[file]).Sha256();
        Assert.NotEqual(before, after);
        File.WriteAllText(
            this["manifest.sha256"],
            Text("manifest.sha256").Replace($"{before}  {file}", $"{after}  {file}")
        );
    }

    /// <summary>Adds a number to the first row's cell in a column.</summary>
    public void ForgeCell(string table, string column, double by) => Forge($"{table}.csv", text =>
        {
            string[] lines = text.Split('\n');
            string[] cells = lines[1].Split(',');
            int place = Array.IndexOf(lines[0].Split(','), column);
            cells[place] = $"{Rows(table)[0].Number(column) + by:F3}";
            lines[1] = string.Join(',', cells);
            return string.Join('\n', lines);
        });
}

internal static class Differences
{
    /// <summary>Asserts exit status 1, with each of the phrases in what is printed.</summary>
    public static void Differs(this Outcome outcome, params string[] phrases)
    {
        Assert.True(outcome.Status == 1, $"Exit status {outcome.Status}: {outcome.Output}{outcome.Error}");
        Assert.DoesNotContain("error:", outcome.Error);
        Assert.All(phrases, phrase =>
            Assert.True(
                outcome.Output.Contains(phrase, StringComparison.Ordinal),
                $"'{phrase}' is not in: {outcome.Output}"
            )
        );
    }
}
