using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>A step or a drift in one station's error, against the other stations'.</summary>
/// <param name="StepDay">The first day after a step; null for a drift.</param>
/// <param name="StepHour">The first local hour after it, where the search went hour by hour.</param>
internal sealed record StationChange(string Station, ModelId Model, double SizeDb, DateOnly? StepDay, int? StepHour);

/// <summary>Searches each station's error in the closest model for a change.</summary>
internal sealed class StationChanges : Finding<StationChange>
{
    /// <summary>A campaign of fewer days is searched hour by hour.</summary>
    private const int FewestDays = 8;

    private const double LeastChangeDb = 0.5;

    /// <summary>The risk of naming any station where none has changed.</summary>
    private const double Risk = 0.05;

    /// <summary>With fewer, a station's change cannot be told from the weather's.</summary>
    private const int FewestStations = 3;

    /// <summary>The hour of a block that is a whole day.</summary>
    private const int AllDay = -1;

    private static readonly Topic<Key, Sums> Hours = new("station hours");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var row in day.Counted)
        {
            tally.Add(
                Hours,
                new(row.Model, row.Station, row.Operation, day.Day, day.HourOf(row.EventTime)),
                new(N: 1, row.ErrorDb)
            );
        }
    }

    public override void Shed(Tally part, int days)
    {
        if (days >= FewestDays)
        {
            part.Replace(Hours, []);
        }
    }

    protected override IEnumerable<StationChange> Conclude(Conclusions known)
    {
        var scope = known.Scope;
        var models = known
            .Rows<MemberFit>()
            .Where(fit => fit.Model == known.BestModel())
            .Select(fit => fit.Whole.Errors)
            .OfType<ErrorModel>();
        if (models.MaxBy(errors => errors.Scatter.Station) is not { } errors)
        {
            yield break;
        }

        // Without enough stations, the network's days stay in each station's series.
        double dayVariance =
            errors.Scatter.Station + (errors.Fit.Stations < FewestStations ? errors.Scatter.Network : 0);
        double eventVariance = errors.Fit.Components.Event + errors.Fit.Components.Flight;
        var correlation = new DayCorrelation(Math.Max(errors.Scatter.Correlation.Rho, scope.Settings.Days.Correlation));
        var best = known.BestModel();
        var entries = (
            scope.Days.Count < FewestDays ? known.Tally.Read(Hours) : known.Rows<StationError>().ConvertAll(WholeDay)
        ).FindAll(entry => entry.Key.Model == best);
        var blocks = LessCommon(LessUsual(entries)).OrderBy(block => block.Time).ToLookup(block => block.Station);
        foreach (string station in scope.Stations)
        {
            var own = blocks[station].ToList();
            var series = own.ConvertAll(block => new SeriesPoint(
                block.Time,
                block.Day.DayNumber,
                block.ErrorDb,
                Noise: eventVariance / block.N
            ));
            if (
                ChangeSearch.Find(series, dayVariance, correlation, Risk / scope.Stations.Count) is { } change
                && Math.Abs(change.Size) >= LeastChangeDb
            )
            {
                var after = change.IsStep ? own[change.At] : null;
                yield return new(
                    station,
                    best,
                    change.Size,
                    after?.Day,
                    StepHour: after?.Hour == AllDay ? null : after?.Hour
                );
            }
        }
    }

    private static Entry<Key, Sums> WholeDay(StationError day) =>
        new(new(day.Model, day.Station, day.Operation, day.Day, AllDay), new(day.N, day.SumDb));

    /// <summary>Each block's mean error, less the station's usual one for each operation.</summary>
    private static List<Block> LessUsual(List<Entry<Key, Sums>> entries)
    {
        var usual = entries
            .GroupBy(entry => (entry.Key.Station, entry.Key.Operation))
            .ToDictionary(alike => alike.Key, alike => alike.Total().MeanDb);
        double Excess(Entry<Key, Sums> entry) =>
            entry.Sums.ErrorDb - entry.Sums.N * usual[(entry.Key.Station, entry.Key.Operation)];

        List<Block> blocks = [];
        foreach (var operations in entries.GroupBy(entry => entry.Key with { Operation = Operation.Unknown }))
        {
            var key = operations.Key;
            double events = operations.Total().N;
            blocks.Add(new(key.Station, key.Day, key.Hour, events, ErrorDb: operations.Sum(Excess) / events));
        }

        return blocks;
    }

    /// <summary>Less what the stations have in common at the time, which is weather and traffic.</summary>
    private static List<Block> LessCommon(List<Block> blocks)
    {
        static double CommonDb(IEnumerable<Block> together) =>
            together.Count() >= FewestStations ? Interpolation.Median(together.Select(block => block.ErrorDb)) : 0;

        var common = blocks.GroupBy(block => block.Time).ToDictionary(together => together.Key, CommonDb);
        return blocks.ConvertAll(block => block with { ErrorDb = block.ErrorDb - common[block.Time] });
    }

    private sealed record Key(ModelId Model, string Station, Operation Operation, DateOnly Day, int Hour);

    private readonly record struct Sums(double N, double ErrorDb)
    {
        public double MeanDb => ErrorDb / N;
    }

    /// <summary>A station's events of one day or one hour.</summary>
    private sealed record Block(string Station, DateOnly Day, int Hour, double N, double ErrorDb)
    {
        /// <summary>The block's time in hours on the local clock, from any start.</summary>
        public double Time => 24.0 * Day.DayNumber + Hour;
    }
}
