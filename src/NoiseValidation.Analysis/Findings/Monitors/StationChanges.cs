using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>The search for a step or a drift in one station's error, against the other stations'.</summary>
internal sealed record StationChange(string Station)
{
    /// <summary>Null if none was found.</summary>
    public double? SizeDb { get; init; }

    /// <summary>The model in which it was measured. The others agree.</summary>
    public ModelId? Model { get; init; }

    /// <summary>The first events after a step; null for a drift.</summary>
    public StationBlock? After { get; init; }

    /// <summary>The least step halfway through the period that would probably have been found.</summary>
    public double? LeastStepDb { get; init; }

    /// <summary>Why a change could have gone unseen; null if the search had the power to find one.</summary>
    public string? WhyUnchecked { get; init; }
}

/// <summary>
/// Searches each station's error in the closest model for a change. Only passes of like geometry are compared, so a
/// change of traffic is none.
/// </summary>
internal sealed class StationChanges : Finding<StationChange>
{
    private const double LeastChangeDb = 0.5;

    /// <summary>A search that would miss a step of this size has no power worth the name.</summary>
    private const double MostUnseenDb = 6;

    /// <summary>The risk of naming any station where none has changed.</summary>
    private const double Risk = 0.05;

    /// <summary>With fewer, a station's change cannot be told from the weather's.</summary>
    private const int FewestStations = 3;

    protected override IEnumerable<StationChange> Conclude(Conclusions known)
    {
        var scatters = known
            .Fits(Metric.Sel)
            .ToLookup(fit => fit.Model, fit => new Scatter(fit, known.Scope.Settings.Days));
        var changes = SearchAll(known, scatters, changed: null);

        if (
            changes.Where(change => change.SizeDb is not null).MaxBy(change => Math.Abs(change.SizeDb ?? 0))
            is not { } largest
        )
        {
            return changes;
        }

        // It has leaked into what the stations have in common, which shrinks it and can seem a change at another.
        return SearchAll(known, scatters, changed: largest.Station)
            .Select(again => again.Station == largest.Station && again.SizeDb is null ? largest : again);
    }

    /// <param name="changed">A station that has no say in what the stations have in common.</param>
    private static List<StationChange> SearchAll(Conclusions known, ILookup<ModelId, Scatter> scatters, string? changed)
    {
        // The closest model comes first, of those that have events at a station. The others are seldom needed.
        var models = known
            .Rows<StationBlock>()
            .GroupBy(block => block.Model)
            .OrderBy(blocks => blocks.Key != known.BestModel())
            .Select(blocks => new Lazy<ILookup<string, StationBlock>>(() =>
                LessCommon(blocks, changed).ToLookup(block => block.Station)
            ))
            .ToList();
        StationChange Search(string station)
        {
            var series = models
                .Select(model => model.Value[station].ToList())
                .Where(blocks => blocks.Count > 0)
                .Select(blocks => SeriesOf(blocks, [.. scatters[blocks[0].Model]]));
            return series.FirstOrDefault() is { } closest
                ? Judge(closest, series.Skip(1), Risk / known.Scope.Stations.Count)
                : new(station) { WhyUnchecked = "it has no counted events" };
        }

        return SideBySide.Select(known.Scope.Stations, Search);
    }

    /// <summary>
    /// Less the median station's excess over its usual errors at the time, which is weather and traffic.
    /// </summary>
    private static IEnumerable<StationBlock> LessCommon(IEnumerable<StationBlock> blocks, string? changed)
    {
        static double Mean(IEnumerable<StationBlock> some, Func<StationBlock, double> valueOf) =>
            some.Sum(block => block.N * valueOf(block)) / some.Sum(block => block.N);
        var usualDb = blocks
            .GroupBy(block => (block.Station, block.Operation, block.Band))
            .ToDictionary(alike => alike.Key, alike => Mean(alike, block => block.ErrorDb));
        double ExcessDb(StationBlock block) => block.ErrorDb - usualDb[(block.Station, block.Operation, block.Band)];
        foreach (var together in blocks.GroupBy(block => block.Time))
        {
            var excessesDb = together
                .Where(block => block.Station != changed)
                .GroupBy(block => block.Station)
                .Select(own => Mean(own, ExcessDb))
                .ToList();
            double commonDb =
                excessesDb.Count >= (changed is null ? FewestStations : FewestStations - 1)
                    ? Interpolation.Median(excessesDb)
                    : 0;
            foreach (var block in together)
            {
                yield return block with
                {
                    ErrorDb = block.ErrorDb - commonDb,
                };
            }
        }
    }

