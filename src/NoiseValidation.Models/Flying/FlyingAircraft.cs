using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Flying;

/// <summary>The aircraft's data cannot give what a path source or a thrust source asks of it.</summary>
internal class FlightException(string cause) : Exception(cause);

/// <summary>A prescribed profile, with what had to stand in to choose it.</summary>
internal sealed record ChosenProfile(IProfile Profile, IReadOnlyList<string> StandIns);

/// <summary>The thrust along a flight, with what had to stand in to find it.</summary>
internal sealed record ThrustSeries(ThrustAt At, IReadOnlyList<string> StandIns)
{
    /// <summary>Whether it is the thrust of the aircraft's prescribed profile.</summary>
    public bool IsPrescribed { get; init; }

    /// <summary>By time, where the source has recorded it.</summary>
    public Func<double, Attitude>? AttitudeAt { get; init; }
}

/// <summary>The thrust at a fan speed, in the unit of the aircraft's noise table.</summary>
/// <param name="StandIns">What stood in to find it.</param>
internal readonly record struct DrivenThrust(double Thrust, IReadOnlyList<string> StandIns);

internal delegate DrivenThrust FanDrive(double n1Pct, AirData air);

/// <summary>The aircraft of one flight on its day, in the terms of one set of tables.</summary>
internal abstract class FlyingAircraft
{
    /// <summary>Its name in those tables, and what stood in to find it there.</summary>
    public abstract Prediction Description { get; }

    /// <exception cref="FlightException">It has none for this flight.</exception>
    public ChosenProfile Prescribed => field ??= ChooseProfile();

    /// <exception cref="FlightException">Its thrust does not follow from a fan speed.</exception>
    public abstract FanDrive ByFanSpeed();

    /// <summary>How far the level at a thrust and a slant distance lies outside its noise table.</summary>
    public abstract double OutsideTableDb(double thrust, double distanceM);

    /// <summary>The answer for a flight that it cannot fly.</summary>
    public abstract Prediction Refusal(string cause);

    /// <returns>Null where its tables do not tell the fan speed.</returns>
    public virtual double? N1PctOf(double thrust) => null;

    /// <summary>A thrust of its noise table as one engine's corrected net thrust.</summary>
    /// <returns>Null where that table goes by something else.</returns>
    public virtual double? ThrustLbOf(double thrust) => null;

    protected abstract ChosenProfile ChooseProfile();
}

/// <summary>A set of aircraft data.</summary>
internal interface IFleet<TAircraft>
    where TAircraft : FlyingAircraft
{
    /// <param name="refusal">The answer for a flight whose aircraft it lacks, which is then null.</param>
    TAircraft? Find(FlightDetails flight, FlightConditions day, out Prediction refusal);
}
