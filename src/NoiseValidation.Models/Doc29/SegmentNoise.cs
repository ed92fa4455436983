using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;

namespace NoiseValidation.Models.Doc29;

internal readonly record struct EventLevels(double SelDb, double LamaxDb);

/// <summary>
/// One segment's levels at one observer (Doc 29, chapter 4), written as the formulas are. <see cref="SegmentKernel"/>
/// is its fast twin.
/// </summary>
internal static class SegmentNoise
{
    /// <returns>Without the correction for impedance, which is the same for all segments.</returns>
    public static EventLevels At(Segment segment, Point3 observer, NoiseData noise)
    {
        var view = new SegmentView(segment, observer);
        var exposure = view.ForExposure();
        var nearest = view.Nearest;

        double power = AnpPoint.RootBetween(segment.Start.Power, segment.End.Power, view.Fraction);
        double speed =
            segment.Kind == SegmentKind.Airborne
                ? AnpPoint.RootBetween(segment.Start.SpeedMps, segment.End.SpeedMps, view.Fraction)
                : (segment.Start.SpeedMps + segment.End.SpeedMps) / 2;
        double bank = Interpolation.Between(segment.Start.BankRad, segment.End.BankRad, view.Fraction);
        double bankTowardsObserver = view.IsToPort ? -bank : bank;
        double startOfRollDb = view.IsBehindTakeOffRoll
            ? Corrections.StartOfRoll(noise.IsJet, view.AzimuthDeg, nearest.Length)
            : 0;

        double tableSelDb = noise.Sel.LevelDb(power, exposure.DistanceM);
        double tableLamaxDb = noise.Lamax.LevelDb(power, exposure.DistanceM);
        double selDb =
            tableSelDb
            + Corrections.Duration(speed)
            + Corrections.Installation(noise.Mount, exposure.DepressionRad + bankTowardsObserver)
            - SidelineAttenuation.Db(Units.Degrees(exposure.ElevationRad), exposure.LateralM)
            + Corrections.FiniteSegment(exposure.AlongM, view.LengthM, tableSelDb - tableLamaxDb)
            + startOfRollDb;
        double lamaxDb =
            noise.Lamax.LevelDb(power, nearest.Length)
            + Corrections.Installation(noise.Mount, nearest.Elevation + bankTowardsObserver)
            - SidelineAttenuation.Db(Units.Degrees(nearest.Elevation), nearest.GroundLength)
            + startOfRollDb;
        return new(selDb, lamaxDb);
    }

    public static EventLevels OfFlight(IReadOnlyList<Segment> segments, Point3 observer, NoiseData noise)
    {
        double energy = 0;
        double lamaxDb = double.NegativeInfinity;
        foreach (var segment in segments)
        {
            var levels = At(segment, observer, noise);
            energy += Decibels.ToEnergy(levels.SelDb);
            lamaxDb = Math.Max(lamaxDb, levels.LamaxDb);
        }

        return new(SelDb: Decibels.FromEnergy(energy), lamaxDb);
    }
}
