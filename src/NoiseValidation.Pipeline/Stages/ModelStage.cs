using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Runs one model on the day's matches, and compares it with what was measured.</summary>
internal sealed class ModelStage(Study study, Model model, FlightsStage flights, CorrelateStage correlate) : IStage
{
    private readonly string methodFingerprint = Digest.Of(model.Method.Fingerprint);

    public string Name => model.Name;

    public IEnumerable<(IStage Stage, DateOnly Day)> Needs(DateOnly day) => [(flights, day), (correlate, day)];

    public string Fingerprint(DateOnly day) => Digest.Of(
        methodFingerprint,
        study.Settings.Selection.Fingerprint(),
        study.RunwaysFingerprint(),
        study.StationsFingerprint(),
        study.WeatherFingerprint(Reach(day)),
        Digest.Of(Needs(day).Select(need => study.Record(need.Stage, need.Day)?.Output)));

    public StageResult Run(DateOnly day, Notices notices)
    {
        var flown = study.Store.Days.Flights(day).ToDictionary(flight => flight.Number);
        var comparer = new EventComparer(model, study.Airport, study.Weather(Reach(day)), study.Settings.Selection);
        var comparisons = study.Store.Days.Matches(day).AsParallel().AsOrdered()
            .Select(match => match is { Status: Match.Matched, Event: { } measured } ? comparer.Compare(flown[match.FlightNumber], match, measured) : null)
            .OfType<Comparison>();
        return new([DayRows.Comparisons(day, Name, comparisons)]);
    }

    private Period Reach(DateOnly day) => study.Calendar.PeriodOf(day).Widened(FlightsStage.ReachS);
}