    private static StationChange Judge(Series closest, IEnumerable<Series> others, double risk)
    {
        var (blocks, search) = closest;
        var none = new StationChange(blocks[0].Station) { LeastStepDb = search.LeastStep(risk) };
        if (search.Find(risk) is { } change && Math.Abs(change.Size) >= LeastChangeDb)
        {
            // A monitor's own change is in every model.
            return others.Any(other => other.Search.SizeOf(change) / change.Size < 0.5)
                ? none
                : none with
                {
                    SizeDb = change.Size,
                    Model = blocks[0].Model,
                    After = blocks.Find(block => block.Time == change.StepTime),
                };
        }

        return none with
        {
            WhyUnchecked = none.LeastStepDb switch
            {
                null when search.HasEnoughValues =>
                    "its traffic changed, so no like passes lie on both sides of the middle of the period",
                null =>
                    $"it has like events in under {ChangeSearch.FewestTimes} {(blocks[0].Hour is null ? "days" : "hours")}",
                > MostUnseenDb and var leastDb =>
                    $"with so few days and events, only a step of {leastDb:0} dB would show",
                _ => null,
            },
        };
    }

    /// <param name="blocks">Of one model and station, in order of time.</param>
    /// <param name="scatters">Of that model's operations.</param>
    private static Series SeriesOf(List<StationBlock> blocks, List<Scatter> scatters)
    {
        string station = blocks[0].Station;
        var scatterOf = scatters.ToDictionary(scatter => scatter.Fit.Operation);
        var kinds = blocks.Select(block => (block.Operation, block.Band)).Distinct().ToList();
        var points = blocks.ConvertAll(block => new SeriesPoint(
            block.Time,
            block.Day.DayNumber,
            block.ErrorDb,
            Noise: scatterOf[block.Operation].EventVariance / block.N,
            Kind: kinds.IndexOf((block.Operation, block.Band))
        ));
        var commonest = blocks
            .GroupBy(block => block.Operation)
            .OrderByDescending(alike => alike.Sum(block => block.N))
            .First()
            .Key;
        var days = scatterOf[commonest].DaysAt(station);
        return new(blocks, new(points, days));
    }

    private sealed record Series(List<StationBlock> Blocks, ChangeSearch Search);

    /// <summary>How one model's errors for one operation scatter at a station that does not change.</summary>
    private sealed class Scatter(MemberFit fit, AssumedDays assumed)
    {
        private readonly Lazy<StationDayScatter> ofStations = new(() =>
            new(fit.Errors.Fit, fit.Days, fit.Errors.Scatter.Correlation, assumed.StationDb * assumed.StationDb)
        );

        public MemberFit Fit => fit;
        public double EventVariance => fit.Errors.Fit.Components.Event + fit.Errors.Fit.Components.Flight;

        public DayEffects DaysAt(string station)
        {
            var days = fit.Errors.Scatter;
            var own = ofStations.Value.VarianceWithout(fit.Stations.Index().First(each => each.Item == station).Index);

            // Without enough stations, the network's days stay in each station's series.
            double ofNetwork = fit.Stations.Count < FewestStations ? days.Network : 0;
            return new(own.Value + ofNetwork, own.Freedom, new(Math.Max(days.Correlation.Rho, assumed.Correlation)));
        }
    }
}
