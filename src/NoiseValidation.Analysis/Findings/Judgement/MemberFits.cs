using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings;

/// <summary>Fits each model's errors as a type's effect plus a station's. The verdicts rest on this.</summary>
internal sealed class MemberFits : Finding<MemberFit>
{
    /// <summary>Where a station misses more of a type's passes, those events are not used for its effect.</summary>
    public const double MostMissedShare = 0.2;

    private static readonly Topic<CellKey, FlightErrors> Cells = new("member cells");
    private static readonly Topic<PairKey, PairSums> Pairs = new("member pairs");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Flights)
        {
            ComparisonRow[] events = [.. flight.OrderBy(row => row.Station, StringComparer.Ordinal)];
            foreach (var (i, first) in events.Index())
            {
                tally.Add(
                    Cells,
                    new(first.Model, first.Operation, first.ModelClass, first.Type, first.Station),
                    FlightErrors.Of(first, events.Length)
                );
                foreach (var second in events.AsSpan(i + 1))
                {
                    tally.Add(
                        Pairs,
                        new(first.Model, first.Operation, first.ModelClass, first.Type, first.Station, second.Station),
                        PairSums.Of(first.ErrorDb, second.ErrorDb)
                    );
                }
            }
        }
    }

    protected override IEnumerable<MemberFit> Conclude(Conclusions known)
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

        var allCells = known.Tally.Read(Cells).Select(entry => new Cell(entry.Key, entry.Sums, MissedShare(entry.Key)));
        var allPairs = known.Tally.Read(Pairs).ToLookup(pair => (pair.Key.Model, pair.Key.Operation));

        var typeDays = known.Rows<TypeDay>().ToLookup(row => (row.Model, row.Operation));
        var stationDays = known.Rows<StationError>().ToLookup(row => (row.Model, row.Operation));
        var data = allCells
            .GroupBy(cell => (cell.Key.Model, cell.Key.Operation))
            .Select(cells => new FitData(
                [.. cells],
                allPairs[cells.Key],
                new(typeDays[cells.Key], stationDays[cells.Key])
            ));
        return SideBySide.Select([.. data], own => FitWhereHeard(own, known.Scope.Settings));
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
                    Deaf: [.. own.Where(cell => !IsUsed(cell)).Select(cell => cell.Key.Station)]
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

    /// <summary>Of one model and operation.</summary>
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
