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

        MapSums Calculated(MapSide side) =>
            MapSums.Total(
                days.Select(
                    (day, done) =>
                    {
                        progress.Advance($"Mapping {side.Label}", done, days.Count);
                        return MapStage
                            .Sums(new(side.Id.Model), new(study, side.Catalog, day), () => receivers, settings.LeftOut)
                            .Invoke();
                    }
                )
            );

        List<MapSums> sums =
        [
            .. sides.Select(side =>
                isAsStored && study.Settings.Maps.Contains(side.Id) ? Stored(side.Id) : Calculated(side)
            ),
        ];
        return sums[0].Flights.Count > 0
            ? sums
            : throw new InputException(
                "There is no arrival or departure with a track on those days, and contours need tracks or a traffic table."
            );
    }
}
