using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>The heard fan speed less the recorded one, in points of N1.</summary>
/// <param name="StatedSdPct">The root mean square of the standard deviations that the readings state.</param>
internal sealed record FanSpeedError(
    Operation Operation,
    string Engine,
    int N,
    double? MeanPct,
    double? SdPct,
    double? StatedSdPct
);

/// <summary>Checks the fan tone on the flights that also have a recorder.</summary>
internal sealed class HeardAgainstRecorded : Finding<FanSpeedError>
{
    private static readonly Topic<Key, Sums> Topic = new("heard against recorded");

    public override void Count(DayFacts day, Tally tally)
    {
        var pairs = day
            .Thrust.Where(reading => reading.N1Pct is not null)
            .Join(
                day.RecordedFanSpeeds,
                reading => reading.ReadingNo,
                recorded => recorded.ReadingNo,
                (reading, recorded) => (reading, recorded)
            );
        foreach (var (reading, recorded) in pairs)
        {
            tally.Add(
                Topic,
                new(reading.Operation, reading.Engine),
                new(Moments.Of(reading.N1Pct - recorded.RecordedN1Pct), Moments.Of(reading.N1SdPct))
            );
        }
    }

    protected override IEnumerable<FanSpeedError> Conclude(Conclusions known)
    {
        foreach (var (key, (errors, stated)) in known.Tally.Read(Topic))
        {
            yield return new(key.Operation, key.Engine, (int)errors.N, errors.Mean, errors.Sd, stated.Rms);
        }
    }

    private sealed record Key(Operation Operation, string Engine);

    private readonly record struct Sums(Moments Errors, Moments StatedSds);
}
