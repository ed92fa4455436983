using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>Whether a monitor can be trusted.</summary>
/// <param name="Passes">Of flights near it.</param>
[SummaryTable("stations")]
internal sealed record StationCheck(string Station, int Passes, int Events)
{
    /// <summary>
    /// The share of the passes that it could have heard alone which it heard well over its background.
    /// </summary>
    public double? CapturedPct { get; init; }

    /// <summary>The share that is too quiet for it, of passes like those it heard.</summary>
    public double? MissedPct { get; init; }

    public double? BackgroundDb { get; init; }

    /// <summary>The share of its matched events that are flagged for other sound.</summary>
    public double? ContaminatedPct { get; init; }

    /// <summary>
    /// The mean of its events' times minus the heard closest approach. Aircraft are loudest a second or two after that.
    /// Where its clock was found to be wrong, it is the mean offset while it was.
    /// </summary>
    public double? ClockOffsetS { get; init; }

    public double? AudioOffsetS { get; init; }

    /// <summary>The size of a step or drift in its error, against the other stations'.</summary>
    public double? ChangeDb { get; init; }

    /// <summary>What may be wrong with the station, joined by <see cref="Reasons"/>.</summary>
    public string Warnings { get; init; } = "";

    /// <summary>The least step halfway through the period that would probably have been found.</summary>
    public double? LeastStepDb { get; init; }

    /// <summary>The checks that had no power, each with why, joined by <see cref="Reasons"/>.</summary>
    public string NotChecked { get; init; } = "";
}

internal sealed class StationChecks : Finding<StationCheck>
{
    private const double MostOffsetS = 5;
    private const double MostContaminatedPct = 25;
    private const double MostOtherTypePct = 25;

    /// <summary>Cutting this share off a normal scatter shifts its mean by a fifth of the standard deviation.</summary>
    private const double MostMissedPct = 10;

