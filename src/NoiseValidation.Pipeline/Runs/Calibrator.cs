using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Writes one model's calibration as tables that the model reads, with a page of evidence beside them.
/// </summary>
/// <param name="days">Those that are up to date.</param>
internal sealed class Calibrator(Study study, ModelCatalog catalog, ModelId model, IReadOnlyList<DateOnly> days)
{
    private readonly Conclusions found = PeriodFindings.Of(study, days);

    /// <summary>Whether any type has enough counted flights.</summary>
    public bool HasLines => found.Rows<CalibrationLine>().Exists(line => line.Model == model);

    public CalibrationReport WriteTo(string folder)
    {
        var lines = found.Rows<CalibrationLine>().FindAll(line => line.Model == model);
        var byType = lines.GroupBy(line => line.Type).OrderBy(type => type.Key, StringComparer.Ordinal).ToList();
        var tables = model.Method != Method.Nrm && catalog.Anp is { } anp ? AsAnp(anp, byType) : AsNrm(byType);
        if (tables.Changes.Count == 0)
        {
            throw new InputException(
                $"No type of {model} has a table of its own and {Calibrations.FewestFlights} counted flights, so there is nothing to calibrate. The report shows where the events were lost."
            );
        }

        var counted = found.Rows<Statistic>().FindAll(cell => cell.Model == model);
        var scopes = counted
            .Select(cell => cell.Station)
            .Where(station => station != Pooled.All)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(station => new CalibrationScope(station, days[0], days[^1]));
        var written = tables.Changes.Select(change => change.Type).ToHashSet();
        lines.RemoveAll(line => !written.Contains(line.Type));
        var report = new CalibrationReport(
            study.Settings.Name,
            study.Settings.Simulated,
            model,
            days,
            found.Rows<CalibrationScore>().FindAll(score => score.Model == model),
            lines,
            Overall: counted.FindAll(cell => cell is { Station: Pooled.All, Type: Pooled.All }),
            LeftAlone: counted.FindAll(cell =>
                cell is { Station: Pooled.All, Type: not Pooled.All }
                && !lines.Exists(line => (line.Type, line.Operation) == (cell.Type, cell.Operation))
            ),
            tables.Changes,
            tables.Usage(folder)
        );

        string page = ReportRenderer.Render<CalibrationPage, CalibrationReport>(report);
        new CalibrationTarget(folder).Write([
            .. tables.Files,
            CalibrationFile.Write(model, scopes),
            new(CalibrationFolder.PageName, page),
        ]);
        return report;
    }

    private static IEnumerable<TableChange> ChangesOf(CalibratedAircraft each) =>
        from choice in each.Choices
        where each.Before.ContainsKey(choice.Operation)
        let before = each.Before[choice.Operation].Sel
        select new TableChange(
            each.Type,
            $"{each.Aircraft.Id}: SEL on {choice.Operation.Word()}",
            before.Powers,
            NpdTable.DistancesM,
            before.LevelDb,
            each.Aircraft.Noise[choice.Operation].Sel.LevelDb
        );

    private Tables AsAnp(AnpDatabase anp, List<IGrouping<string, CalibrationLine>> byType)
    {
        var fleet = byType.SelectMany(type => CalibratedAircraft.Of(anp, type.Key, [.. type])).ToList();
        AddFlownProfiles(fleet);
        var choices = fleet.SelectMany(each => each.Choices, (each, choice) => (each.Type, choice));
        return new(
            [.. AnpWriter.Write(fleet.ConvertAll(each => each.Aircraft)), AnpWriter.Types(choices)],
            [.. fleet.SelectMany(ChangesOf)],
            folder => $"Give {folder} last to --anp, or last in path under [anp]."
        );
    }

    private Tables AsNrm(List<IGrouping<string, CalibrationLine>> byType)
    {
        var classes = byType
            .SelectMany(type => CalibratedClass.Of(catalog.Nrm, study.Settings.Nrm, type.Key, [.. type]))
            .ToList();
        var changes = classes.ConvertAll(each => new TableChange(
            each.Member.Type,
            $"{each.After.Class}: level, from class {each.Before.Class}",
            each.After.Thrusts,
            each.After.DistancesM,
            each.Before.LevelDb,
            each.After.LevelDb
        ));
        string rated = string.Join(
            ", ",
            classes
                .Where(each => each.RatedRpm is not null)
                .Select(each => $"{TomlText.Quoted(each.After.Class)} = {each.RatedRpm}")
        );
        string Key(string folder, string key, string file) => $"{key} = {TomlText.Quoted(Path.Combine(folder, file))}";
        return new([.. NrmWriter.Write(classes)], changes, folder =>
            string.Join(
                '\n',
                "Name the tables in the pipeline file:",
                "[nrm]",
                Key(folder, "classes", NrmWriter.Classes),
                Key(folder, "profiles", NrmWriter.Profiles),
                Key(folder, "noise", NrmWriter.Noise),
                $"rated_rpm = {{ {rated} }}"
            )
        );
    }

    private void AddFlownProfiles(List<CalibratedAircraft> fleet)
    {
        var flown = FlownProfiles();
        foreach (var each in fleet)
        {
            foreach (
                var operation in Operations.AtRunway.Where(operation =>
                    AnpProfiles.Names(each.Aircraft, operation).Count > 0
                )
            )
            {
                var usual = AnpProfileChoice.For(each.Aircraft, new() { Flight = "", Operation = operation });
                if (
                    !each.Aircraft.SetAside.ContainsKey(usual.Key)
                    && flown
                        .GetValueOrDefault((each.Type, operation))
                        ?.Points(usual.Build(each.Aircraft, FlightConditions.Reference with { HeadwindMps = 0 }))
                        is { } points
                )
                {
                    each.Aircraft.FixedProfiles[new(operation, FlownProfile.Name, Stage: "1")] = points;
                }
            }
        }
    }

    /// <summary>The mean profiles of the flights whose tracks are sound, a day at a time.</summary>
    private Dictionary<(string Type, Operation Operation), FlownProfile> FlownProfiles()
    {
        Dictionary<(string Type, Operation Operation), FlownProfile> profiles = [];
        foreach (var day in days)
        {
            var inputs = new DayInputs(study, catalog, day);
            var weather = inputs.Weather(inputs.Period).Invoke().Series();
            foreach (
                var flight in study
                    .Store.Days.Flights(day)
                    .Where(flight => flight is { Basis: Basis.Track, Problems.Count: 0, HeightProblem: "" })
            )
            {
                if (study.Airport.FindRunway(flight.Details.Runway) is { } runway)
                {
                    var key = (flight.Details.Type, flight.Details.Operation);
                    profiles.TryAdd(key, new(key.Operation));
                    profiles[key].Add(flight, study.Airport.HeightOf(runway), weather.At(flight.Time));
                }
            }
        }

        return profiles;
    }

    /// <param name="Usage">How to use them, for the folder that they are in.</param>
    private sealed record Tables(List<TextFile> Files, List<TableChange> Changes, Func<string, string> Usage);
}
