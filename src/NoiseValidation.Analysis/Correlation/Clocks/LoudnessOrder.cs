using MathNet.Numerics.Statistics;
using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>
/// In regular traffic many offsets give every pass an event. Only at the right one are the flights that are loud at the
/// other stations the loud ones here too.
/// </summary>
internal sealed class LoudnessOrder
{
    private const int FewestFlights = 10;

    /// <summary>A station whose levels correlate better than this with the others' hears the right flights.</summary>
    private const double AgreeingCorrelation = 0.3;

    /// <summary>An offset's correlation must be this many standard errors over both zero and a true clock's.</summary>
    private const double SureErrors = 5;

    /// <summary>Keeps Fisher's transformation finite.</summary>
    private const double MostCorrelation = 0.999;

    /// <summary>Levels that vary less than this are in no order.</summary>
    private const double LeastScatterDb = 0.3;

    /// <summary>An offset that gives an event to this share as many passes as another fits about as well.</summary>
    private const double AsWellShare = 0.85;

    /// <summary>Only an offset with this share of the most votes is worth a closer look.</summary>
    private const double PeakShare = 0.7;

    /// <summary>The loudness of each heard pass, by flight.</summary>
    private readonly ILookup<int, Loudness> heard;

    /// <param name="stations">The passes of each station whose clock is not known to be wrong.</param>
    public LoudnessOrder(IEnumerable<List<ClockPass>> stations) =>
        heard = stations.SelectMany(passes => LoudnessAt(passes, offsetS: 0)).ToLookup(each => each.FlightNumber);

    /// <summary>Finds a clock that is off by just the time between flights, so that it seems true.</summary>
    public ClockFault? Find(List<ClockPass> passes)
    {
        int fitting = passes.Count(pass => pass.Fits(0));
        if (2 * fitting < passes.Count || AgreementAt(passes, 0) is not { Correlation: < AgreeingCorrelation } asItIs)
        {
            return null;
        }

        // Of just two stations that disagree, only the one that gains events by the offset can be blamed.
        double needed = asItIs.OtherStations >= 2 ? AsWellShare * fitting : fitting + 1;
        return Best(passes, needed, agreement => agreement.IsSure && agreement.SurelyExceeds(asItIs));
    }

    /// <summary>Chooses among the rivals of a whole day's fault, if the levels can tell.</summary>
    public ClockFault Settle(List<ClockPass> passes, ClockFault fault)
    {
        if (!fault.HasRival || fault.Suspect != Period.Always)
        {
            return fault;
        }

        // The rivals that are tried are not all there are, so one that the levels bear out stays.
        var asFound = AgreementAt(passes, fault.OffsetS);
        double needed = AsWellShare * passes.Count(pass => pass.Fits(fault.OffsetS));
        return asFound is { IsSure: true } ? fault : Best(passes, needed, agreement => agreement.IsSure) ?? fault;
    }

    /// <summary>The offsets that give an event to nearly as many passes as any does.</summary>
    private static IEnumerable<int> Peaks(List<ClockPass> passes)
    {
        const int apartS = 2 * ClockPass.ScatterS;
        var votes = new OffsetVotes(passes, events => events.Times);
        var drifts = Enumerable.Range(-OffsetVotes.MostDriftS, 2 * OffsetVotes.MostDriftS + 1);
        int[] offsets = [.. drifts, .. OffsetVotes.WholeHours];
        double leastVotes = PeakShare * offsets.Max(offsetS => votes[offsetS]);
        var likely = offsets
            .Where(offsetS => votes[offsetS] >= leastVotes)
            .OrderByDescending(offsetS => votes[offsetS]);
        var peaks = PeakPicking.Apart(likely, (peak, offsetS) => Math.Abs(peak - offsetS) <= apartS);
        return peaks.Select(peak => ClockFault.Refine(passes, peak)).OfType<int>().Distinct();
    }

    private static IEnumerable<Loudness> LoudnessAt(List<ClockPass> passes, int offsetS)
    {
        List<Loudness> levels = [];
        foreach (var pass in passes)
        {
            if (pass.EventAt(offsetS) is { } found)
            {
                levels.Add(new(pass.FlightNumber, pass.Events, found.SelDb - Audibility.LevelDb(pass.LineOfSight)));
            }
        }

        double meanDb = levels.Select(each => each.ExcessDb).DefaultIfEmpty().Average();
        return levels.Select(each => each with { ExcessDb = each.ExcessDb - meanDb });
    }

    /// <param name="needed">How many passes an offset must give an event to.</param>
    private ClockFault? Best(List<ClockPass> passes, double needed, Func<Agreement, bool> convinces)
    {
        var convincing = Peaks(passes)
            .Select(offsetS => (OffsetS: offsetS, Fitting: passes.Count(pass => pass.Fits(offsetS))))
            .Where(peak => peak.Fitting >= needed && AgreementAt(passes, peak.OffsetS) is { } found && convinces(found))
            .OrderByDescending(peak => peak.Fitting)
            .ThenBy(peak => Math.Abs(peak.OffsetS))
            .ToList();
        return convincing.Count == 0 ? null : new(convincing[0].OffsetS, HasRival: convincing.Count > 1);
    }

    /// <summary>Null where too few flights are shared, or their levels are all alike.</summary>
    private Agreement? AgreementAt(List<ClockPass> passes, int offsetS)
    {
        List<double> hereDb = [];
        List<double> elsewhereDb = [];
        int witnesses = 0;
        foreach (var own in LoudnessAt(passes, offsetS))
        {
            var others = heard[own.FlightNumber].Where(other => other.Station != own.Station).ToList();
            if (others.Count > 0)
            {
                hereDb.Add(own.ExcessDb);
                elsewhereDb.Add(others.Average(other => other.ExcessDb));
                witnesses += others.Count;
            }
        }

        if (
            hereDb.Count < FewestFlights
            || Math.Min(hereDb.StandardDeviation(), elsewhereDb.StandardDeviation()) < LeastScatterDb
        )
        {
            return null;
        }

        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(hereDb, elsewhereDb);
        return new(correlation, hereDb.Count, OtherStations: (int)Math.Round((double)witnesses / hereDb.Count));
    }

    /// <param name="ExcessDb">The SEL less what the pass's geometry gives, and less the station's mean of that.</param>
    private sealed record Loudness(int FlightNumber, EventPattern Station, double ExcessDb);

    /// <param name="OtherStations">How many hear a flight, on average.</param>
    private sealed record Agreement(double Correlation, int Flights, int OtherStations)
    {
        public bool IsSure => FisherZ > SureErrors * Math.Sqrt(Variance);

        private double FisherZ => Math.Atanh(Math.Clamp(Correlation, -MostCorrelation, MostCorrelation));

        /// <summary>The sampling variance of <see cref="FisherZ"/>.</summary>
        private double Variance => 1.0 / (Flights - 3);

        public bool SurelyExceeds(Agreement other) =>
            FisherZ - other.FisherZ > SureErrors * Math.Sqrt(Variance + other.Variance);
    }
}
