using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Packages;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;

namespace NoiseValidation.Cli.Packages;

internal sealed class VerifyCommand : Command
{
    private const int MostLines = 25;

    private readonly Argument<string> folder = new("DIR") { Description = "The package" };
    private readonly Option<string> against = OptionOf.Text(
        "--against",
        "PIPELINE",
        "Also say what this pipeline now gives differently for the period, and why"
    );
    private readonly Terminal terminal;
    private readonly UpToDate results;

    public VerifyCommand(Terminal terminal)
        : base("verify", "Check a package's digests, and work its findings out again from its own events")
    {
        this.terminal = terminal;
        Add(folder);
        Add(against);
        results = new(this, against);
        SetAction(Execute);
    }

    private int Execute(ParseResult parsed)
    {
        bool hasPipeline = parsed.GetValue(against) is not null;
        if (!hasPipeline && parsed.FirstGiven(Options) is { } idle)
        {
            throw new InputException(
                $"{idle.Name} has no effect without --against. A package is verified with no store."
            );
        }

        var package = new Package(parsed.GetRequiredValue(folder));
        (PipelineSettings, RunOptions)? pipeline = hasPipeline ? results.Load(parsed, terminal) : null;
        var verification = ProgressDisplay.While(terminal, progress => new PackageCheck(package, progress).Run());
        if (verification.Differences.Count > 0)
        {
            PrintFailure(package, verification);
            return ExitStatus.Differs;
        }

        PrintSuccess(package, verification);
        return pipeline is var (settings, options) ? Compare(package, settings, options) : ExitStatus.Done;
    }

    private void PrintSuccess(Package package, Verification verification)
    {
        var record = package.Record;
        terminal.Print($"Verified: {record.Name}{(record.Simulated ? " (simulated data)" : "")}, {record.Dates}.");
        terminal.Print(
            $"All {Show.Count(package.Manifest.Files.Count, "file")} have the digests in the manifest, whose own SHA-256 is {package.ManifestSha256}."
        );
        terminal.Print(
            $"The statistics, the verdicts and the other findings in {Show.Count(verification.Recomputed.Count, "table")} come out the same from the package's own events."
        );
        string ofAircraft = string.Join("", verification.NotRecomputed.Select(view => $", {view}"));
        terminal.Print(
            $"What needs the tracks or the aircraft data is checked by its digest alone: the models' levels, contours{ofAircraft}."
        );
    }

    private void PrintFailure(Package package, Verification verification)
    {
        terminal.Print($"Not verified: {Show.Count(verification.Differences.Count, "difference")}.");
        PrintList([.. verification.Differences.Select(difference => $"{difference}.")]);
        if (verification.Recomputed.Count == 0)
        {
            terminal.Print("Nothing was worked out again, since the package's record or one of its days is damaged.");
        }
        else if (package.Record.OtherBuild() is { } other)
        {
            terminal.Print($"{other} A method may have changed between them, so verify with that build too.");
        }
    }

    private int Compare(Package package, PipelineSettings settings, RunOptions options)
    {
        if (settings.Name != package.Record.Name)
        {
            throw new InputException(
                $"The package is of the pipeline '{package.Record.Name}', and --against names '{settings.Name}'. Name the pipeline that it was written from."
            );
        }

        var (changes, causes) = UpToDate.Held(settings, options, terminal, (held, progress) =>
        {
            progress.Advance("Comparing with the package", 0, 1);
            var found = new PackageChanges(package, held);
            return (found, found.Causes());
        });

        terminal.Print();
        if (changes.Tables.Count == 0)
        {
            terminal.Print(
                $"The pipeline still gives the same figures{(causes.Count > 0 ? ", although this is different:" : ".")}"
            );
            PrintList(causes);
            return ExitStatus.Done;
        }

        string days =
            changes.Days.Count > 0
                ? $" The results differ on {Show.List(changes.Days.Select(UnixTime.ToIso), MostLines)}."
                : "";
        terminal.Print($"The pipeline now gives other figures, in {Show.List(changes.Tables)}.{days}");
        PrintList(changes.Figures);
        terminal.Print(
            causes.Count > 0
                ? "Why:"
                : "The build, the settings and the period's inputs are the same, so the cause lies in data of other times."
        );
        PrintList(causes);
        return ExitStatus.Differs;
    }

    private void PrintList(List<string> lines)
    {
        foreach (string line in lines.Take(MostLines))
        {
            terminal.Print($"  {line}");
        }

        if (lines.Count > MostLines)
        {
            terminal.Print($"  And {Show.Count(lines.Count - MostLines)} more.");
        }
    }
}
