using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>Finds each monitor's threshold, and what it cuts off each type's passes.</summary>
internal sealed class Thresholds : Finding<StationThreshold>
{
    /// <summary>With fewer events, a station's lowest says nothing of a floor.</summary>
    private const int FewestForFloor = 30;

    /// <summary>
    /// The largest groups are fitted by themselves: at most so many, each with at least so many events.
    /// </summary>
    private const int MostAlone = 8;
    private const int FewestAlone = 10;

    /// <summary>The others are pooled in steps of the level that is expected of them.</summary>
    private const double PoolDb = 3;

    /// <summary>How far a group's mean may lie from its pool's, as a standard deviation.</summary>
    private const double WithinPoolDb = 1.5;

    /// <summary>A type with few events counts as an average one, as if it had this many more of those.</summary>
    private const double BorrowedEvents = 2;

    protected override IEnumerable<StationThreshold> Conclude(Conclusions known)
    {
        var captured = known.Rows<CapturedPasses>().FindAll(band => band.Levels.N > 0);
        var bandsAt = captured.ToLookup(band => (band.Key.Basis, band.Key.Station, band.Key.Operation));
        var absentAt = known.Rows<AbsentCount>().ToLookup(route => (route.Station, route.Operation));
        var louderDb = TypeLevels(captured);
        StationThreshold ThresholdOf(LevelSpread spread)
        {
            var absent = absentAt[(spread.Station, spread.Operation)];
            var evidence = EvidenceOf(spread, absent);
            var groups = GroupsOf(bandsAt[(spread.Basis, spread.Station, spread.Operation)], evidence, absent);
            return Fit(spread, evidence, Pools([.. groups], type => louderDb[(spread.Operation, type)]));
        }

        return SideBySide.Select(known.Rows<LevelSpread>(), ThresholdOf);
    }

    private static MissEvidence EvidenceOf(LevelSpread spread, IEnumerable<AbsentCount> absent)
    {
        if (spread.Basis == Basis.Track)
        {
            return MissEvidence.Tracks;
        }

        if (2 * absent.Sum(route => route.Witnessed) > absent.Sum(route => route.Listed))
        {
            return MissEvidence.OtherStations;
        }

        return spread.FloorEvents >= FewestForFloor ? MissEvidence.Levels : MissEvidence.None;
    }

    /// <summary>Each count of missed passes is scaled to the heard ones that are clean.</summary>
    private static IEnumerable<Group> GroupsOf(
        IEnumerable<CapturedPasses> bands,
        MissEvidence evidence,
        IEnumerable<AbsentCount> absent
    ) =>
        evidence switch
        {
            MissEvidence.Tracks => bands.Select(band => new Group([band], MissedEach: band.Missed / band.Heard)),
            MissEvidence.OtherStations => ByRoute(bands, absent.ToLookup(route => route.Type)),
            MissEvidence.Levels or MissEvidence.None => bands.Select(band => new Group([band], MissedEach: null)),
            _ => throw new ArgumentOutOfRangeException(nameof(evidence)),
        };

    /// <summary>A flight that a list lacks has no geometry there, so the bands of one route are one group.</summary>
    private static IEnumerable<Group> ByRoute(IEnumerable<CapturedPasses> bands, ILookup<string, AbsentCount> routesOf)
    {
        AbsentCount? NearestRoute(CapturedPasses band) =>
            routesOf[band.Key.Type].MinBy(route => Math.Abs(route.LoudnessDb - band.LoudnessDb / band.Levels.N));
        return bands
            .GroupBy(band => (band.Key.Type, Route: NearestRoute(band)))
            .Select(alike => new Group([.. alike], MissedEach: alike.Key.Route?.Absent / alike.Key.Route?.Listed ?? 0));
    }

    /// <summary>How much louder each type is than the fleet, for its geometry.</summary>
    private static Dictionary<(Operation, string Type), double> TypeLevels(List<CapturedPasses> captured)
    {
        static double ExcessDb(CapturedPasses band) => band.Levels.Sum - band.LoudnessDb;
        static double Events(IEnumerable<CapturedPasses> bands) => bands.Sum(band => band.Levels.N);
        var usualDb = captured
            .GroupBy(band => (band.Key.Station, band.Key.Operation))
            .ToDictionary(bands => bands.Key, bands => bands.Sum(ExcessDb) / Events(bands));
        double AgainstUsualDb(CapturedPasses band) =>
            ExcessDb(band) - band.Levels.N * usualDb[(band.Key.Station, band.Key.Operation)];
        return captured
            .GroupBy(band => (band.Key.Operation, band.Key.Type))
            .ToDictionary(bands => bands.Key, bands => bands.Sum(AgainstUsualDb) / (Events(bands) + BorrowedEvents));
    }

    /// <param name="louderDb">How much louder a type is than the fleet.</param>
    private static List<List<Group>> Pools(List<Group> groups, Func<string, double> louderDb)
    {
        var alone = groups
            .Where(group => group.Levels.N >= FewestAlone)
            .OrderByDescending(group => group.Levels.N)
            .Take(MostAlone)
            .ToList();
        var pooled = groups
            .Except(alone)
            .GroupBy(group => Math.Floor((group.LoudnessDb + louderDb(group.Bands[0].Key.Type)) / PoolDb));
        return [.. alone.Select(group => new List<Group> { group }), .. pooled.Select(pool => pool.ToList())];
    }

    private static StationThreshold Fit(LevelSpread spread, MissEvidence evidence, List<List<Group>> pools)
    {
        double events = spread.Bins.Sum(bin => bin.N);
        var none = new StationThreshold(spread.Station, spread.Operation, spread.Basis, evidence, (int)events);
        var fit = new DetectionFit(pools.ConvertAll(Together), spread.Bins, spread.FloorDb);
        if (evidence == MissEvidence.None || fit.Find() is not { Curve: var curve } fitted)
        {
            return none;
        }

        Dictionary<PassKey, CutBand> bands = [];
        double quietEvents = 0;
        foreach (var pool in pools)
        {
            double poolDb = curve.MeanDb(Together(pool));
            foreach (var group in pool)
            {
                double meanDb = curve.MeanDb(group.Passes, poolDb, precision: 1 / (WithinPoolDb * WithinPoolDb));
                var truncation = curve.At(meanDb, isCounted: group.MissedEach is not null);
                quietEvents += group.Levels.N * truncation.QuietShare;
                int groupNo = bands.Count;
                foreach (var band in group.Bands)
                {
                    bands[band.Key] = new(
                        groupNo,
                        truncation,
                        LouderDb: band.LoudnessDb / band.Levels.N - group.LoudnessDb
                    );
                }
            }
        }

        return none with
        {
            Fitted = fitted,
            HeardScatterDb = fit.HeardScatterDb,
            Bands = bands,
            QuietPct = 100 * quietEvents / events,
        };
    }

    private static PassGroup Together(List<Group> pool) =>
        pool.Select(group => group.Passes)
            .Aggregate((sum, next) => new(sum.Levels + next.Levels, sum.Missed + next.Missed));

    /// <summary>One type's passes whose missed ones are counted together.</summary>
    /// <param name="MissedEach">For each heard one; null where nothing counts them.</param>
    private sealed record Group(List<CapturedPasses> Bands, double? MissedEach)
    {
        public Moments Levels { get; } = Bands.Aggregate(default(Moments), (sum, band) => sum + band.Levels);
        public double LoudnessDb => Bands.Sum(band => band.LoudnessDb) / Levels.N;
        public PassGroup Passes => new(Levels, Levels.N * MissedEach);
    }
}
