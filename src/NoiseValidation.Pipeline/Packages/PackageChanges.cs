using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>What a pipeline gives for a package's period today that the package does not have, and why.</summary>
internal sealed class PackageChanges
{
    private readonly Package package;
    private readonly HeldStudy held;
    private readonly Summariser summariser;
    private readonly PackageRecord now;

    public PackageChanges(Package package, HeldStudy held)
    {
        this.package = package;
        this.held = held;
        summariser = held.SummariserOf(Then.Dates);
        now = PackageRecord.Of(held.Study, summariser.Found.Scope);

        var changed = summariser.Tables.Where(Differs).ToDictionary(ViewOf, rows => Table.Of(rows.RowType, rows.Rows));
        Tables = [.. changed.Keys];
        Figures =
        [
            .. FigureChanges
                .OfMainTables.Where(main => changed.ContainsKey(main.View))
                .SelectMany(main => main.Between(package.FileNamed(PackageFiles.Table(main.View)), changed[main.View])),
        ];
    }

    /// <summary>The tables of results that differ.</summary>
    public List<string> Tables { get; }

    /// <summary>The main figures among those.</summary>
    public List<string> Figures { get; }

    /// <summary>The days whose results differ, or that only one side has.</summary>
    public List<DateOnly> Days =>
        [
            .. Then
                .Tallies.Keys.Union(now.Tallies.Keys)
                .Where(day => Then.Tallies.GetValueOrDefault(day) != now.Tallies.GetValueOrDefault(day))
                .Order(),
        ];

    private PackageRecord Then => package.Record;

    /// <summary>What is different of the build, the settings and the inputs, a sentence for each.</summary>
    public List<string> Causes()
    {
        var ofPeriod = new PeriodSources(held.Study, held.TimeOf(Then.Dates));
        var files = summariser.Sources.ToLookup(ofPeriod.Has);
        List<string> causes = [.. OfBuild(), .. OfSettings(), .. OfFiles(files[true], "A late file"), .. OfGoneFiles()];

        // The next day's files are always new. They matter only where a flight or a silence crosses midnight.
        bool isUnexplained = Tables.Count > 0 && causes.Count == 0;
        return isUnexplained ? [.. OfFiles(files[false], "A new file, of the time around the period")] : causes;
    }

    private static string ViewOf(RowSet rows) => RowLayout.Of(rows.RowType).View;

    /// <summary>The provenance holds the causes, and no figure.</summary>
    private bool Differs(RowSet rows)
    {
        string view = ViewOf(rows);
        return rows.RowType != typeof(ProvenanceRow)
            && package.Names.Contains(PackageFiles.Table(view))
            && TableCheck.Of(package, view, Table.Of(rows.RowType, rows.Rows)) is not null;
    }

    private IEnumerable<string> OfBuild()
    {
        if (Then.OtherBuild() is { } other)
        {
            yield return $"The build: {char.ToLowerInvariant(other[0])}{other[1..]}";
        }
        else if (Then.Platform != now.Platform)
        {
            yield return $"The build: it ran with {Then.Platform}, and now with {now.Platform}.";
        }
    }

    private List<string> OfSettings()
    {
        List<string> changes =
        [
            .. Then.Settings.Except(now.Settings).Select(setting => $"A setting is no longer: {setting}"),
            .. now.Settings.Except(Then.Settings).Select(setting => $"A setting is now: {setting}"),
        ];
        if (!Then.Scope.Models.SequenceEqual(now.Scope.Models))
        {
            static string Names(PackageRecord record) =>
                record.Scope.Models.Count > 0 ? string.Join(", ", record.Scope.Models) : "none";
            changes.Add($"A setting: the models that ran were {Names(Then)}, and are {Names(now)}.");
        }

        return changes;
    }

    /// <param name="ifNew">What a file is called that the package does not name.</param>
    private IEnumerable<string> OfFiles(IEnumerable<SourceFile> sources, string ifNew)
    {
        var known = package.Manifest.Inputs.Select(input => input.Name).ToHashSet();
        var namesBySha256 = package.Manifest.Inputs.ToLookup(input => input.Sha256, input => input.Name);
        string Cause(DigestLine file)
        {
            if (known.Contains(file.Name))
            {
                return $"A changed file: {file.Name}";
            }

            return namesBySha256[file.Sha256].FirstOrDefault() is { } formerly
                ? $"A file has another name, or a copy: {file.Name} is the same as {formerly}"
                : $"{ifNew}: {file.Name}";
        }

        return Manifest.LinesOf(sources).Except(package.Manifest.Inputs).Select(Cause);
    }

    private IEnumerable<string> OfGoneFiles()
    {
        var current = Manifest.LinesOf(summariser.Sources.Concat(held.Study.Sources));
        var gone = package
            .Manifest.Inputs.ExceptBy(current.Select(file => file.Name), input => input.Name)
            .ExceptBy(current.Select(file => file.Sha256), input => input.Sha256);
        var moved = held
            .Study.Sources.Where(source => !summariser.Inputs.Has(source))
            .Select(Manifest.LineOf)
            .Except(package.Manifest.Inputs)
            .IntersectBy(package.Manifest.Inputs.Select(input => input.Name), file => file.Name);
        return
        [
            .. gone.Select(input => $"A file is no longer read: {input.Name}"),
            .. moved.Select(file => $"A changed file, which now holds only other times: {file.Name}"),
        ];
    }
}
