namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// A pass whose track is known. The unknowns are the audio clock minus the radar clock, and a factor on the shift for
/// errors in the speed of sound and the wind.
/// </summary>
internal sealed class TrackedPass : IDopplerModel
{
    public const double MaxClockOffsetS = 5;

    // The unknowns' places.
    private const int ClockOffset = 0;
    private const int ShiftFactor = 1;

    /// <summary>An offset may be fitted this far past the limit, so that one just inside it is not refused.</summary>
    private const double ClockMarginS = 0.5;

    private const double WorstShiftFactorError = 0.05;

    /// <summary>How much of the clip is analysed, either side of the closest approach.</summary>
    private const double ReachS = 30;

    private const double StepS = 0.25;

    /// <summary>
    /// The shift is tabulated over more emission times than are heard within reach, most of them earlier.
    /// </summary>
    private const double TableLeadS = 3.5 * ReachS;
    private const double TableLengthS = 6 * ReachS;

    /// <summary>What the wind may be, where there is no weather.</summary>
    private const double UnknownWindMps = 6;

    private readonly Trajectory aircraft;
    private readonly Point3 microphone;
    private readonly Point3 wind;
    private readonly double soundMps;
    private readonly double clipStart;
    private readonly double[] heardS;
    private readonly double[] lnShifts;
    private readonly double closestS;
    private readonly double mach;

    /// <param name="clipStart">By the audio clock.</param>
    public TrackedPass(
        Trajectory aircraft,
        Point3 microphone,
        double closestTime,
        WeatherPeriod? weather,
        double clipStart
    )
    {
        this.aircraft = aircraft;
        this.microphone = microphone;
        this.clipStart = clipStart;
        soundMps = Acoustics.Propagation.SoundPath.SpeedOfSoundIn(weather);
        wind = weather?.WindVelocity() ?? default;

        double[] emissions =
        [
            .. Enumerable.Range(0, (int)(TableLengthS / StepS)).Select(i => closestTime - TableLeadS + i * StepS),
        ];
        heardS = [.. emissions.Select(HeardS)];
        lnShifts = [.. emissions.Select(LnShiftOfEmission)];
        closestS = HeardS(closestTime);
        mach = aircraft.VelocityAt(closestTime).Length / soundMps;

        // A wind w shifts the tone by up to v w / c². Half of that stays uncertain, and 1 m/s in any case: the wind
        // aloft is not the mast's, and equation 6.5 leaves out the wind across the path.
        ConstantError = mach / soundMps * double.Hypot(1, 0.5 * (weather?.WindMps ?? UnknownWindMps));

        double startS = Math.Max(closestS - ReachS, KnownUntilS(closestTime, direction: -1));
        double endS = Math.Min(closestS + ReachS, KnownUntilS(closestTime, direction: +1));
        Span = new(startS, endS);
    }

    /// <summary>The priors of the clock offset, and of the factor on the shift.</summary>
    public IReadOnlyList<Prior> Priors { get; } = [new(Mean: 0, Sd: 4), new(Mean: 1, Sd: 0.01)];

    public Period Span { get; }

    public double ConstantError { get; }
    public double BurstAllowance => 2.1;

    /// <summary>The audio clock minus the radar clock.</summary>
    public static double ClockOffsetS(double[] unknowns) => unknowns[ClockOffset];

    /// <summary>
    /// A smoothed track is about 5 m off, for about 4 s at a time. The shift's error is the rate of change of that, so
    /// it averages out over a pass far faster than an ordinary error would.
    /// </summary>
    public double ErrorCovariance(double lagS)
    {
        const double trackErrorM = 5;
        const double memoryS = 4;
        const double usualSoundMps = 340;
        const double sd = trackErrorM / memoryS / usualSoundMps;

        // A pure rate of change would have 1 for 1.05. The rest is an error that does not average out so.
        double lag = lagS / memoryS;
        return sd * sd * (1.05 - lag * lag) * Math.Exp(-0.5 * lag * lag);
    }

    public IEnumerable<double[]> Candidates()
    {
        const int eitherSide = (int)((MaxClockOffsetS + ClockMarginS) / StepS);
        for (int step = -eitherSide; step <= eitherSide; step++)
        {
            double[] candidate = new double[Priors.Count];
            candidate[ClockOffset] = StepS * step;
            candidate[ShiftFactor] = 1;
            yield return candidate;
        }
    }

    public double LnShift(double timeS, double[] unknowns) =>
        unknowns[ShiftFactor] * Interpolation.Clamped(heardS, lnShifts, timeS - unknowns[ClockOffset]);

    public double ClosestS(double[] unknowns) => closestS + unknowns[ClockOffset];

    public double Mach(double[] unknowns) => mach;

    public ToneDecline? Objection(double[] unknowns)
    {
        if (Math.Abs(unknowns[ClockOffset]) > MaxClockOffsetS + ClockMarginS)
        {
            return new ToneDecline.ClocksApart(MaxClockOffsetS);
        }

        return Math.Abs(unknowns[ShiftFactor] - 1) > WorstShiftFactorError ? new ToneDecline.NotThisPass() : null;
    }

    /// <summary>
    /// When in the clip a sound arrives. In a uniform wind its front is a sphere that drifts: |R - w T| = c T.
    /// </summary>
    private double HeardS(double emitted)
    {
        var path = microphone - aircraft.PositionAt(emitted);
        double along = path.Dot(wind);
        double speedsSquared = soundMps * soundMps - wind.Dot(wind);
        double travelS = (Math.Sqrt(along * along + speedsSquared * path.Dot(path)) - along) / speedsSquared;
        return emitted - clipStart + travelS;
    }

    /// <summary>
    /// Hooijmeijer 6.5, with dr/dt at emission time and the speed of sound along the path, wind included.
    /// </summary>
    private double LnShiftOfEmission(double emitted)
    {
        var path = microphone - aircraft.PositionAt(emitted);
        var towards = path * (1 / Math.Max(1, path.Length));
        double machTowards = aircraft.VelocityAt(emitted).Dot(towards) / (soundMps + wind.Dot(towards));

        // The limits keep the shift finite where a track is wild.
        return -Math.Log(Math.Clamp(1 - machTowards, 0.3, 2));
    }

    /// <summary>
    /// When in the clip the last second of known path is heard, going one way from the closest approach.
    /// </summary>
    private double KnownUntilS(double closestTime, int direction) =>
        Enumerable
            .Range(0, (int)(2 * ReachS))
            .Select(seconds => closestTime + direction * seconds)
            .TakeWhile(time => aircraft.CoverageAt(time) != Coverage.Missing)
            .Select(HeardS)
            .LastOrDefault(closestS);
}
