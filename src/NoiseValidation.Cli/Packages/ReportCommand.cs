using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Packages;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Cli.Packages;

internal sealed class ReportCommand : Command
{
    private const int LongestText = 200_000;

    /// <summary>No monitor's data lies outside these, and the period before must be a date too.</summary>
    private static readonly DateRange Plausible = new(new(1950, 1, 1), new(2199, 12, 31));

    private readonly Option<DateOnly?> from = OptionOf.Date("--from", "The period's first day", required: true);
    private readonly Option<DateOnly?> to = OptionOf.Date("--to", "Its last day", required: true);
    private readonly Option<string> package = OptionOf.Text("--package", "DIR", "A new folder for it", required: true);
    private readonly Option<string> text = OptionOf.Text(
        "--text",
        "FILE",
        "The analyst's own remarks, as plain text, for the document"
    );
    private readonly Terminal terminal;
    private readonly UpToDate results;

    public ReportCommand(Terminal terminal)
        : base("report", "Freeze one period's report and tables as a package that can be verified")
    {
        this.terminal = terminal;
        results = new(this);
        this.AddAll(from, to, package, text);
        SetAction(Execute);
    }

    private static string ReadText(string path)
    {
        var file = InputFile.At(path);
        string read = TextDecoding.ReadAll(file).ReplaceLineEndings("\n").Trim();
        if (
            read.Length is 0 or > LongestText
            || read.Any(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter))
        )
        {
            throw file.Refusal(
                $"it is empty, no plain text, or over {LongestText:N0} characters long",
                "Save the remarks as a .txt file."
            );
        }

        return read;
    }

    private int Execute(ParseResult parsed)
    {
        // What can be refused is read before the work.
        var request = new PackageRequest(
            DatesOf(parsed),
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(parsed.GetRequiredValue(package))),
            parsed.GetValue(text) is { } path ? ReadText(path) : null
        );
        request.RequireFreeFolder();
        var (settings, options) = results.Load(parsed, terminal);

        var written = UpToDate.Held(settings, options, terminal, (held, progress) =>
            new PackageWriter(held, request, progress).Write()
        );
        Print(written, request);
        return ExitStatus.Done;
    }

    private DateRange DatesOf(ParseResult parsed)
    {
        parsed.Days(from, to);
        var dates = new DateRange(parsed.Required(from), parsed.Required(to));
        return Plausible.Contains(dates.First) && Plausible.Contains(dates.Last)
            ? dates
            : throw new InputException($"--from and --to must lie within {Plausible}.");
    }

    private void Print(WrittenPackage written, PackageRequest request)
    {
        var (report, outline, manifestSha256) = written;
        if (report.Days.Count < request.Dates.Count)
        {
            terminal.Warn(PeriodWords.OfCover(request.Dates, report.Days));
        }

        string name = report.Simulated ? $"{report.Name} (simulated data)" : report.Name;

        terminal.Print($"{name}, {request.Dates}: {Show.Count(outline.Counts.Events, "event")}");
        terminal.Print();
        terminal.PrintSentences([.. outline.Headlines, .. outline.OtherModels]);
        terminal.Print();
        terminal.Print($"Package:  {request.Folder}");
        terminal.Print($"Document: {Path.Combine(request.Folder, PackageFiles.Document)}");
        terminal.Print($"Manifest: SHA-256 {manifestSha256}");
    }
}
