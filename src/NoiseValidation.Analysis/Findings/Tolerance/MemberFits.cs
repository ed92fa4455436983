using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>Fits each model's errors, in each metric, as a type's effect plus a station's.</summary>
internal sealed class MemberFits : Finding<MemberFit>
{
    public override void Count(DayFacts day, Tally tally) => FitSums.Count(day, tally);

    protected override IEnumerable<MemberFit> Conclude(Conclusions known)
    {
        var pairs = known.Tally.Read(FitSums.Pairs).ToLookup(pair => (pair.Key.Model, pair.Key.Operation));
        var typeDays = known.Tally.Read(FitSums.TypeDays).ToLookup(day => (day.Key.Model, day.Key.Operation));
        var stationDays = known.Tally.Read(FitSums.StationDays).ToLookup(day => (day.Key.Model, day.Key.Operation));
        var airframes = known.Tally.Read(FitSums.Airframes).ToLookup(each => (each.Key.Model, each.Key.Operation));
        var data =
            from metric in Enum.GetValues<Metric>()
            from cell in known.Rows<ErrorCell>()
            where cell.Heard.In(metric).Errors.N > 0
            group cell by (Metric: metric, Scope: (cell.Key.Model, cell.Key.Operation)) into cells
            let metric = cells.Key.Metric
            let scope = cells.Key.Scope
            select new FitData(
                metric,
                [.. cells.GroupBy(cell => new Place(cell.Key.Class, cell.Key.Type, cell.Key.Station))],
                In(metric, pairs[scope], sums => sums.N),
                new(
                    In(metric, typeDays[scope], sums => sums.Events),
                    In(metric, stationDays[scope], sums => sums.Events)
                ),
                In(metric, airframes[scope], sums => sums.Events).ToLookup(each => each.Key.Type, each => each.Sums)
            );
        return SideBySide.Select([.. data], own => Fit(own, known.Scope.Settings.Days));
    }

    /// <summary>The entries that have anything in a metric, with its sums alone.</summary>
    private static List<Entry<TKey, TSums>> In<TKey, TSums>(
        Metric metric,
        IEnumerable<Entry<TKey, ByMetric<TSums>>> entries,
        Func<TSums, double> countOf
    )
        where TSums : unmanaged =>
        [
            .. entries
                .Select(entry => new Entry<TKey, TSums>(entry.Key, entry.Sums.In(metric)))
                .Where(entry => countOf(entry.Sums) > 0),
        ];

    private static MemberFit Fit(FitData data, AssumedDays assumed)
    {
        var metric = data.Metric;
        var members = MembersOf(data);
        var indexOf = members.ToDictionary(member => (member.Class, member.Type), member => member.Index);
        var stations = data.Cells.Select(cell => cell.Key.Station).Distinct().ToList();
        var cells = data.Cells.Select(bands => new FitCell(
            indexOf[(bands.Key.Class, bands.Key.Type)],
            stations.IndexOf(bands.Key.Station),
            bands.Aggregate(default(Moments), (sum, band) => sum + band.Heard.In(metric).Errors),
            bands.MeanAllowance(metric)
        ));
        var fit = new TwoWayFit([.. cells], PairsOf(data), members.Count, stations.Count);
        var days = data.Days.For(members.Select(member => member.Type), stations);
        var errors = new ErrorModel(
            fit,
            days,
            DayScatter.Of(fit, days, assumed),
            AirframesOf(data, members, fit.Response)
        );
        var first = data.Cells[0].First().Key;
        return new(first.Model, first.Operation, metric, members, stations, errors, days);
    }

    private static List<Member> MembersOf(FitData data)
    {
        var byMember = data.Cells.SelectMany(bands => bands).GroupBy(cell => (cell.Key.Class, cell.Key.Type));
        Member MemberOf(IGrouping<(string Class, string Type), ErrorCell> cells, int index)
        {
            var airframes = data.Airframes[cells.Key.Type];
            int flights = (int)Math.Round(cells.Sum(cell => cell.Heard.In(data.Metric).Flights));
            return new(
                cells.Key.Class,
                cells.Key.Type,
                index,
                Events: (int)cells.Sum(cell => cell.Heard.In(data.Metric).Errors.N),
                flights,
                KnownAirframes: Math.Min(flights, airframes.Count()),
                AnonymousFlights: Math.Max(0, flights - (int)airframes.Sum(airframe => airframe.Flights))
            );
        }

        return [.. byMember.Select(MemberOf)];
    }

    /// <summary>For each member. Those of one type share its airframes.</summary>
    private static List<AirframeScatter> AirframesOf(FitData data, List<Member> members, double response)
    {
        var types = members.GroupBy(member => member.Type).ToList();
        var scatters = AirframeScatter.Of(
            types.ConvertAll(type => data.Airframes[type.Key].ToList()),
            types.ConvertAll(type => (double)type.Sum(member => member.Events)),
            response
        );
        return members.ConvertAll(member => scatters[types.FindIndex(type => type.Key == member.Type)]);
    }

    private static FitPair[] PairsOf(FitData data)
    {
        var indexOf = data.Cells.Index().ToDictionary(cell => cell.Item.Key, cell => cell.Index);
        List<FitPair> pairs = [];
        foreach (var (key, sums) in data.Pairs)
        {
            if (
                indexOf.TryGetValue(new(key.Class, key.Type, key.FirstStation), out int first)
                && indexOf.TryGetValue(new(key.Class, key.Type, key.SecondStation), out int second)
            )
            {
                pairs.Add(new(first, second, sums));
            }
        }

        return [.. pairs];
    }

    /// <summary>A member at a station, which is one cell of the fit.</summary>
    private sealed record Place(string Class, string Type, string Station);

    /// <summary>What one model's fit for one operation and metric is made from.</summary>
    /// <param name="Airframes">By type.</param>
    private sealed record FitData(
        Metric Metric,
        List<IGrouping<Place, ErrorCell>> Cells,
        List<Entry<PairKey, PairSums>> Pairs,
        DayMargins Days,
        ILookup<string, AirframeSums> Airframes
    );
}
