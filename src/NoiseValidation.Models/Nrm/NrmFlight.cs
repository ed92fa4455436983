using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <summary>An NRM class on one flight.</summary>
internal abstract class NrmFlight(NoiseTable table) : FlyingAircraft
{
    public NoiseTable Table => table;

    public static string NoTable(FlightDetails flight, string cause) => $"NRM has no table for {flight.Type}: {cause}";

    public override double OutsideTableDb(double thrust, double distanceM) => table.OutsideDb(thrust, distanceM);

    public override Prediction Refusal(string cause) => new() { Class = table.Class, Problem = cause };
}

/// <summary>A class that has a noise table and profiles of its own.</summary>
/// <param name="ratedRpm">Its fan's speed at 100 % N1, where that is known.</param>
internal sealed class TabledClassFlight(
    NoiseTable table,
    double? ratedRpm,
    FlightDetails flight,
    Func<ProfileChoice?> choose
) : NrmFlight(table)
{
    public override Prediction Description => new() { Class = Table.Class };

    /// <summary>What 1 % of N1 is in the table's thrust. It is null where the table's thrust is no fan speed.</summary>
    private double? RpmPerPct => Table.Unit == ThrustUnit.Rpm ? ratedRpm / 100 : null;

    public override double? N1PctOf(double thrust) => thrust / RpmPerPct;

    public override FanDrive ByFanSpeed()
    {
        double rpmPerPct = RpmPerPct
            ?? throw new FlightException(
                $"a fan speed cannot enter the noise table of class {Table.Class}: "
                    + "it needs thrust in rpm, and rated_rpm under [nrm]"
            );
        return (n1Pct, _) => new(n1Pct * rpmPerPct, StandIns: []);
    }

    protected override ChosenProfile ChooseProfile()
    {
        var choice = choose()
            ?? throw new FlightException(
                NoTable(flight, $"class {Table.Class} has no {flight.Operation.Word()} profile")
            );
        return Table.Mismatch(choice.Profile) is { } mismatch
            ? throw new FlightException(mismatch)
            : new(choice.Profile, choice.StandIns);
    }
}

/// <summary>
/// A class without tables of its own. Its noise table is the LAmax of its representative in ANP, and its profile is
/// that aircraft's in the standard atmosphere.
/// </summary>
internal sealed class RepresentedClassFlight(string noiseClass, AnpFlight representative, FlightDetails flight)
    : NrmFlight(TableOf(noiseClass, representative.Noise))
{
    public override Prediction Description
    {
        get
        {
            var (aircraft, adjustmentDb, _) = representative.Variant;
            string adjusted = adjustmentDb == 0 ? "" : $" {adjustmentDb:+0;-0} dB";
            string standIn =
                $"class {Table.Class} is built from ANP's {aircraft.Id}{adjusted}, for lack of its NLR tables";
            return new() { Class = Table.Class, StandIns = [standIn] };
        }
    }

    public override FanDrive ByFanSpeed() => representative.ByFanSpeed();

    public override double? ThrustLbOf(double thrust) => representative.ThrustLbOf(thrust);

    public override Prediction Refusal(string cause) => base.Refusal(NoTable(flight, cause));

    protected override ChosenProfile ChooseProfile() => representative.Prescribed;

    /// <summary>ANP orders its levels by power and then by distance, and NRM the other way round.</summary>
    private static NoiseTable TableOf(string noiseClass, NoiseData noise)
    {
        double[] AtDistance(int column) => Array.ConvertAll(noise.Lamax.LevelsDb, row => row[column]);
        return new(
            noiseClass,
            ThrustUnit.Anp,
            Shielded: noise.Mount == EngineMount.Wing,
            noise.Lamax.Powers,
            NpdTable.DistancesM,
            LevelsDb: [.. Enumerable.Range(0, NpdTable.DistancesM.Length).Select(AtDistance)]
        );
    }
}
