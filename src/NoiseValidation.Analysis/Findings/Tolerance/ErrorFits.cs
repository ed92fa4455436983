using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>The fits of the errors in SEL, on which the verdicts rest.</summary>
internal sealed class MemberFits : Finding<MemberFit>
{
    private static readonly ErrorFits OfSel = new(Metric.Sel);

    public override void Count(DayFacts day, Tally tally) => OfSel.Count(day, tally);

    protected override IEnumerable<MemberFit> Conclude(Conclusions known) => OfSel.Fit(known);
}

/// <summary>Fits each model's errors in one metric as a type's effect plus a station's.</summary>
internal sealed class ErrorFits(Metric metric)
{
    /// <summary>Where a station misses more of a type's passes, those events are not used for its effect.</summary>
    public const double MostMissedShare = 0.2;

    private readonly Topic<CellKey, FlightErrors> cellTopic = new($"{metric.Word()} cells");
    private readonly Topic<PairKey, PairSums> pairTopic = new($"{metric.Word()} pairs");
    private readonly Topic<DayKey, DaySum> typeDayTopic = new($"{metric.Word()} type days");
    private readonly Topic<DayKey, DaySum> stationDayTopic = new($"{metric.Word()} station days");

    public void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Flights)
        {
            var events = EventsOf(flight);
            foreach (var (i, (row, errorDb)) in events.Index())
            {
                var cell = new CellKey(row.Model, row.Operation, row.ModelClass, row.Type, row.Station);
                tally.Add(cellTopic, cell, new(Moments.Of(errorDb), Flights: 1.0 / events.Count));
                tally.Add(typeDayTopic, new(row.Model, row.Operation, row.Type, day.Day), new(Events: 1, errorDb));
                tally.Add(
                    stationDayTopic,
                    new(row.Model, row.Operation, row.Station, day.Day),
                    new(Events: 1, errorDb)
                );
                foreach (var later in events.Skip(i + 1))
                {
                    var pair = new PairKey(
                        row.Model,
                        row.Operation,
                        row.ModelClass,
                        row.Type,
                        row.Station,
                        later.Row.Station
                    );
                    tally.Add(pairTopic, pair, PairSums.Of(errorDb, later.ErrorDb));
                }
            }
        }
    }

    public List<MemberFit> Fit(Conclusions known)
    {
        var tracked = known
            .Rows<CapturedPasses>()
            .ToDictionary(passes => (passes.Station, passes.Operation, passes.Type), passes => passes.MissedShare);
        var listed = known
            .Rows<ListedShare>()
            .ToDictionary(passes => (passes.Station, passes.Operation, passes.Type), passes => passes.MissedShare);
        double MissedShare(CellKey key) =>
            (key.Model.Basis == Basis.List ? listed : tracked).GetValueOrDefault(
                (key.Station, key.Operation, key.Type)
            );

        var allCells = known
            .Tally.Read(cellTopic)
            .Select(entry => new Cell(entry.Key, entry.Sums, MissedShare(entry.Key)));
        var allPairs = known.Tally.Read(pairTopic).ToLookup(pair => (pair.Key.Model, pair.Key.Operation));

        var typeDays = known.Tally.Read(typeDayTopic).ToLookup(day => (day.Key.Model, day.Key.Operation));
        var stationDays = known.Tally.Read(stationDayTopic).ToLookup(day => (day.Key.Model, day.Key.Operation));
        var data = allCells
            .GroupBy(cell => (cell.Key.Model, cell.Key.Operation))
            .Select(cells => new FitData(
                [.. cells],
                allPairs[cells.Key],
                new(typeDays[cells.Key], stationDays[cells.Key])
            ));
        return SideBySide.Select([.. data], own => FitWhereHeard(own, known.Scope.Settings));
    }

    /// <summary>The events of a flight that have an error in this metric, in the order of their stations.</summary>
    private List<EventError> EventsOf(ComparisonRow[] flight)
    {
        List<EventError> events = [];
        foreach (var row in flight.OrderBy(row => row.Station, StringComparer.Ordinal))
        {
            if (row.ErrorIn(metric) is { } errorDb)
            {
                events.Add(new(row, errorDb));
            }
        }

        return events;
    }

    private static MemberFit FitWhereHeard(FitData data, FindingSettings settings)
    {
        var whole = Fit(data, mostMissedShare: 1, (fit, days) => DayScatter.Of(fit, days, settings.Days));
        if (
            whole.Errors is not { Scatter: var scatter }
            || !data.Cells.Exists(cell => cell.MissedShare > MostMissedShare)
        )
        {
            return whole;
        }

        return Fit(data, MostMissedShare, (_, _) => scatter) with
        {
            AtAllStations = whole,
        };
    }

    private static MemberFit Fit(FitData data, double mostMissedShare, Func<TwoWayFit, DayTable, DayScatter> scatterOf)
    {
        var cells = data.Cells;
        bool IsUsed(Cell cell) => cell.MissedShare <= mostMissedShare;

        var used = cells.FindAll(IsUsed);
        var fitted = used.Select(cell => cell.Member).Distinct().ToList();
        List<Member> members = [];
        foreach (var own in cells.GroupBy(cell => cell.Member))
        {
            int index = fitted.IndexOf(own.Key);
            members.Add(
                new(
                    own.Key.Class,
                    own.Key.Type,
                    Index: index >= 0 ? index : null,
                    Used: (int)own.Where(IsUsed).Sum(cell => cell.Sums.Errors.N),
                    Flights: (int)Math.Round(own.Sum(cell => cell.Sums.Flights)),
                    UnusedStations: [.. own.Where(cell => !IsUsed(cell)).Select(cell => cell.Key.Station)]
                )
            );
        }

        var first = cells[0].Key;
        var stations = used.Select(cell => cell.Key.Station).Distinct().ToList();
        var days = data.Days.For(fitted.Select(member => member.Type), stations);
        var fit = used.Count > 0 ? Solve(used, fitted, stations, PairsAmong(used, data.Pairs)) : null;
        return new(
            first.Model,
            first.Operation,
            members,
            stations,
            fit is null ? null : new(fit, days, scatterOf(fit, days)),
            days.Count
        );
    }

    private static TwoWayFit Solve(List<Cell> cells, List<MemberKey> members, List<string> stations, FitPair[] pairs)
    {
        TwoWayFit FitWith(double scatterDb)
        {
            var fitCells = cells.Select(cell => new FitCell(
                members.IndexOf(cell.Member),
                stations.IndexOf(cell.Key.Station),
                cell.Sums.Errors,
                Capture.HiddenDb(cell.MissedShare, scatterDb),
                cell.MissedShare
            ));
            return new([.. fitCells], pairs, members.Count, stations.Count);
        }

        // What a monitor can hide depends on the scatter, which a first fit gives.
        return FitWith(FitWith(scatterDb: 0).ScatterDb);
    }

    /// <summary>The pairs whose two events are both in the cells.</summary>
    private static FitPair[] PairsAmong(List<Cell> cells, IEnumerable<Entry<PairKey, PairSums>> pairs)
    {
        var indexOf = cells.Index().ToDictionary(cell => cell.Item.Key, cell => cell.Index);
        List<FitPair> kept = [];
        foreach (var (key, sums) in pairs)
        {
            var firstCell = new CellKey(key.Model, key.Operation, key.Class, key.Type, key.FirstStation);
            var secondCell = firstCell with { Station = key.SecondStation };
            if (indexOf.TryGetValue(firstCell, out int first) && indexOf.TryGetValue(secondCell, out int second))
            {
                kept.Add(new(first, second, sums));
            }
        }

        return [.. kept];
    }

    private readonly record struct EventError(ComparisonRow Row, double ErrorDb);

    /// <summary>What one model's fit for one operation is made from.</summary>
    private sealed record FitData(List<Cell> Cells, IEnumerable<Entry<PairKey, PairSums>> Pairs, DayMargins Days);

    private sealed record CellKey(ModelId Model, Operation Operation, string Class, string Type, string Station);

    private sealed record PairKey(
        ModelId Model,
        Operation Operation,
        string Class,
        string Type,
        string FirstStation,
        string SecondStation
    );

    private sealed record MemberKey(string Class, string Type);

    private sealed record Cell(CellKey Key, FlightErrors Sums, double MissedShare)
    {
        public MemberKey Member { get; } = new(Key.Class, Key.Type);
    }
}
