using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Estimated;

/// <summary>The thrust that a track's own climb and acceleration imply.</summary>
/// <param name="span">The part of the flight that it covers.</param>
internal sealed class EstimatedThrust(FlownTrack track, AnpFlight aircraft, Period span) : FlownThrust(track)
{
    /// <summary>
    /// Where the track takes away less than this share of the doubt, the estimate is mostly the prescribed thrust.
    /// </summary>
    private const double LeastTold = 0.5;

    public required TimeSeries ThrustLb { get; init; }

    public required TimeSeries SdLb { get; init; }

    /// <summary>The share of the thrust's variance that the track has taken away.</summary>
    public required TimeSeries Told { get; init; }

    public required double WeightKg { get; init; }

    public required TakeOff Departure { get; init; }

    public required IReadOnlyList<string> StandIns { get; init; }

    public override AnpFlight Own => aircraft;

    /// <summary>Null for an aircraft that is not a jet.</summary>
    private TimeSeries? N1Pct =>
        field ??= aircraft.Variant.Aircraft.IsJet
            ? new(ThrustLb.Times, Array.ConvertAll(ThrustLb.Times, time => base.N1PctAt(time) ?? 0))
            : null;

    public override bool Covers(double time) => time >= span.Start && time <= span.End;

    public override double ThrustLbAt(double time) => ThrustLb.At(time);

    public override double? N1PctAt(double time) => N1Pct?.At(time);

    public override double? SdLbAt(double time) => SdLb.At(time);

    public override TakeOff ReadTakeOff() => Departure;

    public override IEnumerable<string> StandInsAround(double? time)
    {
        double told = time is { } closest
            ? (Covers(closest) ? Told.At(closest) : 0)
            : Interpolation.Median(Told.Values);
        return told >= LeastTold
            ? StandIns
            : [.. StandIns, "the track is too sparse to tell the thrust, so the estimate leans on the prescribed one"];
    }
}
