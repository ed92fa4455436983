using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Stages;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>A period's maps, as the mean of its days'.</summary>
internal sealed class PeriodMaps : IMappedTraffic
{
    /// <summary>One day on a fine grid can take minutes, so the progress counts in hundredths of a day.</summary>
    private const int PartsOfDay = 100;

    private readonly Study study;

    /// <summary>Those whose flights are summed.</summary>
    private readonly List<DateOnly> days;

    /// <param name="found">Of the days with data, which are up to date.</param>
    public PeriodMaps(Study study, Conclusions found)
    {
        this.study = study;
        days = [.. found.Scope.Days.Except(study.Settings.Contours.Outages)];
        var covered = MapTimes.LessDeclaredOutages(found, new DataCover(found, Basis.Track).Whole());
        Time = MapTimes.Of(found, covered, days);
    }

    public MapTime Time { get; }

    public IReadOnlyList<DateOnly> Days => days;

    /// <summary>The sums of a model under [contours], by way of each month's sum, which is kept.</summary>
    public MapSums Stored(MapId map)
    {
        var stage = StageId.Of(map);
        var store = study.Store.Summary;
        MapSums Month(IGrouping<string, DateOnly> month)
        {
            string fingerprint = Digest.Of(
                Product.Build,
                Digest.Of(month.Select(day => day.ToIso() + study.Record(stage, day)?.Output))
            );
            return store.MonthMap(month.Key, stage.Name, fingerprint, () =>
                MapSums.Total(month.Select(day => store.DayMap(day, stage.Name)))
            );
        }

        return MapSums.Total(PeriodFindings.ByMonth(days).Select(Month));
    }

    /// <summary>The stored days serve where they are of the same model, grid, ground and types.</summary>
    public List<MapSums> Sum(
        IReadOnlyList<MapSide> sides,
        MapReceivers receivers,
        ContourSettings settings,
        IRunProgress progress
    )
    {
        var own = study.Settings.Contours;
        bool isAsStored =
            (receivers.Grid, receivers.CountedOverDb) == (own.Grid, own.CountedOverDb)
            && settings.LeftOut.SequenceEqual(own.LeftOut)
            && settings.Terrain.SequenceEqual(own.Terrain);

        bool IsStored(MapSide side) => isAsStored && study.Settings.Maps.Contains(side.Id);

        var calculated = Calculated([.. sides.Where(side => !IsStored(side))], receivers, settings, progress);
        List<MapSums> sums = [.. sides.Select(side => IsStored(side) ? Stored(side.Id) : calculated[side])];
        return sums[0].Flights.Count > 0
            ? sums
            : throw new InputException(
                "There is no arrival or departure with a track on those days, and contours need tracks or a traffic table."
            );
    }

    /// <summary>All sides are summed in one pass over each day, which is freed before the next.</summary>
    private Dictionary<MapSide, MapSums> Calculated(
        List<MapSide> sides,
        MapReceivers receivers,
        ContourSettings settings,
        IRunProgress progress
    )
    {
        if (sides.Count == 0)
        {
            return [];
        }

        var totals = sides.ToDictionary(side => side, _ => new MapSums());

        var spent = new MemoryCollector();
        foreach (var (done, day) in days.Index())
        {
            void Advance(int flown, int flights) =>
                progress.Advance(
                    "Mapping the flights",
                    (int)(PartsOfDay * (done + (double)flown / flights)),
                    PartsOfDay * days.Count
                );
            var mapper = new DayMapper(receivers, settings.LeftOut)
            {
                Counts = settings.Metric.IsCount,
                Progress = Advance,
            };
            AddDay(day, sides, mapper, totals);
            study.Store.Days.ForgetRecentRows();
            spent.Collect();
        }

        return totals;
    }

    private void AddDay(DateOnly day, List<MapSide> sides, DayMapper mapper, Dictionary<MapSide, MapSums> totals)
    {
        // With a prescribed thrust no aircraft data has a part in a course, so the sides share those.
        Dictionary<ModelInputs, IReadOnlyList<MapMovement>> shared = [];
        FlownTraffic TrafficOf(MapSide side)
        {
            var inputs = side.Id.Model.Inputs;
            var own = MapStage.Movements(new(side.Id.Model), new(study, side.Catalog, day)).Invoke();
            bool isShared = inputs.Thrust == ModelInputs.PrescribedThrust && !shared.TryAdd(inputs, own.Movements);
            return isShared ? own with { Movements = shared[inputs] } : own;
        }

        foreach (var (side, sums) in sides.Zip(mapper.Sum(sides.ConvertAll(TrafficOf))))
        {
            totals[side].Add(sums);
        }
    }
}
