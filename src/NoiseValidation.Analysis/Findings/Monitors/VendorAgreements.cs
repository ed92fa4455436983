using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>How a vendor's flights and geometry agree with those of the tracks, on the events that have both.</summary>
/// <param name="AgreePct">
/// Those that it gives to the same flight: by its label, or else by its operation and geometry.
/// </param>
[SummaryTable("vendor_agreement")]
internal sealed record VendorAgreement(string Station, int N, double AgreePct)
{
    /// <summary>This and the next three are of the events for which the vendor says.</summary>
    public double? SameLabelPct { get; init; }

    public double? SameOperationPct { get; init; }

    public double? SameRunwayPct { get; init; }

    public double? SameGeometryPct { get; init; }

    /// <summary>Listed minus tracked.</summary>
    public double? DistanceMeanM { get; init; }

    public double? DistanceSdM { get; init; }

    public double? HeightMeanM { get; init; }

    public double? HeightSdM { get; init; }
}

internal sealed class VendorAgreements : Finding<VendorAgreement>
{
    // Two distances or heights agree within the larger of these. A tenth of the distance is about 1 dB.
    private const double SlackM = 50;
    private const double SlackShare = 0.1;

    private static readonly Topic<Key, Sums> Topic = new("vendor agreement");

    public override void Count(DayFacts day, Tally tally)
    {
        var both = day
            .Passes.Where(pass => pass is { Basis: Basis.Track, Status: MatchStatus.Matched })
            .Join(
                day.Events.Where(heard => heard.ListedFlight.Length > 0 || heard.ListedDistanceM is not null),
                pass => (pass.Station, pass.EventTime),
                heard => (heard.Station, (double?)heard.Time),
                (pass, heard) => (pass, heard)
            );
        foreach (var (pass, heard) in both)
        {
            var sums = Compare(pass, heard);
            tally.Add(Topic, new(pass.Station), sums);
            tally.Add(Topic, new(Pooled.All), sums);
        }
    }

    protected override IEnumerable<VendorAgreement> Conclude(Conclusions known)
    {
        foreach (var (key, sums) in known.Tally.Read(Topic).OrderBy(entry => entry.Key.Station == Pooled.All))
        {
            yield return new(key.Station, (int)sums.Agree.N, 100 * sums.Agree.Sum / sums.Agree.N)
            {
                SameLabelPct = 100 * sums.Label.Mean,
                SameOperationPct = 100 * sums.Operation.Mean,
                SameRunwayPct = 100 * sums.Runway.Mean,
                SameGeometryPct = 100 * sums.Geometry.Mean,
                DistanceMeanM = sums.DistanceM.Mean,
                DistanceSdM = sums.DistanceM.Sd,
                HeightMeanM = sums.HeightM.Mean,
                HeightSdM = sums.HeightM.Sd,
            };
        }
    }

    private static Sums Compare(PassRow pass, HeardRow heard)
    {
        double? fartherM = heard.ListedDistanceM - pass.DistanceM;
        double? higherM = heard.ListedHeightM - pass.DistanceM * Math.Sin(Units.Radians(pass.ElevationDeg));
        double slackM = Math.Max(SlackM, SlackShare * pass.DistanceM);
        string[] labels = [pass.Flight, pass.Callsign];
        bool? sameLabel =
            heard.ListedFlight.Length == 0
                ? null
                : labels.Contains(heard.ListedFlight, StringComparer.OrdinalIgnoreCase);
        bool? sameOperation =
            heard.ListedOperation == Operation.Unknown ? null : heard.ListedOperation == pass.Operation;
        bool? sameRunway =
            heard.ListedRunway.Length == 0 || pass.Runway.Length == 0 ? null : heard.ListedRunway == pass.Runway;
        bool? sameGeometry = fartherM is { } offM ? Math.Max(Math.Abs(offM), Math.Abs(higherM ?? 0)) <= slackM : null;
        bool agree = sameLabel is true || (sameGeometry is true && sameOperation is not false);
        return new(
            Share(agree),
            Share(sameLabel),
            Share(sameOperation),
            Share(sameRunway),
            Share(sameGeometry),
            Moments.Of(fartherM),
            Moments.Of(higherM)
        );
    }

    private static Moments Share(bool? holds) => holds is { } known ? Moments.Of(known ? 1 : 0) : default;

    private sealed record Key(string Station);

    private readonly record struct Sums(
        Moments Agree,
        Moments Label,
        Moments Operation,
        Moments Runway,
        Moments Geometry,
        Moments DistanceM,
        Moments HeightM
    );
}
