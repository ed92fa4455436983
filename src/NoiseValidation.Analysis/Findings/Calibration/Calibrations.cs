using NoiseValidation.Analysis.Findings.Misses;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <param name="Band">Of the distance.</param>
/// <param name="LoudnessBand">Of the <see cref="Loudness"/>, which the allowance for missed passes goes by.</param>
internal sealed record LineKey(
    ModelId Model,
    Operation Operation,
    string Part,
    string Type,
    int Band,
    int LoudnessBand
);

/// <summary>The lines that take a model's systematic error out of its noise tables.</summary>
internal sealed class Calibrations : Finding<CalibrationLine>
{
    /// <summary>A type with fewer is left alone.</summary>
    public const int FewestFlights = 3;

    /// <summary>Days are left out in this many groups.</summary>
    private const int DayFolds = 5;

    private const double BandsPerDoubling = 2;

    public static Topic<LineKey, LineSums> ByStation { get; } = new("lines by station");

    public static Topic<LineKey, LineSums> ByDays { get; } = new("lines by days");

    /// <summary>The data for each model and operation that has a type to calibrate.</summary>
    public static Dictionary<(ModelId Model, Operation Operation), CalibrationData> DataOf(
        Conclusions known,
        Topic<LineKey, LineSums> topic
    )
    {
        Dictionary<(ModelId Model, Operation Operation), CalibrationData> data = [];
        foreach (var entries in Allowed(known, topic).GroupBy(entry => (entry.Key.Model, entry.Key.Operation)))
        {
            var types = entries
                .GroupBy(entry => entry.Key.Type)
                .Where(type => IsCalibrated(type.Total()))
                .Select(type => type.Key)
                .ToHashSet();
            if (types.Count > 0)
            {
                data[entries.Key] = CalibrationData.Of(
                    entries.Select(entry => new LineCell(entry.Key.Part, entry.Key.Type, entry.Key.Band, entry.Sums)),
                    types
                );
            }
        }

        return data;
    }

    public override void Count(DayFacts day, Tally tally)
    {
        var events = day.Flights.SelectMany(
            flight => flight,
            (flight, row) => (Row: row, Sums: LineSums.Of(row, flight.Length))
        );
        var cells = events.AggregateBy(
            each => new LineKey(
                each.Row.Model,
                each.Row.Operation,
                each.Row.Station,
                each.Row.Type,
                (int)Math.Floor(BandsPerDoubling * each.Sums.X.Sum),
                Loudness.BandOf(each.Row)
            ),
            default(LineSums),
            (total, each) => total + each.Sums
        );
        foreach (var (key, sums) in cells)
        {
            tally.Add(ByStation, key, sums);
            tally.Add(ByDays, key with { Part = $"{day.Day.DayNumber % DayFolds}" }, sums);
        }
    }

    protected override IEnumerable<CalibrationLine> Conclude(Conclusions known)
    {
        static double DistanceM(double x) => CalibrationLine.ReferenceM * Math.Pow(2, x);

        var types = known.Tally.Read(ByStation).ToLookup(entry => (entry.Key.Model, entry.Key.Operation));
        foreach (var (key, data) in DataOf(known, ByStation))
        {
            var fit = data.Fit(data.Choose());
            var (near, far) = data.Range;
            foreach (
                var type in types[key]
                    .GroupBy(entry => entry.Key.Type)
                    .Where(type => IsCalibrated(type.Total()))
                    .OrderBy(type => type.Key, StringComparer.Ordinal)
            )
            {
                var (level, slope) = fit.LineOf(type.Key);
                var total = type.Total();
                yield return new(
                    key.Model,
                    key.Operation,
                    type.Key,
                    (int)total.Errors.N,
                    (int)Math.Round(total.Flights),
                    LevelDb: -level,
                    SlopeDb: -slope,
                    DistanceM(near),
                    DistanceM(far)
                );
            }
        }
    }

    /// <summary>
    /// A topic's sums with the allowance for missed passes. Some days have that of all their stations.
    /// </summary>
    private static IEnumerable<Entry<LineKey, LineSums>> Allowed(Conclusions known, Topic<LineKey, LineSums> topic)
    {
        string PlaceOf(string part) => topic == ByStation ? part : Pooled.All;
        var allowances = known.AllowancesBy(cell =>
            (cell.Model, cell.Operation, PlaceOf(cell.Station), cell.Type, cell.Band)
        );
        foreach (var (key, sums) in known.Tally.Read(topic))
        {
            var allowance = allowances.GetValueOrDefault(
                (key.Model, key.Operation, PlaceOf(key.Part), key.Type, key.LoudnessBand)
            );
            yield return new(key, sums.Plus(allowance.Sel.Db, allowance.Sel.FallPerDb * Loudness.FallPerDoublingDb));
        }
    }

    private static bool IsCalibrated(LineSums type) => Math.Round(type.Flights) >= FewestFlights;
}
