using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Nrm;

/// <summary>
/// NRM's level at a microphone: the noise table less the lateral attenuation, with the source at the middle of each
/// step.
/// </summary>
internal static class NrmLevels
{
    /// <param name="speedOfSoundMps">
    /// Shifts each level to when it is heard. Infinity leaves it at its emission, as the regulation does.
    /// </param>
    public static LevelHistory History(
        FlightPath path,
        Point3 microphone,
        NoiseTable table,
        LateralAttenuation lateral,
        double speedOfSoundMps
    )
    {
        var nodes = path.Span;
        bool holdsThrust = table.Unit == ThrustUnit.Index;
        double[] levelsDb = new double[nodes.Length - 1];
        for (int i = 0; i < levelsDb.Length; i++)
        {
            ref readonly var from = ref nodes[i];
            ref readonly var to = ref nodes[i + 1];
            var sight = Point3.Between(from.Position, to.Position, 0.5) - microphone;
            double distanceM = sight.Length;
            double sinElevation = distanceM > 0 ? sight.Z / distanceM : 0;
            double thrust = holdsThrust ? from.Thrust : (from.Thrust + to.Thrust) / 2;
            levelsDb[i] = table.LevelDb(thrust, distanceM) - lateral.Db(distanceM, sinElevation, table.Shielded);
        }

        return new(path.HeardAs(levelsDb, microphone, speedOfSoundMps));
    }
}
