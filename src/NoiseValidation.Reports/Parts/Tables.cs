using Microsoft.AspNetCore.Components;
using NoiseValidation.Analysis.Findings.Census;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Reports.Parts;

/// <summary>The tables that several views have.</summary>
internal static class Tables
{
    private const string NoBounds = "it has too few flights or airframes for a verdict";
    private const string NoRelativeBounds = "it has too few flights or airframes, or is most of the fleet";

    public static RenderFragment Verdicts(string title, IEnumerable<Verdict> verdicts, ModelReport model) =>
        Subjects(title, verdicts, model)
            .Styled("Verdict", row => Marked(row.Finding))
            .Signed("Error (dB)", row => row.EffectDb)
            .Interval(row => row.CiLowDb, row => row.CiHighDb)
            .Styled("Against the fleet", row => Marked(row.RelativeFinding))
            .Signed("Less the fleet (dB)", row => row.RelativeEffectDb, whyDash: WhyDash.MostOfFleet)
            .Count("Flights", row => row.Flights)
            .Count("Needs about (more flights)", row => row.DaysNeeded is null ? row.FlightsNeeded : null)
            .Count("Needs about (more days)", row => row.DaysNeeded)
            .Render();

    /// <summary>The bounds that decide each verdict, and what else only an analyst asks for.</summary>
    public static RenderFragment Grounds(string title, IEnumerable<Verdict> verdicts, ModelReport model) =>
        Subjects(title, verdicts, model)
            .Signed("Bounds from (dB)", row => row.BoundLowDb, whyDash: NoBounds)
            .Signed("Bounds to (dB)", row => row.BoundHighDb, whyDash: NoBounds)
            .Signed("Against the fleet from (dB)", row => row.RelativeBoundLowDb, whyDash: NoRelativeBounds)
            .Signed("Against the fleet to (dB)", row => row.RelativeBoundHighDb, whyDash: NoRelativeBounds)
            .Count("Airframes", row => row.Airframes)
            .Signed("For missed passes (dB)", row => row.MissedDb)
            .Number("Monitors (± dB)", row => row.MeasurementDb)
            .Text("Holds with that", row => row.SurvivesMonitors.Word())
            .Sentence("Note", row => row.Note)
            .Render();

    public static Grid<Statistic> WithErrors(this Grid<Statistic> cells) =>
        cells
            .Operation(cell => cell.Operation)
            .Count("Events", cell => cell.N)
            .Signed("Mean (dB)", cell => cell.MeanDb)
            .Interval(cell => cell.CiLowDb, cell => cell.CiHighDb)
            .Signed("Energy mean (dB)", cell => cell.EnergyMeanDb, whyDash: WhyDash.NotStored)
            .Number("SD (dB)", cell => cell.SdDb, whyDash: WhyDash.OneEvent)
            .Signed("LAmax mean (dB)", cell => cell.LamaxMeanDb, whyDash: WhyDash.NoLamax);

    public static RenderFragment Events(IEnumerable<WorstEvent> worst, ModelReport model) =>
        Grid.Of("Worst events", worst.Select(each => model.Events[each].Row))
            .Styled("Flight", row =>
                new(
                    row.Flight.Length > 0 ? row.Flight : "Unknown",
                    CssClass: null,
                    ViewAddress.OfEvent(model.Id, row.Day, row.MatchNo).Link
                )
            )
            .Word("Type", row => Show.Type(row.Type))
            .Text("Station", row => row.Station)
            .Word("Time", row => UnixTime.ToIso(Math.Floor(row.EventTime)))
            .Signed("Error (dB)", row => row.ErrorDb)
            .Render();

    /// <summary>The commonest first.</summary>
    public static RenderFragment Reasons(string title, IEnumerable<IReasonCount> counts, int mostRows = 300) =>
        Grid.Of(title, counts.OrderByDescending(count => count.N))
            .Sentence(title, count => count.Reason)
            .Count("Events", count => count.N)
            .Render(mostRows);

    private static Grid<Verdict> Subjects(string title, IEnumerable<Verdict> verdicts, ModelReport model) =>
        Grid.Of(title, verdicts)
            .Styled("Type", row =>
                new(row.Type == Pooled.All ? "Whole class" : Show.Type(row.Type), "word", model.LinkToType(row.Type))
            )
            .Operation(row => row.Operation)
            .Word("Class", row => row.ModelClass);

    private static GridCell Marked(Judgement finding) => new(finding.Word(), $"verdict {VerdictWords.LookOf(finding)}");
}
