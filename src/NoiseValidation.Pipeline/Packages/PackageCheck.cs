using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Pipeline.Packages;

/// <param name="Differences">Each is a sentence without its full stop.</param>
/// <param name="Recomputed">The tables that were worked out again. None where the days themselves are damaged.</param>
/// <param name="NotRecomputed">The tables of findings that need the aircraft data.</param>
internal sealed record Verification(List<string> Differences, List<string> Recomputed, List<string> NotRecomputed);

/// <summary>Checks a package by itself: its digests, and that its tables follow from its own events.</summary>
internal sealed class PackageCheck(Package package, IRunProgress progress)
{
    private const string ComparisonsView = "comparisons";

    private readonly List<string> differences = [];
    private readonly List<string> recomputed = [];
    private readonly List<string> notRecomputed = [];

    public Verification Run()
    {
        progress.Advance("Checking the digests", 0, 1);
        var damage = package.Damage();
        differences.AddRange(damage.Select(file => $"{file.Name} {file.Fault}"));

        // The tables can still be held against the days where only they are damaged.
        bool IsDamaged(string name) => damage.Exists(file => file.Name == name);
        if (!IsDamaged(PackageFiles.Record) && !package.Record.Scope.Days.Select(PackageFiles.Day).Any(IsDamaged))
        {
            Recompute();
        }

        return new(differences, recomputed, notRecomputed);
    }

    private void Recompute()
    {
        var found = Conclude();
        foreach (var layout in ExportedTables.OfFindings())
        {
            Check(layout.View, () => Table.Of(layout.RowType, found.Rows(layout.RowType)));
        }

        Check(PackageFiles.Uncertainty, () => Table.Of(typeof(UncertaintyBudget), UncertaintyBudget.AllOf(found)));
    }

    /// <summary>Counts the days as a run does, and on the way holds the table of comparisons against them.</summary>
    private Conclusions Conclude()
    {
        var calendar = new LocalCalendar(package.Record.TimeZone);
        var scope = package.Record.Scope with
        {
            ClockHourOf = calendar.ClockHourOf,
            TablesOf = (_, _, _) => throw new AircraftDataNeededException(),
            GroupsOf = (_, _) => throw new AircraftDataNeededException(),
        };

        TableCheck? listed = null;
        Noting(() => listed = new(package, ComparisonsView));
        using var toClose = listed;
        int done = 0;
        Tally TallyOf(DateOnly day)
        {
            progress.Advance("Computing the days again", done++, scope.Days.Count);
            var facts = PackageJson.ReadDay(package.FileNamed(PackageFiles.Day(day)), calendar);

            if (!Noting(() => listed?.Expect(ListedComparison.TableOf(facts))))
            {
                listed = null;
            }

            return AllFindings.Count(facts);
        }

        var found = PeriodFindings.Of(scope, month => PeriodFindings.Merged([.. month], TallyOf));
        Noting(() => Note(listed?.Finish()));
        return found;
    }

    /// <summary>A table that only a later release writes is passed over, as is one that needs the aircraft data.</summary>
    private void Check(string view, Func<Table> compute)
    {
        if (!package.Names.Contains(PackageFiles.Table(view)) && !package.IsOfThisBuild)
        {
            return;
        }

        try
        {
            var table = compute();
            Noting(() => Note(TableCheck.Of(package, view, table)));
            recomputed.Add(view);
        }
        catch (Exception error)
            when (error.GetBaseException()
                    is AircraftDataNeededException
                        or AggregateException { InnerException: AircraftDataNeededException }
            )
        {
            notRecomputed.Add(view);
        }
    }

    private void Note(string? difference)
    {
        if (difference is not null)
        {
            differences.Add(difference);
        }
    }

    /// <summary>A table that cannot be read is one more difference.</summary>
    /// <returns>Whether it could be read.</returns>
    private bool Noting(Action reading)
    {
        try
        {
            reading();
            return true;
        }
        catch (InputException error)
        {
            Note(error.Message.TrimEnd('.'));
            return false;
        }
    }

    /// <summary>The noise tables are not in a package, since their licences may not allow that.</summary>
    private sealed class AircraftDataNeededException : Exception;
}