    private static readonly Topic<Key, Sums> Topic = new("stations");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var passes in day.Passes.GroupBy(pass => pass.Station))
        {
            var matched = passes
                .Where(pass => pass is { Basis: Basis.Track, Status: MatchStatus.Matched, ClockErrorS: null })
                .ToList();
            var sums = new Sums
            {
                Passes = passes.Count(),
                Contaminated = matched.Count(IsContaminated),
                OtherType = matched.Count(pass => pass.Flags.Contains(EventFlag.OtherType)),
                ClockErrorS = Moments.Of(passes, pass => pass.ClockErrorS),
                MatchedOffsetS = Moments.Of(matched, pass => pass.EventTime - pass.HeardTime),
            };
            tally.Add(Topic, new(passes.Key), sums);
        }

        foreach (var events in day.Events.GroupBy(heard => heard.Station))
        {
            tally.Add(
                Topic,
                new(events.Key),
                new Sums { Events = events.Count(), BackgroundDb = Moments.Of(events, heard => heard.BackgroundDb) }
            );
        }

        foreach (var readings in day.Thrust.GroupBy(reading => reading.Station))
        {
            tally.Add(
                Topic,
                new(readings.Key),
                new Sums { AudioOffsetS = Moments.Of(readings, reading => reading.ClockOffsetS) }
            );
        }
    }

    protected override IEnumerable<StationCheck> Conclude(Conclusions known)
    {
        var sumsOf = known.Tally.Read(Topic).ToDictionary(entry => entry.Key.Station, entry => entry.Sums);
        var capturedAt = known.Rows<CapturedPasses>().ToLookup(passes => passes.Key.Station);
        var thresholdsAt = known.Rows<StationThreshold>().ToLookup(row => row.Station);
        var changeAt = known.Rows<StationChange>().ToDictionary(change => change.Station);
        foreach (string station in known.Scope.Stations)
        {
            var sums = sumsOf.GetValueOrDefault(station);
            var captured = capturedAt[station].Where(passes => passes.Key.Basis == Basis.Track).ToList();
            double heard = captured.Sum(type => type.Heard);
            var thresholds = thresholdsAt[station].Where(row => row.Evidence != MissEvidence.None).ToList();
            var change = changeAt[station];
            var check = new StationCheck(station, (int)sums.Passes, (int)sums.Events)
            {
                CapturedPct = Percent(heard, heard + captured.Sum(type => type.Missed)),
                MissedPct = Percent(
                    thresholds.Sum(row => row.N * (row.QuietPct ?? 0) / 100),
                    thresholds.Sum(row => row.N)
                ),
                BackgroundDb = sums.BackgroundDb.Mean,

                // Only events that were found in levels have a background, and can be tested for other sound.
                ContaminatedPct = sums is { Events: > 0, BackgroundDb.N: 0 }
                    ? null
                    : Percent(sums.Contaminated, sums.MatchedOffsetS.N),
                ClockOffsetS = sums.ClockErrorS.Mean ?? sums.MatchedOffsetS.Mean,
                AudioOffsetS = sums.AudioOffsetS.Mean,
                ChangeDb = change.SizeDb,
                LeastStepDb = change.LeastStepDb,
            };
            yield return check with
            {
                Warnings = Reasons.Join(WarningsOf(check, sums, change)),
                NotChecked = Reasons.Join(Unchecked(check, change)),
            };
        }
    }

    private static bool IsContaminated(PassRow pass) =>
        pass.Flags.Any(flag =>
            flag == EventFlag.SecondPeak || flag == EventFlag.WrongDuration || flag == EventFlag.OtherSound
        );

    private static double? Percent(double part, double whole) => whole > 0 ? 100 * part / whole : null;

    private static IEnumerable<string> Unchecked(StationCheck check, StationChange change)
    {
        if (change.WhyUnchecked is { } why)
        {
            yield return $"not checked for a step or a drift: {why}";
        }

        if (check.MissedPct is null)
        {
            yield return "not checked for missed passes: it has too few clean events, and no track or other station counts its passes";
        }

        if (check.ContaminatedPct is null)
        {
            yield return "not checked for other sound: that needs events found in its own levels, and matched to tracks";
        }

        if (check.ClockOffsetS is null)
        {
            yield return "not checked for its clock: that needs events matched to tracks";
        }
    }

    private static IEnumerable<string> WarningsOf(StationCheck check, Sums sums, StationChange change)
    {
        if (check.Events == 0)
        {
            yield return "it has no events";
        }

        if (check.MissedPct > MostMissedPct)
        {
            yield return "it misses quiet passes, so its errors rest on an allowance for them";
        }

        if (check.ContaminatedPct > MostContaminatedPct)
        {
            yield return "other sound spoils many of its events";
        }

        if (Percent(sums.OtherType, sums.MatchedOffsetS.N) > MostOtherTypePct)
        {
            yield return "it gives many of its events another aircraft type than their flights have";
        }

        if (sums.ClockErrorS.N > 0 || Math.Abs(check.ClockOffsetS ?? 0) > MostOffsetS)
        {
            yield return "its clock or its position may be wrong";
        }

        if (change.After is { } after)
        {
            string hour = after.Hour is null ? "" : $" {after.Hour:00}:00";
            yield return $"its error in {change.Model} steps by {change.SizeDb:+0.0;-0.0} dB at {after.Day.ToIso()}{hour}";
        }
        else if (change.SizeDb is not null)
        {
            yield return $"its error in {change.Model} drifts by {change.SizeDb:+0.0;-0.0} dB over the period";
        }
    }

    private sealed record Key(string Station);

    /// <param name="Contaminated">Of the matched events.</param>
    /// <param name="OtherType">Likewise.</param>
    /// <param name="ClockErrorS">Of the passes at which the clock was wrong, which are not among the matched.</param>
    private readonly record struct Sums(
        double Passes,
        double Events,
        double Contaminated,
        double OtherType,
        Moments ClockErrorS,
        Moments MatchedOffsetS,
        Moments BackgroundDb,
        Moments AudioOffsetS
    );
}
