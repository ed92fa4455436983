using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>The heard N1 of one type at one station: its quantiles, to a tenth of a point, and the profile's.</summary>
[SummaryTable("fan_speeds")]
internal sealed record FanSpeedSpread(
    Operation Operation,
    string Station,
    string Type,
    int N,
    double P05Pct,
    double P25Pct,
    double MedianPct,
    double P75Pct,
    double P95Pct,
    double? PrescribedPct
);

/// <summary>The fan speeds that were heard, against those that NRM prescribes (Hooijmeijer's figure 6.25).</summary>
internal sealed class FanSpeeds : Finding<FanSpeedSpread>
{
    private static readonly Topic<HeardKey, Occurrences> Heard = new("fan speeds");
    private static readonly Topic<Key, Moments> Prescribed = new("prescribed fan speeds");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var reading in day.Thrust)
        {
            if (reading.N1Pct is { } n1)
            {
                tally.Add(
                    Heard,
                    new(reading.Operation, reading.Station, reading.Type, N1Tenths: (int)Math.Round(10 * n1)),
                    new(1)
                );
            }
        }

        foreach (var row in day.Comparisons.Where(row => row.N1Pct is not null && PrescribesN1(row.Model)))
        {
            tally.Add(Prescribed, new(row.Operation, row.Station, row.Type), Moments.Of(row.N1Pct));
        }
    }

    protected override IEnumerable<FanSpeedSpread> Conclude(Conclusions known)
    {
        var prescribed = known.Tally.Read(Prescribed).ToDictionary(entry => entry.Key, entry => entry.Sums.Mean);
        var histograms = known
            .Tally.Read(Heard)
            .GroupBy(bin => new Key(bin.Key.Operation, bin.Key.Station, bin.Key.Type));
        foreach (var histogram in histograms)
        {
            var key = histogram.Key;
            double[] heard =
            [
                .. histogram.SelectMany(bin => Enumerable.Repeat(bin.Key.N1Tenths / 10.0, (int)bin.Sums.N)),
            ];
            double At(double share) => Interpolation.Quantile(heard, share);
            yield return new(
                key.Operation,
                key.Station,
                key.Type,
                heard.Length,
                P05Pct: At(0.05),
                P25Pct: At(0.25),
                MedianPct: At(0.5),
                P75Pct: At(0.75),
                P95Pct: At(0.95),
                PrescribedPct: prescribed.GetValueOrDefault(key)
            );
        }
    }

    private static bool PrescribesN1(ModelId model) =>
        model is { Method: Method.Nrm, Basis: Basis.Track, Inputs.Thrust: ModelInputs.PrescribedThrust };

    private sealed record Key(Operation Operation, string Station, string Type);

    private sealed record HeardKey(Operation Operation, string Station, string Type, int N1Tenths);
}
