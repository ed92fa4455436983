using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;

namespace NoiseValidation.Tests.Statistics;

/// <summary>Which of some simulated passes the monitors hear. By default they hear all.</summary>
internal sealed record SimulatedThresholds
{
    /// <summary>The share of each station's passes whose maximum is under its threshold.</summary>
    public Func<string, double> QuietShareAt { get; init; } = _ => 0;

    /// <summary>How much the threshold scatters from pass to pass.</summary>
    public double SoftnessDb { get; init; }

    /// <summary>The share of the passes that are lost whatever their level.</summary>
    public double LostShare { get; init; }

    /// <summary>Tracks show every pass, and a list only those that were heard.</summary>
    public Basis Basis { get; init; } = Basis.Track;

    public ModelId Model => new(Method.Nrm, Basis == Basis.List ? ModelInputs.Listed : ModelInputs.Track);

    public bool MissesAny => this != new SimulatedThresholds();

    /// <param name="days">Each day's passes, heard or not.</param>
    public List<DayFacts> Days(List<List<ComparisonRow>> days, Random random)
    {
        if (!MissesAny)
        {
            return [.. days.Select(Findings.Day)];
        }

        var thresholdsDb = days.SelectMany(passes => passes)
            .GroupBy(row => row.Station, row => row.MeasuredLamaxDb ?? 0)
            .ToDictionary(
                levels => levels.Key,
                levels => QuietShareAt(levels.Key) is > 0 and var share ? Interpolation.Quantile(levels, share) : 0
            );
        bool IsHeard(ComparisonRow row) =>
            row.MeasuredLamaxDb > thresholdsDb[row.Station] + Normal.Sample(random, 0, SoftnessDb)
            && random.NextDouble() >= LostShare;
        return [.. days.Select((passes, day) => DayOf(passes.ToLookup(IsHeard), day))];
    }

    private DayFacts DayOf(ILookup<bool, ComparisonRow> byHeard, int day)
    {
        var heard = byHeard[true]
            .Select(row =>
                PassOf(row) with
                {
                    Status = MatchStatus.Matched,
                    SelDb = row.MeasuredSelDb,
                    LamaxDb = row.MeasuredLamaxDb,
                }
            );
        var stations = byHeard.SelectMany(rows => rows).Select(row => row.Station).Distinct();
        return Findings.Day(byHeard[true], day) with
        {
            Passes = Basis == Basis.Track ? [.. heard, .. byHeard[false].Select(PassOf)] : [.. heard],
            Listed = Basis == Basis.List ? [.. heard] : [],
            Events = [.. byHeard[true].Select(row => new HeardRow { Station = row.Station, Time = row.EventTime })],
            Recorded = [.. stations.Select(station => new RecordedSpan(station, Period.Always))],
        };
    }

    private PassRow PassOf(ComparisonRow row) =>
        new()
        {
            Basis = Basis,
            FlightNo = row.FlightNo,
            Station = row.Station,
            Operation = row.Operation,
            Type = row.Type,
            HeardTime = row.EventTime,
            DistanceM = row.DistanceM,
            ElevationDeg = row.ElevationDeg,
        };
}
