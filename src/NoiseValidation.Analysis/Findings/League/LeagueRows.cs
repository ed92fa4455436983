using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>The league of types, airlines and airframes, each the loudest first.</summary>
internal sealed class LeagueRows : Finding<LeagueRow>
{
    /// <summary>A level needs this many flights, and a finding the next.</summary>
    public const int FewestForLevel = 3;

    public const int FewestForFinding = 5;

    /// <summary>The chance that any row of one kind is wrongly called louder or quieter.</summary>
    private const double Risk = 0.05;

    /// <summary>A longer period keeps each airframe by the week, and one longer than the next by the month.</summary>
    private const int MostDaysByDay = 62;

    private const int MostDaysByWeek = 186;

    public override void Count(DayFacts day, Tally tally) => LeagueSums.Count(day, tally);

    public override void Shed(Tally part, int days)
    {
        // A month's weeks start on its first day, so that none is split between two months' tallies.
        DateOnly StartOf(DateOnly day) => day.AddDays(days > MostDaysByWeek ? 1 - day.Day : -((day.Day - 1) % 7));

        if (days > MostDaysByDay)
        {
            var entries = part.Read(LeagueSums.Airframes);
            part.Replace(
                LeagueSums.Airframes,
                entries.ConvertAll(entry => entry with { Key = entry.Key with { Day = StartOf(entry.Key.Day) } })
            );
        }
    }

    protected override IEnumerable<LeagueRow> Conclude(Conclusions known)
    {
        var leagues = known.Rows<TypeLeague>().ToDictionary(league => (league.Operation, league.Metric));
        ByMetric<TypeLeague> LeaguesOf(Operation operation) => ByMetric.Of(metric => leagues[(operation, metric)]);

        var types = known.Tally.Read(LeagueSums.Types).ConvertAll(type => OfType(type, LeaguesOf(type.Key.Operation)));
        var airlines = known
            .Tally.Read(LeagueSums.Airlines)
            .GroupBy(entry => (entry.Key.Operation, entry.Key.Airline))
            .Select(own => OfAirline([.. own], LeaguesOf(own.Key.Operation)));
        var flown = known
            .Tally.Read(LeagueSums.Airframes)
            .GroupBy(entry => (entry.Key.Operation, entry.Key.Airframe))
            .ToList();
        var rises = new AirframeRises(
            Risk / Math.Max(1, flown.Count(own => own.Total().Flights >= 2 * FewestForLevel))
        );
        var airframes = flown.Select(own =>
            OfAirframe([.. own.OrderBy(entry => entry.Key.Day)], LeaguesOf(own.Key.Operation), rises)
        );
        return [.. Judged(types), .. Judged([.. airlines]), .. Judged([.. airframes])];
    }

    private static Candidate OfType(Entry<TypeKey, ByMetric<TypeSums>> type, ByMetric<TypeLeague> leagues)
    {
        var row = new LeagueRow(LeagueBy.Type, type.Key.Operation, type.Key.Type)
        {
            N = (int)type.Sums.Sel.Events,
            Flights = (int)type.Sums.Sel.Flights,
        };
        return new(
            row,
            ByMetric.Of(metric => leagues.In(metric).LevelOf(type.Key.Type)),
            "no shared hour links it to the other types"
        );
    }

    private static Candidate OfAirline(List<Entry<MemberKey, MemberSums>> types, ByMetric<TypeLeague> leagues)
    {
        var compared = types
            .Where(type => type.Sums.Contrasts.Sel.Db is not null)
            .OrderByDescending(type => type.Sums.Flights)
            .ToList();
        var row = RowOf(LeagueBy.Airline, types[0].Key.Airline, types) with
        {
            Within = [.. compared.Select(type => type.Key.Type)],
        };
        return new(row, LevelsOf(types, leagues), "no other airline flew its types on its days");
    }

