using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>What a part of an offset goes with. All but the level are for each doubling.</summary>
internal enum Term
{
    [Word("level")]
    Level,

    /// <summary>It is written into the table's slope.</summary>
    [Word("distance")]
    Distance,

    /// <summary>It is written into the profile's thrust.</summary>
    [Word("height")]
    Height,

    /// <summary>The distance at a fixed height. No table can hold it.</summary>
    [Word("elevation")]
    Elevation,
}

/// <summary>One part of what a type's measurements ask to be added to a model's level.</summary>
/// <param name="FittedDb">With its 95 % interval.</param>
/// <param name="WrittenDb">
/// For the level, what the written tables add on average. For a slope, what is asked of the table or the thrust, within
/// whose limits it is held.
/// </param>
[SummaryTable("calibration_terms")]
internal sealed record CalibrationTerm(
    ModelId Model,
    Operation Operation,
    string Type,
    Metric Metric,
    Term Term,
    double FittedDb,
    double CiLowDb,
    double CiHighDb,
    double WrittenDb
)
{
    [NotAColumn]
    public bool IsSure => CiLowDb > 0 || CiHighDb < 0;
}

internal sealed class CalibrationTerms : Finding<CalibrationTerm>
{
    public static IEnumerable<CalibrationTerm> Of(CalibrationData data) =>
        from type in data.Types
        from metric in Enum.GetValues<Metric>()
        from term in type.Terms.In(metric) is { } terms ? Of(data.Model, type, metric, terms) : []
        select term;

    protected override IEnumerable<CalibrationTerm> Conclude(Conclusions known) =>
        known.Rows<CalibrationData>().SelectMany(Of);

    private static CalibrationTerm[] Of(ModelId model, TypeCalibration type, Metric metric, MetricTerms terms)
    {
        CalibrationTerm Row(Term term, double fittedDb, Interval bounds, double writtenDb) =>
            new(model, type.Operation, type.Type, metric, term, fittedDb, bounds.Low, bounds.High, writtenDb);

        // What the distance has taken is no longer the height's or the elevation's.
        CalibrationTerm Rest(Term term, FittedTerm slope, double writtenDb)
        {
            double restDb = slope.Estimate.Db - terms.DistanceDb;
            return Row(term, restDb, new(restDb - slope.MarginDb, restDb + slope.MarginDb), writtenDb);
        }

        var offset = metric == Metric.Sel ? type.Offsets.Sel : type.Offsets.Lamax;
        return
        [
            Row(Term.Level, terms.Level.Estimate.Db, terms.Level.Bounds, type.MeanChangeDb(metric)),
            Row(Term.Distance, terms.DistanceDb, terms.DistanceBounds, offset.SlopeDb),
            Rest(Term.Height, terms.Height, type.Offsets.ThrustDb),
            Rest(Term.Elevation, terms.Aside, writtenDb: 0),
        ];
    }
}
