using NoiseValidation.Analysis.Findings.Misses;

namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>The long-term levels of one model's counted events at a station: a part of its exposure, not all.</summary>
[SummaryTable("exposure")]
internal sealed record StationExposure(ModelId Model, string Station, int N)
{
    public double? MeasuredLdenDb { get; init; }

    public double? ModelLdenDb { get; init; }

    public double? LdenDifferenceDb => ModelLdenDb - MeasuredLdenDb;

    public double? MeasuredLnightDb { get; init; }

    public double? ModelLnightDb { get; init; }

    public double? LnightDifferenceDb => ModelLnightDb - MeasuredLnightDb;

    /// <summary>The time that the levels are averaged over. Null in a row that an earlier release stored.</summary>
    [Decimals(2)]
    public double? Days { get; init; }

    /// <summary>The times that are left out of that, each with its cause, joined by <see cref="Reasons"/>.</summary>
    public string Outages { get; init; } = "";

    /// <summary>What is to be added to the differences, for the quiet passes that the monitor missed.</summary>
    public double? MissedDb { get; init; }
}

/// <summary>
/// Lden and Lnight (Directive 2002/49/EC, annex I), over the time in which an event could be counted.
/// </summary>
internal sealed class LongTermLevels : Finding<StationExposure>
{
    private static readonly Topic<HourKey, Energies> Hours = new("exposure");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var row in day.Counted)
        {
            var energies = new Energies(
                N: 1,
                Measured: Decibels.ToEnergy(row.MeasuredSelDb),
                Modelled: Decibels.ToEnergy(row.MeasuredSelDb + row.ErrorDb)
            );
            tally.Add(Hours, new(row.Model, row.Station, day.HourOf(row.EventTime)), energies);
        }
    }

    protected override IEnumerable<StationExposure> Conclude(Conclusions known)
    {
        var periods = known.Scope.Settings.Periods;
        var coverOf = known
            .Scope.Models.Select(model => model.Basis)
            .Distinct()
            .ToDictionary(basis => basis, basis => new DataCover(known, basis).Whole());
        var cellsAt = known.Rows<ErrorCell>().ToLookup(cell => (cell.Key.Model, cell.Key.Station));
        var outagesAt = known.Rows<StationOutage>().ToLookup(each => each.Station, each => each.Outage);
        foreach (var hours in known.Tally.Read(Hours).GroupBy(hour => (hour.Key.Model, hour.Key.Station)))
        {
            var (model, station) = hours.Key;
            var ofData = coverOf[model.Basis];
            var covered = new CoveredTime(ofData.Span, [.. ofData.Outages, .. outagesAt[station]]);
            var byHour = hours.ToDictionary(hour => hour.Key.Hour, hour => hour.Sums);

            double? LevelDb(MapMetric metric, Func<Energies, double> energyOf) =>
                covered.ValueOf(metric, periods, hour => energyOf(byHour.GetValueOrDefault(hour)));

            yield return new(model, station, (int)hours.Total().N)
            {
                MeasuredLdenDb = LevelDb(MapMetric.Lden, sums => sums.Measured),
                ModelLdenDb = LevelDb(MapMetric.Lden, sums => sums.Modelled),
                MeasuredLnightDb = LevelDb(MapMetric.Lnight, sums => sums.Measured),
                ModelLnightDb = LevelDb(MapMetric.Lnight, sums => sums.Modelled),
                Days = covered.Days,
                MissedDb = cellsAt[hours.Key].EnergyAllowanceDb(),
                Outages = Reasons.Join([
                    .. covered.Outages.Select(outage => $"{outage}"),
                    .. covered.Uncovered(periods),
                ]),
            };
        }
    }

    /// <param name="Hour">Local, from 0 to 23.</param>
    private sealed record HourKey(ModelId Model, string Station, int Hour);

    /// <summary>The summed energies of the events' SELs.</summary>
    private readonly record struct Energies(double N, double Measured, double Modelled);
}
