using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Reduces a day's results to the sums that the summary is made from.</summary>
/// <param name="maps">Those that a day must have to be reported.</param>
internal sealed class TallyStage(IReadOnlyList<ModelId> models, IReadOnlyList<MapId> maps) : IStage
{
    public StageId Id => StageId.Tally;

    public Computation Prepare(DayInputs inputs)
    {
        var facts = Facts(inputs);
        return _ => new([SummaryStore.TallyRows(inputs.Day, AllFindings.Count(facts()))]);
    }

    /// <summary>All that the findings count of a day.</summary>
    public Load<DayFacts> Facts(DayInputs inputs)
    {
        var selection = inputs.Selection();
        var hourOf = inputs.LocalHours();
        var comparisons = inputs.Earlier.Comparisons(models);
        var flightTimes = inputs.Earlier.FlightTimes();
        var loadPasses = inputs.Earlier.PassRows();
        var events = inputs.Earlier.HeardRows();
        var recordings = inputs.Earlier.RecordingsAround();
        var readings = inputs.Earlier.Readings();
        var procedures = inputs.Earlier.Procedures();
        var takeOffs = inputs.Earlier.TakeOffs();
        var recordedFanSpeeds = inputs.Earlier.RecordedFanSpeeds();
        var counts = inputs.Earlier.Counts();
        var measured = inputs.Measured();
        var traffic = Traffic(inputs);
        foreach (var map in maps)
        {
            inputs.Earlier.Follow(StageId.Of(map));
        }

        return () =>
        {
            var all = loadPasses();
            var passes = all.FindAll(pass => !pass.RepeatsTrack);
            return new(inputs.Day, models, comparisons(), hourOf)
            {
                Passes = passes.FindAll(selection.Admits),
                Listed = all.FindAll(pass => pass.Basis == Basis.List),
                Unselected = [.. all.Where(pass => !selection.Admits(pass)).Select(pass => pass.MatchNo)],
                Statuses = [.. passes.CountBy(pass => pass.Status)],
                Period = inputs.Period,
                FlightTimes = flightTimes(),
                MatchedTimes =
                [
                    .. all.Where(pass => pass.Basis == Basis.Track).Select(pass => pass.EventTime).OfType<double>(),
                ],
                Events = events(),
                Measured = measured()
                    .FindAll(each => !selection.Excludes(each.Event.Station, each.Flight.Flight, each.Event.Time)),
                Traffic = traffic(
                    all.FindAll(pass =>
                        pass is { Basis: Basis.Track, EventTime: { } time }
                        && !selection.Excludes(pass.Station, pass.Flight, time)
                    )
                ),
                Recorded = recordings().ConvertAll(span => new RecordedSpan(span.Station, span.Period)),
                Thrust = readings(),
                Procedures = procedures(),
                TakeOffs = takeOffs(),
                RecordedFanSpeeds = recordedFanSpeeds(),
                Counts = counts(),
            };
        };
    }

    /// <summary>
    /// By the first mapped model, or else the first that could be. It takes the passes that were heard.
    /// </summary>
    private Func<List<PassRow>, StationTraffic?> Traffic(DayInputs inputs)
    {
        if (
            maps.Select(map => map.Model).Concat(models.Intersect(ContourSettings.Mappable)).FirstOrDefault()
            is not { } model
        )
        {
            return _ => null;
        }

        var load = MapStage.Movements(new(model), inputs);
        var airport = inputs.Airport();
        var leftOut = inputs.TypesLeftOffMaps();
        return heard =>
        {
            var (flying, movements) = load();
            return new(model, new StationMapper(flying, airport, inputs.Period, leftOut).Hear(movements), heard);
        };
    }
}
