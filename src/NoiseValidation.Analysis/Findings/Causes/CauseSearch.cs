using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

internal enum Blame
{
    [Word("not found")]
    None,

    /// <summary>The events could not have shown it.</summary>
    [Word("not checked")]
    NotChecked,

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

    /// <summary>Which way and how steeply, or why it was not checked, in words.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The causes that could carry it instead.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];

    /// <summary>What it puts down to each station, where it is the stations.</summary>
    [NotAColumn]
    public IReadOnlyList<Part> Stations { get; init; } = [];

    [NotAColumn]
    public bool IsFound => Finding is Blame.Shared or Blame.Named;
}

/// <summary>Names what carries each model's error, from a <see cref="JointFit"/>.</summary>
internal sealed class CauseSearch : Finding<CauseOfError>
{
    /// <summary>A smaller cause is not worth naming, however sure it is.</summary>
    private const double LeastSizeDb = 0.2;

    /// <summary>An elevation's effect is told between these two.</summary>
    private const double LowDeg = 20;
    private const double HighDeg = 70;

    /// <summary>A regressor whose standard deviation is under this does not vary.</summary>
    private const double LeastSpread = 1e-3;

    protected override IEnumerable<CauseOfError> Conclude(Conclusions known)
    {
        var trends = known.Rows<HeightTrends>().ToDictionary(each => (each.Model, each.Operation));
        List<CauseOfError> CausesOf(CauseEvidence evidence) =>
            [.. Judge(evidence), OfTrends(trends[(evidence.Fit.Model, evidence.Fit.Operation)])];
        var causes = SideBySide.Select(known.Rows<CauseEvidence>(), CausesOf).SelectMany(each => each).ToList();
        return causes.Select(cause =>
            cause is { Cause: Cause.Station, Finding: Blame.Named } ? IfAllAgree(cause, causes) : cause
        );
    }

    /// <summary>
    /// A monitor's own error is in every model. One that some model lacks may be another's inputs there.
    /// </summary>
    private static CauseOfError IfAllAgree(CauseOfError blamed, List<CauseOfError> all)
    {
        var worst = blamed.Stations.OrderByDescending(station => Math.Abs(station.Db)).First();
        bool Disagrees(CauseOfError other) =>
            other.Finding == Blame.None
            || other.Stations.Any(station => station.Name == worst.Name && station.Db / worst.Db < 0.5);
        var others = all.Where(other =>
                (other.Cause, other.Operation) == (Cause.Station, blamed.Operation) && Disagrees(other)
            )
            .Select(other => other.Model.Name)
            .ToList();
        return others.Count == 0
            ? blamed
            : blamed with
            {
                Finding = Blame.Shared,
                Rivals = [$"the model or its inputs there, since it is not so in {string.Join(", ", others)}"],
            };
    }

    private static IEnumerable<CauseOfError> Judge(CauseEvidence evidence)
    {
        var stations = evidence.Stations();
        var accounts = new JointFit(evidence, stations).Likeliest();
        yield return OfTypes(evidence, accounts[0].Slopes);
        foreach (var cause in Circumstances.Causes.Append(Cause.Station).Distinct().Order())
        {
            var none = new CauseOfError(evidence.Fit.Model, evidence.Fit.Operation, cause, Blame.None);
            var without = accounts.FindAll(account => !account.Causes.Contains(cause));
            if (accounts.Find(account => account.Causes.Contains(cause)) is not { } best)
            {
                yield return WhyUnchecked(cause, evidence) is { } why ? Unchecked(none, why) : none;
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

    /// <summary>Null if the events could have shown the cause.</summary>
    private static string? WhyUnchecked(Cause cause, CauseEvidence evidence)
    {
        if (cause == Cause.Station)
        {
            return evidence.Fit.Stations.Count > 1 ? null : "there is only one station";
        }

        var sums = evidence.Sums;
        bool Varies(int i) =>
            sums.Products[i][i] / sums.N - Math.Pow(sums.Sum[i] / sums.N, 2) > LeastSpread * LeastSpread;
        if (Enumerable.Range(0, Circumstances.Count).Any(i => Circumstances.Causes[i] == cause && Varies(i)))
        {
            return null;
        }

        return cause == Cause.Airspeed && evidence.Fit.Model.Basis == Basis.List
            ? "a list has no speeds"
            : "it is unknown, or the same for all events";
    }

    private static CauseOfError Unchecked(CauseOfError row, string why) =>
        row with
        {
            Finding = Blame.NotChecked,
            Detail = why,
        };

    /// <summary>
    /// Where the types' slopes in distance fit clearly better, it may be their tables and not their paths.
    /// </summary>
    private static CauseOfError OfTrends(HeightTrends trends)
    {
        var none = new CauseOfError(trends.Model, trends.Operation, Cause.TypeByHeight, Blame.None);
        if (trends.Types.Count < 2)
        {
            return Unchecked(none, "it needs two types that each have enough flights, heard at several heights");
        }

        var sure = trends.Types.Where(type => type.IsSure).OrderByDescending(type => type.AddedVariance).ToList();
        double sizeDb = Math.Sqrt(
            Math.Max(0, trends.Types.Sum(type => type.Events * type.AddedVariance)) / trends.Events
        );
        if (!sure.Exists(type => type.Chance < JointFit.Risk) || sizeDb < LeastSizeDb)
        {
            return none;
        }

        const int mostNamed = 3;
        var named = sure.Take(mostNamed).Select(type => $"{type.SlopeDb:+0.0;-0.0} dB ({type.Type})");
        return none with
        {
            Finding = trends.DistanceGain > JointFit.AlikeScore ? Blame.Shared : Blame.Named,
            SizeDb = sizeDb,
            Detail = $"for each doubling, against the other types, {string.Join(", ", named)}",
            Rivals = trends.DistanceGain > -JointFit.AlikeScore ? ["type by distance"] : [],
        };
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
            Stations = own,
            Detail =
                isOnlyOne && own.Count > 2 ? $"at {farthest.Name} alone, {farthest.Db:+0.0;-0.0} dB" : Extremes(own),
        };
    }

    /// <summary>Whether the types differ by more than their noise, once their circumstances are allowed for.</summary>
    private static CauseOfError OfTypes(CauseEvidence evidence, Vector<double> slopes)
    {
        var none = new CauseOfError(evidence.Fit.Model, evidence.Fit.Operation, Cause.Type, Blame.None);
        var types = evidence.Types(slopes);
        if (types.Count < 2)
        {
            return Unchecked(none, "it needs two types that each have enough flights, at shared stations");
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
}
