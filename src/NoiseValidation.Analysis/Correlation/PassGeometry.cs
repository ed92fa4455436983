namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// Where the aircraft was when it emitted the sound of each second of an event, and some seconds either side.
/// </summary>
internal sealed class PassGeometry
{
    public const int MostShiftS = 10;

    /// <summary>Keeps the Newton step finite where a wild track comes at nearly the speed of sound.</summary>
    private const double LeastSlope = 0.2;

    private readonly double[] levelsDb;
    private readonly double[] cosines;

    /// <param name="start">Of the event's first second.</param>
    public PassGeometry(Pass pass, double start, int seconds)
    {
        // A fit reads whole vectors, and so a little past the last second.
        levelsDb = new double[seconds + 2 * MostShiftS + WeightedSums.Lanes - 1];
        cosines = new double[levelsDb.Length];
        var sound = pass.Sound;
        double closestDb = Audibility.LevelDb(pass.LineOfSight);
        var heading = sound.Aircraft.VelocityAt(pass.ClosestTime).GroundDirection;
        double emitted = sound.EmittedAt(start + 0.5 - MostShiftS);
        for (int i = 0; i < levelsDb.Length; i++)
        {
            var sight = sound.LineOfSight(emitted);
            double distance = Math.Max(1, sight.Length);
            levelsDb[i] = Audibility.LevelDb(sight) - closestDb;
            cosines[i] = sight.Dot(heading) / distance;

            // One Newton step from this second's answer is enough to follow the emission time to the next one's middle.
            double nextHeard = start + 1.5 - MostShiftS + i;
            double recedingMach = sight.Dot(sound.Aircraft.VelocityAt(emitted)) / distance / sound.SpeedOfSoundMps;
            double slope = Math.Max(LeastSlope, 1 + recedingMach);
            emitted += (nextHeard - emitted - sight.Length / sound.SpeedOfSoundMps) / slope;
        }
    }

    /// <summary>
    /// From the event's first second on: the level that position alone gives, relative to that at closest approach.
    /// </summary>
    public ReadOnlySpan<double> LevelsDb(int shiftS) => levelsDb.AsSpan(MostShiftS + shiftS);

    /// <summary>
    /// Likewise, of the angle between the heading and the line of sight: -1 approaching, and 1 receding.
    /// </summary>
    public ReadOnlySpan<double> Cosines(int shiftS) => cosines.AsSpan(MostShiftS + shiftS);
}
