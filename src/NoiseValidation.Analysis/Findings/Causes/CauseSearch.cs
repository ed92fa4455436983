using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

internal enum Blame
{
    [Word("not found")]
    None,

    /// <summary>The error is this cause's or another's, and the data cannot say which.</summary>
    [Word("cannot be told apart")]
    Shared,

    [Word("carries error")]
    Named,
}

/// <summary>Whether one cause carries a part of a model's error.</summary>
[SummaryTable("causes")]
internal sealed record CauseOfError(ModelId Model, Operation Operation, Cause Cause, Blame Finding)
{
    /// <summary>The standard deviation, over the events, of what it adds to the error.</summary>
    public double? SizeDb { get; init; }

    /// <summary>Which way and how steeply, in words.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The causes that could carry it instead.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];
}

/// <summary>Names what carries each model's error, from a <see cref="JointFit"/>.</summary>
internal sealed class CauseSearch : Finding<CauseOfError>
{
    /// <summary>A smaller cause is not worth naming, however sure it is.</summary>
    private const double LeastSizeDb = 0.2;

    /// <summary>An elevation's effect is told between these two.</summary>
    private const double LowDeg = 20;
    private const double HighDeg = 70;

    private static readonly Topic<Key, CircumstanceSums> Sums = new("circumstances");
    private static readonly Topic<CellKey, Circumstances> Cells = new("circumstance cells");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => new Key(row.Model, row.Operation)))
        {
            tally.Add(Sums, rows.Key, CircumstanceSums.Of(rows));
        }

        foreach (
            var rows in day.Counted.GroupBy(row => new CellKey(
                row.Model,
                row.Operation,
                row.ModelClass,
                row.Type,
                row.Station
            ))
        )
        {
            tally.Add(Cells, rows.Key, CircumstanceSums.TotalOf(rows));
        }
    }

    protected override IEnumerable<CauseOfError> Conclude(Conclusions known)
    {
        var sums = known.Tally.Read(Sums).ToDictionary(entry => entry.Key, entry => entry.Sums);
        var cells = known.Tally.Read(Cells).ToDictionary(entry => entry.Key, entry => entry.Sums.ToArray());
        List<CauseOfError> CausesOf(MemberFit fit) =>
            fit.Whole.Errors is { Fit.Components.DegreesOfFreedom: >= Verdicts.FewestFlights } errors
                ? [.. Judge(new(fit.Whole, errors, sums[new(fit.Model, fit.Operation)], cells))]
                : [];

        return SideBySide.Select(known.Rows<MemberFit>(), CausesOf).SelectMany(causes => causes);
    }

    private static IEnumerable<CauseOfError> Judge(Evidence evidence)
    {
        var stations = evidence.Stations();
        var accounts = new JointFit(evidence.Sums, evidence.Errors.Fit.Components, stations).Likeliest();
        yield return OfTypes(evidence, accounts[0].Slopes);
        foreach (var cause in Enum.GetValues<Cause>().Where(cause => cause != Cause.Type))
        {
            var none = new CauseOfError(evidence.Fit.Model, evidence.Fit.Operation, cause, Blame.None);
            var without = accounts.FindAll(account => !account.Causes.Contains(cause));
            if (accounts.Find(account => account.Causes.Contains(cause)) is not { } best)
            {
                yield return none;
                continue;
            }

            var sized = cause == Cause.Station ? OfStations(none, best, stations) : OfSlopes(none, best, evidence.Sums);
            var rivals = without.SelectMany(account => account.Causes).Except(best.Causes).Order();
            yield return sized.SizeDb < LeastSizeDb
                ? none
                : sized with
                {
                    Finding = without.Count == 0 ? Blame.Named : Blame.Shared,
                    Rivals = Words.Of(rivals),
                };
        }
    }

    private static CauseOfError OfSlopes(CauseOfError row, Account account, CircumstanceSums sums)
    {
        var slopes = account.Slopes.MapIndexed(
            (i, slope) => Circumstances.Causes[i] == row.Cause ? slope : 0,
            Zeros.Include
        );
        double mean = sums.Sum.ToVector() * slopes / sums.N;
        double Between(Circumstances from, Circumstances to) => (to.ToVector() - from.ToVector()) * slopes;
        string detail = row.Cause switch
        {
            Cause.Elevation =>
                $"at {LowDeg} degrees, {Between(Circumstances.At(elevationDeg: HighDeg), Circumstances.At(elevationDeg: LowDeg)):+0.0;-0.0} dB against {HighDeg}",
            Cause.Wind => $"for each m/s towards the station, {slopes.Sum():+0.00;-0.00} dB",
            _ => $"for each doubling, {slopes.Sum():+0.0;-0.0} dB",
        };
        return row with
        {
            SizeDb = Math.Sqrt(Math.Max(0, slopes * sums.Products.ToMatrix() * slopes / sums.N - mean * mean)),
            Detail = detail,
        };
    }

    private static CauseOfError OfStations(CauseOfError row, Account account, List<StationMean> stations)
    {
        var own = stations
            .Zip(account.StationsDb, (station, db) => new Part(station.Name, station.Events, db))
            .ToList();
        var farthest = own.OrderByDescending(station => Math.Abs(station.Db)).First();
        bool isOnlyOne = own.Count(station => station.Db != 0) == 1;
        return row with
        {
            SizeDb = SpreadDb(own),
            Detail =
                isOnlyOne && own.Count > 2 ? $"at {farthest.Name} alone, {farthest.Db:+0.0;-0.0} dB" : Extremes(own),
        };
    }

    /// <summary>Whether the types differ by more than their noise, once their circumstances are allowed for.</summary>
    private static CauseOfError OfTypes(Evidence evidence, Vector<double> slopes)
    {
        var none = new CauseOfError(evidence.Fit.Model, evidence.Fit.Operation, Cause.Type, Blame.None);
        var types = evidence.Types(slopes);
        if (types.Count < 2)
        {
            return none;
        }

        double misfit = types.Sum(type =>
            type.Part.Db * type.Part.Db / (type.Variance + JointFit.NegligibleDb * JointFit.NegligibleDb)
        );
        var parts = types.ConvertAll(type => type.Part);
        double noise = types.Sum(type => type.Part.Events * type.Variance) / parts.Sum(part => part.Events);
        double sizeDb = Math.Sqrt(Math.Max(0, Math.Pow(SpreadDb(parts), 2) - noise));

        // Each is held against the mean of them all, which takes one degree of freedom.
        bool differ = ChiSquared.CDF(types.Count - 1, misfit * (types.Count - 1) / types.Count) > 1 - JointFit.Risk;
        return differ && sizeDb >= LeastSizeDb
            ? none with
            {
                Finding = Blame.Named,
                SizeDb = sizeDb,
                Detail = Extremes(parts),
            }
            : none;
    }

    private static double SpreadDb(List<Part> parts)
    {
        var all = parts.Aggregate(default(Moments), (sum, part) => sum + Moments.Repeated(part.Db, part.Events));
        return Math.Sqrt(all.Scatter / all.N);
    }

    private static string Extremes(List<Part> parts)
    {
        var sorted = parts.OrderBy(part => part.Db).ToList();
        return $"from {sorted[0].Db:+0.0;-0.0} dB ({sorted[0].Name}) to {sorted[^1].Db:+0.0;-0.0} dB ({sorted[^1].Name})";
    }

    private sealed record Key(ModelId Model, Operation Operation);

    private sealed record CellKey(ModelId Model, Operation Operation, string Class, string Type, string Station);

    /// <summary>What one type or station adds to the error.</summary>
    private sealed record Part(string Name, double Events, double Db);

    /// <summary>One model's fit by type and station, with the same fit to each of the circumstances.</summary>
    private sealed record Evidence(
        MemberFit Fit,
        ErrorModel Errors,
        CircumstanceSums Sums,
        Dictionary<CellKey, double[]> CellSums
    )
    {
        private Matrix<double> Effects =>
            field ??= Matrix<double>.Build.DenseOfRowVectors(
                Enumerable
                    .Range(0, Circumstances.Count)
                    .Select(i => Errors.Fit.EffectsOf(cell => CellSums[KeyOf(Errors.Fit.Cells[cell])][i]))
            );

        public List<StationMean> Stations()
        {
            var fit = Errors.Fit;
            var cells = fit.Cells.ToLookup(cell => cell.Station);
            int NetworkOf(int station) =>
                Enumerable.Range(0, fit.Members).First(member => fit.Linked(member, cells[station].First().Member));

            List<StationMean> means = [];
            foreach (var network in Enumerable.Range(0, fit.Stations).GroupBy(NetworkOf))
            {
                var contrasts = network.Select(fit.StandardisedStation).ToList();
                var common = contrasts.Aggregate((sum, next) => sum + next) / contrasts.Count;
                foreach (var (station, contrast) in network.Zip(contrasts))
                {
                    // A station's own variance is that about the common mean, which has a share of it.
                    var estimate = contrasts.Count > 1 ? Errors.Of(contrast - common) : null;
                    double variance =
                        Math.Pow(estimate?.StandardError ?? 1, 2) * contrasts.Count / Math.Max(1, contrasts.Count - 1);
                    means.Add(
                        new(
                            Fit.Stations[station],
                            network.Key,
                            cells[station].Sum(cell => cell.Errors.N),
                            estimate?.Value ?? 0,
                            variance,
                            Effects * (contrast - common)
                        )
                    );
                }
            }

            return means;
        }

        /// <summary>
        /// The effects of the types that have enough flights and are linked with the commonest, each against their
        /// mean.
        /// </summary>
        public List<(Part Part, double Variance)> Types(Vector<double> slopes)
        {
            int commonest = Enumerable.Range(0, Fit.Members.Count).MaxBy(member => Fit.Members[member].Used);
            var members = Fit
                .Members.Index()
                .Where(member => Verdicts.CanBeJudged(member.Item) && Errors.Fit.Linked(member.Index, commonest))
                .ToList();
            if (members.Count < 2)
            {
                return [];
            }

            double events = members.Sum(member => member.Item.Used);
            var contrasts = members.ConvertAll(member => Errors.Fit.Standardised(member.Index));
            var common = contrasts
                .Zip(members, (contrast, member) => contrast * (member.Item.Used / events))
                .Aggregate((sum, next) => sum + next);
            (Part, double) Against(Member member, Vector<double> contrast)
            {
                var estimate = Errors.Of(contrast);
                return (
                    new(member.Type, member.Used, estimate.Value - Effects * contrast * slopes),
                    Math.Pow(estimate.StandardError ?? 1, 2)
                );
            }

            return [.. members.Zip(contrasts, (member, contrast) => Against(member.Item, contrast - common))];
        }

        private CellKey KeyOf(FitCell cell) =>
            new(
                Fit.Model,
                Fit.Operation,
                Fit.Members[cell.Member].Class,
                Fit.Members[cell.Member].Type,
                Fit.Stations[cell.Station]
            );
    }
}
