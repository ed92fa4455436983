namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// What is added to the mean error of some heard events, to make it that of all such passes. A monitor that misses the
/// quiet ones makes a model look too quiet. The default allows for nothing.
/// </summary>
/// <param name="EnergyDb">The same for the difference of the summed energies, to which quiet passes add less.</param>
/// <param name="UncertaintyDb">
/// The standard uncertainty of <paramref name="Db"/> from the monitor's fitted curve.
/// </param>
/// <param name="DoubtDb">How far it may be off either way, where most of the passes were missed.</param>
/// <param name="FallPerDb">How much less it is for each decibel that a pass is louder by its geometry.</param>
/// <param name="LostVarianceShare">The share of the errors' variance that the heard ones lack.</param>
/// <param name="ExtraVarianceShare">How much more variance their mean has with it than without.</param>
internal readonly record struct Allowance(
    double Db,
    double EnergyDb,
    double UncertaintyDb,
    double DoubtDb,
    double FallPerDb,
    double LostVarianceShare,
    double ExtraVarianceShare
)
{
    /// <summary>The mean over the events of some groups.</summary>
    public static Allowance MeanOf(IEnumerable<(double Events, Allowance Each)> groups)
    {
        var all = groups.ToList();
        double events = Math.Max(1, all.Sum(group => group.Events));
        double Mean(Func<Allowance, double> part) => all.Sum(group => group.Events * part(group.Each)) / events;
        return new(
            Mean(each => each.Db),
            Mean(each => each.EnergyDb),
            Mean(each => each.UncertaintyDb),
            Mean(each => each.DoubtDb),
            Mean(each => each.FallPerDb),
            Mean(each => each.LostVarianceShare),
            Mean(each => each.ExtraVarianceShare)
        );
    }
}