    /// <param name="days">In order.</param>
    private static Candidate OfAirframe(
        List<Entry<MemberKey, MemberSums>> days,
        ByMetric<TypeLeague> leagues,
        AirframeRises rises
    )
    {
        var last = days[^1].Key;
        var row = RowOf(LeagueBy.Airframe, last.Airframe, days) with
        {
            Within = [.. days.Select(day => $"{day.Key.Type} {day.Key.Airline}".Trim()).Distinct()],
            Rise = leagues.Sel.ScatterOf(last.Type) is { } scatter
                ? rises.In(days, scatter, leagues.Sel.ResponseOf(last.Type))
                : null,
        };
        return new(row, LevelsOf(days, leagues), "no other airframe of its type and airline flew on its days");
    }

    private static LeagueRow RowOf(LeagueBy by, string name, List<Entry<MemberKey, MemberSums>> entries)
    {
        var total = entries.Total();
        return new(by, entries[0].Key.Operation, name) { N = (int)total.Events, Flights = (int)total.Flights };
    }

    /// <summary>Equation 4. Its own days may scatter more than its types' flights do, and that then counts.</summary>
    private static ByMetric<Estimate?> LevelsOf(
        List<Entry<MemberKey, MemberSums>> entries,
        ByMetric<TypeLeague> leagues
    ) =>
        ByMetric.Of(metric =>
        {
            var league = leagues.In(metric);
            var total = entries.Total().Contrasts.In(metric);
            if (total.Db is not { } heardDb)
            {
                return null;
            }

            double Mean(Func<string, double> ofType) =>
                entries.Sum(entry => entry.Sums.Contrasts.In(metric).Information * ofType(entry.Key.Type))
                / total.Information;

            double response = Mean(league.ResponseOf);
            double ownScale = (total.Squares - heardDb * total.Residual) / Math.Max(1, total.Parts - 1);
            double scale = Math.Max(ownScale, Mean(type => league.ScatterOf(type)?.Scale ?? 0));
            double freedom = Mean(type => league.ScatterOf(type)?.Freedom ?? 0);
            double? standardError = freedom > 0 ? Math.Sqrt(scale / total.Information) / response : null;
            return new Estimate(heardDb / response, standardError, freedom) { MissedDb = heardDb / response - heardDb };
        });

    /// <param name="candidates">All of one kind.</param>
    private static IEnumerable<LeagueRow> Judged(List<Candidate> candidates)
    {
        int tested = candidates.Count(each => each is { Row.Flights: >= FewestForFinding, Levels.Sel: not null });
        return candidates
            .Select(each => Judged(each, riskOfEachBound: Risk / 2 / Math.Max(1, tested)))
            .OrderBy(row => row.Operation)
            .ThenByDescending(row => row.SelDb)
            .ThenBy(row => row.Name, StringComparer.Ordinal);
    }

    private static LeagueRow Judged(Candidate candidate, double riskOfEachBound)
    {
        var (row, levels, whyNone) = candidate;
        if (row.Flights < FewestForLevel || levels.Sel is not { } sel)
        {
            return row with
            {
                Note = row.Flights < FewestForLevel ? $"a level needs {FewestForLevel} flights" : whyNone,
            };
        }

        var interval = sel.Bounds(ToleranceTest.IntervalRisk);
        var ofLamax = levels.Lamax?.Bounds(ToleranceTest.IntervalRisk);

        // Wider bounds cannot clear zero where the interval does not, and their quantile takes time.
        var bounds = interval is { Low: <= 0, High: >= 0 } ? interval : sel.Bounds(riskOfEachBound);
        return row with
        {
            SelDb = sel.Value,
            CiLowDb = interval?.Low,
            CiHighDb = interval?.High,
            LamaxDb = levels.Lamax?.Value,
            LamaxCiLowDb = ofLamax?.Low,
            LamaxCiHighDb = ofLamax?.High,
            MissedDb = sel.MissedDb,
            Finding = (row.Flights >= FewestForFinding ? bounds : null) switch
            {
                null => Standing.Open,
                { Low: > 0 } => Standing.Louder,
                { High: < 0 } => Standing.Quieter,
                _ => Standing.Alike,
            },
        };
    }

    /// <param name="WhyNone">Why it would have no level.</param>
    private sealed record Candidate(LeagueRow Row, ByMetric<Estimate?> Levels, string WhyNone);
}
