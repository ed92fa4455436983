using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Calibration;

/// <summary>
/// Writes one model's calibration as tables that the model reads, with a page of evidence beside them.
/// </summary>
internal sealed class Calibrator
{
    private readonly Study study;
    private readonly ModelCatalog catalog;
    private readonly ModelId model;
    private readonly CalibrationChoices choices;
    private readonly Conclusions found;

    /// <summary>For each operation.</summary>
    private readonly List<CalibrationData> data;

    /// <param name="days">Those to fit on, which are up to date.</param>
    public Calibrator(
        Study study,
        ModelCatalog catalog,
        ModelId model,
        IReadOnlyList<DateOnly> days,
        CalibrationChoices choices
    )
    {
        this.study = study;
        this.catalog = catalog;
        this.model = model;
        this.choices = choices;
        found = PeriodFindings.Of(study, catalog, days);
        data = CalibrationData.Of(found.Rows<CalibrationCell>().Where(cell => cell.Model == model), found, choices);
    }

    /// <summary>Whether any type can be calibrated.</summary>
    public bool HasTypes => Types.Any();

    private IEnumerable<TypeCalibration> Types => data.SelectMany(operation => operation.Types);

    public CalibrationReport WriteTo(string folder)
    {
        RequireTypes();
        var days = found.Scope.Days;
        var byType = Types
            .GroupBy(type => type.Type)
            .OrderBy(type => type.Key, StringComparer.Ordinal)
            .ToDictionary(type => type.Key, AdjustmentOf);
        var tables = catalog.AnpOf(model) is { } anp
            ? new AnpCalibration(study, catalog, days).Tables(anp, model.Method, byType)
            : NrmCalibration.Tables(catalog, byType);
        var counted = found.Rows<Statistic>().FindAll(cell => cell.Model == model);
        var scopes = counted
            .Select(cell => cell.Station)
            .Where(station => station != Pooled.All)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(station => new CalibrationScope(station, days[0], days[^1]));
        var report = new CalibrationReport(study.Settings.Name, study.Settings.Simulated, model, days, choices, data)
        {
            Scores = [.. CalibrationScores.Of(data)],
            Overall = counted.FindAll(cell => cell is { Station: Pooled.All, Type: Pooled.All }),
            Changes = tables.Changes,
            Usage = tables.Usage(folder),
        };
        new CalibrationTarget(folder).Write([
            .. tables.Files,
            CalibrationFile.Write(model, scopes),
            CalibratedTypesFile.Write(Types.Select(Described)),
            new(CalibrationFolder.PageName, ReportRenderer.Render<CalibrationPage, CalibrationReport>(report)),
        ]);
        return report;
    }

    private static Adjustment AdjustmentOf(IEnumerable<TypeCalibration> type) =>
        (operation, modelClass, tables) =>
            type.FirstOrDefault(each => each.Operation == operation)?.TablesOf(modelClass, tables);

    private void RequireTypes()
    {
        var leftAlone = data.SelectMany(operation => operation.LeftAlone).ToList();
        List<string> measured =
        [
            .. Types.Select(type => type.Type).Union(leftAlone.Select(type => type.Type)).Order(StringComparer.Ordinal),
        ];
        if (
            measured.Count > 0
            && choices.Types.Except(measured, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
        )
        {
            throw new InputException(
                $"{model} has no counted event of '{unknown}', which --types names. {Spelling.Suggest(unknown, measured)}"
            );
        }

        if (!HasTypes)
        {
            string cause = leftAlone.Where(type => choices.Includes(type.Type)).MaxBy(type => type.Flights)
                is { } commonest
                ? $"Of the commonest type, {Show.Type(commonest.Type)}, {commonest.Reason}."
                : "No event is counted.";
            throw new InputException(
                $"There is nothing to calibrate in {model}. {cause} The report shows where the events were lost."
            );
        }
    }

    private CalibratedType Described(TypeCalibration type)
    {
        var offset = type.Uncertainty();
        var fit = found.Fits(Metric.Sel).Single(each => (each.Model, each.Operation) == (model, type.Operation));
        return new(
            model,
            type.Operation,
            type.Type,
            LastDay: found.Scope.Days[^1],
            MeanDb: offset.Db,
            SharedSdDb: Math.Sqrt(offset.SharedVariance),
            OwnSdDb: Math.Sqrt(offset.OwnVariance),
            DaySdDb: Math.Sqrt(fit.Errors.OneDayVariance),
            FarM: type.Offsets.DistancesM.High,
            type.PathHeightsM
        );
    }
}

/// <summary>A calibration in the layout of one method's data.</summary>
/// <param name="Usage">How to use them, for the folder that they are in.</param>
internal sealed record CalibratedTables(List<TextFile> Files, List<TableChange> Changes, Func<string, string> Usage);
