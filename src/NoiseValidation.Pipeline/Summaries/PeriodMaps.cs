using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>A period's maps, as the mean of its days'.</summary>
internal sealed class PeriodMaps
{
    private readonly Study study;

    /// <summary>Those whose flights are summed.</summary>
    private readonly List<DateOnly> days;

    /// <param name="found">Of the days with data, which are up to date.</param>
    /// <param name="from">The first date that is asked for; null for that of the first track.</param>
    /// <param name="to">The last; null for that of the last track.</param>
    public PeriodMaps(Study study, Conclusions found, DateOnly? from = null, DateOnly? to = null)
    {
        this.study = study;
        days = [.. found.Scope.Days.Except(study.Settings.Contours.Outages)];
        var asked = HourSpan.OfDates(from ?? DateOnly.MinValue, to ?? DateOnly.MaxValue);
        var cover = new DataCover(found, Basis.Track);
        Time = MapTimes.Of(found, cover.Between(EndsOf(cover.Ends, asked), asked), days);
    }

    public MapTime Time { get; }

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

        return MapSums.Total(days.GroupBy(day => $"{day.Year:0000}-{day.Month:00}").Select(Month));
    }

    /// <summary>Calculates the sums from the stored flights. Nothing is kept.</summary>
    public MapSums Calculated(
        ModelCatalog catalog,
        ModelId model,
        MapReceivers receivers,
        IReadOnlyList<string> leftOut,
        IRunProgress progress
    ) =>
        MapSums.Total(
            days.Select(
                (day, done) =>
                {
                    progress.Advance($"Mapping {model}", done, days.Count);
                    return MapStage.Sums(new(model), new(study, catalog, day), receivers, leftOut).Invoke();
                }
            )
        );

    /// <param name="calibrated">The types of the map's calibration; none without one.</param>
    public ContourSet Trace(MapId id, MapSums sums, ContourSettings settings, IReadOnlyList<CalibratedType> calibrated)
    {
        var grid = settings.Grid;
        var map = new NoiseMap(sums, new(grid, Places: [], settings.CountedOverDb), settings.Metric, Time);
        var levels = (settings.Levels ?? settings.Metric.UsualContours).Distinct().Order();
        var set = new ContourSet(
            id.Label,
            grid,
            map,
            [.. levels.Select(level => Contours.Trace(grid, map.Values, level))]
        )
        {
            HasChosenReach = settings.HasChosenReach,
            IsCalibrated = id.Calibration is not null,
        };
        return set.IsCalibrated && calibrated.Count > 0
            ? set with
            {
                Doubt = new MapDoubt(set, calibrated).Find(),
            }
            : set;
    }

    /// <summary>
    /// Where the tracks go on beyond the dates that are asked for, those dates' ends are not the data's.
    /// </summary>
    private Period? EndsOf(Period? ends, HourSpan asked)
    {
        if (ends is not { } flown || study.TrackedPeriod is not { } tracked)
        {
            return ends;
        }

        bool startsSooner = study.Calendar.ClockHourOf(tracked.Start) < asked.First;
        bool endsLater = study.Calendar.ClockHourOf(tracked.End) >= asked.End;
        return new(startsSooner ? tracked.Start : flown.Start, endsLater ? tracked.End : flown.End);
    }
}
