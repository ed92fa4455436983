using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Findings.Periods;

/// <summary>A model's error in SEL for a type or for all, in a period and in the one before it.</summary>
/// <param name="Type"><see cref="Pooled.All"/> for the mean of all events, which has no class and no finding.</param>
internal sealed record ErrorChange(ModelId Model, Operation Operation, string ModelClass, string Type)
{
    public int? Flights { get; init; }

    public double? ErrorDb { get; init; }

    public Judgement? Finding { get; init; }

    public int? FlightsBefore { get; init; }

    public double? ErrorBeforeDb { get; init; }

    public Judgement? FindingBefore { get; init; }

    public double? ChangeDb => ErrorDb - ErrorBeforeDb;

    /// <summary>
    /// Half of the change's 95 % interval, with the periods taken as independent. What they share, such as the same
    /// airframes and the weather at their border, would only make it narrower.
    /// </summary>
    public double? MarginDb { get; init; }
}

/// <summary>What a monitor measured in a period and in the one before it.</summary>
internal sealed record LevelChange(string Station)
{
    public double? LdenDb { get; init; }

    public double? LdenBeforeDb { get; init; }

    public double? LdenChangeDb => LdenDb - LdenBeforeDb;

    public double? LnightDb { get; init; }

    public double? LnightBeforeDb { get; init; }

    public double? LnightChangeDb => LnightDb - LnightBeforeDb;

    /// <summary>The time in which the monitor worked, which the levels are averaged over.</summary>
    [Decimals(2)]
    public double? Days { get; init; }

    [Decimals(2)]
    public double? DaysBefore { get; init; }
}

/// <summary>A period beside the one before it. What only one of them has is listed too.</summary>
internal sealed record PeriodChanges(List<ErrorChange> Errors, List<LevelChange> Levels)
{
    public static PeriodChanges Of(Conclusions now, Conclusions before) =>
        new([.. ErrorsOf(now, before)], [.. LevelsOf(now, before)]);

    private static IEnumerable<ErrorChange> ErrorsOf(Conclusions now, Conclusions before)
    {
        var ofNow = ErrorsIn(now);
        var ofBefore = ErrorsIn(before);
        foreach (var subject in ofNow.Keys.Union(ofBefore.Keys))
        {
            var later = ofNow.GetValueOrDefault(subject);
            var earlier = ofBefore.GetValueOrDefault(subject);
            yield return subject with
            {
                Flights = later?.Flights,
                ErrorDb = later?.Db,
                Finding = later?.Finding,
                FlightsBefore = earlier?.Flights,
                ErrorBeforeDb = earlier?.Db,
                FindingBefore = earlier?.Finding,
                MarginDb = (later?.MarginDb, earlier?.MarginDb) is ({ } one, { } other)
                    ? double.Hypot(one, other)
                    : null,
            };
        }
    }

    /// <summary>The means of all events, and then the types' effects.</summary>
    private static OrderedDictionary<ErrorChange, Error> ErrorsIn(Conclusions found)
    {
        OrderedDictionary<ErrorChange, Error> errors = [];
        foreach (var all in found.Rows<Statistic>().Where(cell => cell is { Type: Pooled.All, Station: Pooled.All }))
        {
            errors[new(all.Model, all.Operation, ModelClass: "", Pooled.All)] = new(
                all.Flights,
                all.MeanDb,
                all.CiHighDb - all.MeanDb,
                Finding: null
            );
        }

        foreach (var type in found.Rows<Verdict>().Where(verdict => verdict.Type != Pooled.All))
        {
            errors[new(type.Model, type.Operation, type.ModelClass, type.Type)] = new(
                type.Flights,
                type.EffectDb,
                type.CiHighDb - type.EffectDb,
                type.Finding
            );
        }

        return errors;
    }

    private static IEnumerable<LevelChange> LevelsOf(Conclusions now, Conclusions before)
    {
        static Dictionary<string, MonitorLevel> ByStation(Conclusions found) =>
            found.Rows<MonitorLevel>().Where(row => row.Period == Pooled.All).ToDictionary(row => row.Station);

        var ofNow = ByStation(now);
        var ofBefore = ByStation(before);
        foreach (string station in ofNow.Keys.Union(ofBefore.Keys).Order(StringComparer.Ordinal))
        {
            var later = ofNow.GetValueOrDefault(station);
            var earlier = ofBefore.GetValueOrDefault(station);
            yield return new(station)
            {
                LdenDb = later?.MeasuredLdenDb,
                LdenBeforeDb = earlier?.MeasuredLdenDb,
                LnightDb = later?.MeasuredLnightDb,
                LnightBeforeDb = earlier?.MeasuredLnightDb,
                Days = later?.Days,
                DaysBefore = earlier?.Days,
            };
        }
    }

    private sealed record Error(int Flights, double? Db, double? MarginDb, Judgement? Finding);
}
